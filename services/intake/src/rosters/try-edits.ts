import type { Month } from '@turnario/clinic';
import {
  checkEdit,
  checkEmployee,
  dateOf,
  type Edit,
  type EditVerdict,
  isGap,
  type Violation,
  withPrevious,
} from '@turnario/roster';
import { currentOf } from './current.ts';
import { headOf } from './decide.ts';
import { type Asked, closedMonth, headsOf } from './months.ts';

interface Proposal {
  version: number;
  edits: Edit[];
  acceptGaps: boolean;
}

interface Verdict extends Omit<EditVerdict, 'assignments'> {
  /** The violations for which the ledger would refuse the edits. */
  refused: Violation[];
}

/** Judges edits as the ledger will, and changes nothing. */
export async function tryEdits(
  asked: Asked,
  month: Month,
  { version, edits, acceptGaps }: Proposal,
): Promise<Verdict> {
  const heads = await headsOf(asked, month);
  if (heads.closed) throw closedMonth(asked, month);
  const state = await headOf(asked, heads, 'EDIT', version);
  const current = await currentOf(asked, heads, state);
  // The ledger edits the version as it is stored, with any absent person's shift that it has yet to remove.
  const stored = [...current.assignments, ...current.vacated.filter(({ reason }) => reason === 'absent')];
  // An edit to the past of a published roster corrects the record, so the rules are applied from that day on.
  const dates = edits.map(({ date }) => date).filter((date) => date.startsWith(month));
  const [from] = [dateOf(current.instance.firstFree), ...(state === 'published' ? dates : [])].sort();
  const instance = heads.published ? withPrevious(current.instance, stored, from!) : current.instance;

  const { assignments, ...verdict } = checkEdit(instance, stored, edits, asked.language);
  const changeOf = (employee: string): number => checkEmployee(instance, employee, assignments).changeMinutes;
  return {
    ...verdict,
    refused: verdict.violations.filter((violation) => !(acceptGaps && isGap(violation, changeOf))),
  };
}

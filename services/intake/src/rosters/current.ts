import { type Clinic, type Month, touchedAt } from '@turnario/clinic';
import { type proto, unlessRefused } from '@turnario/platform';
import type { Assignment, Case } from '@turnario/roster';
import { type Judged, judged, namedCase } from './judged.ts';
import type { State } from './ledger-schemas.ts';
import { type Asked, firstFreeAt, isArchived, monthProblem, namesOf } from './months.ts';
import { once } from './remembered.ts';

/** One of a month's heads, and the case to judge it on. */
export interface Stored {
  source: Case;
  assignments: Assignment[];
  firstFree?: string;
  version: proto.Version;
  /** Something has changed since it was last judged, and a repair may follow. */
  repairPending: boolean;
}

/** One of a month's heads, as it stands against the clinic now. */
export type Current = Judged & Pick<Stored, 'version' | 'repairPending'>;

/** The head asked for; by default the published one, else the draft. */
export function stateIn(asked: Asked, heads: proto.MonthHeads, view?: State): State {
  const state = view ?? (heads.published ? 'published' : 'draft');
  if (!heads[state])
    throw monthProblem(asked, 'not-found', heads.month, (say) => say.noRoster[view ?? 'any']);
  return state;
}

function isRepairPending(
  clinic: Clinic,
  heads: proto.MonthHeads,
  state: State,
  { basis: now, firstFree }: proto.MonthCase,
): boolean {
  // A held repair answers for the published roster too.
  const then = (state === 'draft' ? heads.draft : (heads.held ?? heads.published))?.judgedOn;
  if (!then || !now) return false;
  if (touchedAt(clinic, heads.month) > then.eventPosition) return true;
  const hasEnded = !firstFree.startsWith(heads.month);
  return !hasEnded && (then.earlierVersion !== now.earlierVersion || then.laterVersion !== now.laterVersion);
}

export const assemble = ({ clinic, services }: Asked, month: Month): Promise<proto.MonthCase> =>
  services.builder.Assemble({ clinic: clinic.id, month });

/** The builder gives only a valid case. One that is not has raised an alert; meanwhile the roster can still be read. */
const assembleIfValid = (asked: Asked, month: Month): Promise<proto.MonthCase | undefined> =>
  assemble(asked, month).catch(unlessRefused('invalid'));

export async function storedOf(asked: Asked, heads: proto.MonthHeads, state: State): Promise<Stored> {
  const { clinic, services } = asked;
  const { month } = heads;
  const query = { clinic: clinic.id, month, number: heads[state]!.number };
  const [stored, monthCase, nameOf] = await Promise.all([
    // A version's shifts never change, though the case that it was last judged on does.
    once(services, ['version', query], async () => {
      const { assignments, version } = await services.ledger.GetRoster(query);
      return { assignments, version };
    }),
    assembleIfValid(asked, month),
    namesOf(asked),
  ]);
  const firstFree =
    heads.published &&
    (monthCase?.firstFree ?? firstFreeAt(services.context.now(), month, clinic.setup.timezone));
  const json =
    monthCase && !isArchived(clinic, month)
      ? monthCase.json
      : (await services.ledger.GetRoster(query)).caseJson;
  return {
    source: namedCase(json, nameOf),
    assignments: stored.assignments,
    firstFree,
    version: stored.version!,
    repairPending: monthCase !== undefined && isRepairPending(clinic, heads, state, monthCase),
  };
}

export async function currentOf(asked: Asked, heads: proto.MonthHeads, state: State): Promise<Current> {
  const { source, assignments, firstFree, ...head } = await storedOf(asked, heads, state);
  return { ...judged(source, assignments, firstFree), ...head };
}

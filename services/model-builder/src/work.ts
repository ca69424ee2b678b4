import { createHash } from 'node:crypto';
import type { Plan } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import {
  type Assignment,
  type Case,
  checkRoster,
  DEFAULT_RELAX,
  type Instance,
  JOBS,
  withPrevious,
} from '@turnario/roster';
import { assemble } from './assemble.ts';
import { hasEnded, languageIn, type Situation } from './months.ts';
import type { Need } from './needs.ts';
import { frozenAt, type Recalculation } from './pinning.ts';
import type { Records } from './records.ts';
import { lessAbsent, placeable } from './shifts.ts';

/** A job, ready to be stored. It has its outcome already when there is nothing to search for. */
export interface Work {
  job: proto.Job;
  input: proto.JobInput;
  outcome?: proto.Outcome;
}

/** A plan's earlier attempts, which were stale by the time they ended. */
export interface Dropped {
  count: number;
  /** The last roster that they found, if any. */
  roster: Assignment[];
}

/** A plan that was dropped this often is hurried, so that a stream of events cannot starve it. */
export const PATIENT_DROPS = 2;
const REBUILD_SHARE = 0.2;
const LEAST_REBUILD_SECONDS = 1;

type Task = Partial<proto.JobInput> & Pick<Work, 'outcome'>;

export function workFor(
  situation: Situation,
  need: Need,
  records: Records,
  { repairSeconds, dropped }: { repairSeconds: number; dropped?: Dropped },
): Work {
  const { month, kind, plan } = need;
  const { monthCase, instance, fault } = assemble(situation, month, records);
  const isClosed = situation.months.get(month)?.closed === true;

  const taskOf = (): Task => {
    if (!instance) return failure(fault);
    if (plan && isClosed) return failure(JOBS[languageIn(situation)].monthClosed);
    const { source } = instance;
    const published = records.published && placeable(source, records.published.assignments);
    const roster = kind === 'REPAIR_DRAFT' ? placeable(source, records.draft!.assignments) : published;
    // Until a month is published nobody has worked to it, so none of it is frozen.
    const start = published
      ? frozenAt(instance, published, roster!, monthCase.firstFree, situation.now)
      : { instance, from: source.horizon.from, previous: roster ?? [] };
    const recalculation = {
      from: start.from,
      previous: start.previous,
      pinnedJson: start.instance === instance ? undefined : JSON.stringify(start.instance.source),
    };
    if (plan) {
      const seconds = plan.seconds || situation.clinic.settings.planSeconds;
      const judged = published ? recalculated(start) : instance;
      return { ...(published && recalculation), ...planning({ ...plan, seconds }, judged, start, dropped) };
    }

    const assignments = lessAbsent(instance, start.previous, start.from);
    if (isClosed || hasEnded(situation, month) || isLegal(recalculated(start), assignments))
      return { outcome: { status: 'STANDS', assignments } };
    const lenient = withHoursGivingWay(start.instance);
    return {
      ...recalculation,
      ...(lenient && { pinnedJson: JSON.stringify(lenient) }),
      relax: true,
      seconds: repairSeconds,
    };
  };

  const { outcome, ...task } = taskOf();
  return {
    job: { id: jobIdOf(need, monthCase), kind, clinic: monthCase.clinic, month, planId: plan?.id },
    input: { monthCase, previous: [], hint: [], relax: false, seconds: 0, seed: 0, ...task },
    outcome,
  };
}

/**
 * An absence, or a gap that was accepted, can put someone's `minTotalHours` out of reach. Unless the clinic says what
 * gives way, that must not stop every later repair of the month.
 */
function withHoursGivingWay({ source, staff }: Instance): Case | undefined {
  if (source.relax || !staff.some(({ limits }) => limits.minTotalHours)) return undefined;
  return { ...source, relax: DEFAULT_RELAX.toSpliced(DEFAULT_RELAX.indexOf('coverage'), 0, 'minTotalHours') };
}

function planning(
  { relax, seconds, seed }: Plan,
  judged: Instance,
  { from }: Recalculation,
  dropped?: Dropped,
): Task {
  if (!dropped || dropped.roster.length === 0) return { relax, seconds, seed };
  const hint = lessAbsent(judged, placeable(judged.source, dropped.roster), from);
  if (dropped.count >= PATIENT_DROPS && isLegal(judged, hint))
    return { outcome: { status: 'FEASIBLE', assignments: hint } };
  const short = Math.max(LEAST_REBUILD_SECONDS, seconds * REBUILD_SHARE ** dropped.count);
  return { relax, seconds: Math.min(seconds, short), seed, hint };
}

const failure = (text: string): Task => ({
  outcome: { status: 'FAILED', assignments: [], explanation: { text, conflicts: [], fixes: [] } },
});

const recalculated = ({ instance, previous, from }: Recalculation): Instance =>
  withPrevious(instance, previous, from);

const isLegal = (instance: Instance, assignments: Assignment[]): boolean =>
  checkRoster(instance, assignments).violations.length === 0;

/** The clock counts only by which shifts have started. */
function jobIdOf(
  { kind, plan }: Need,
  { clinic, month, basis, firstFree, nextStartAt }: proto.MonthCase,
): string {
  const work = JSON.stringify([clinic, month, kind, plan?.id, basis, firstFree, nextStartAt]);
  return createHash('sha256').update(work).digest('hex').slice(0, 32);
}

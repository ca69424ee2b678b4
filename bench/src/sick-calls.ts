import { type Assignment, type Case, dateOf, dayOf, type Instance } from '@turnario/roster';
import type { Random } from './random.ts';

const MOST_DAYS = 5;
/** The share of calls about a night that come only when it has been worked. */
const AFTER_THE_NIGHT = 0.5;

export interface SickCall {
  employee: string;
  /** The first day of absence, and of the recalculation. */
  from: string;
  to: string;
}

/** Someone falls ill on a day that they were to work, or on the morning that their night ends. */
export function randomSickCall(instance: Instance, roster: readonly Assignment[], random: Random): SickCall {
  const { employee, date, ward, shift } = random.pick(roster);
  const canWait = instance.post(ward, shift)?.kind === 'night' && dayOf(date) < instance.horizon.to;
  const first = dayOf(date) + (canWait && random.chance(AFTER_THE_NIGHT) ? 1 : 0);
  return { employee, from: dateOf(first), to: dateOf(first + random.between(1, MOST_DAYS) - 1) };
}

/** The case once the coordinator has entered the absence, and lifted the locks that it makes impossible. */
export function afterSickCall(source: Case, call: SickCall): Case {
  const { absences = [], locks = [] } = source;
  return {
    ...source,
    absences: [...absences, call],
    locks: locks.filter(
      ({ employee, kind, date }) =>
        !(employee === call.employee && kind === 'must' && call.from <= date && date <= call.to),
    ),
  };
}

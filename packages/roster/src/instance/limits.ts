import type { Rules } from '../case/schema.ts';

export const DEFAULT_LIMITS = {
  workdaysPerWeek: 6,
  maxConsecutiveDays: 12,
  canWorkNights: true,
  maxNightsPerWeek: 3,
  maxNightsPerMonth: 8,
  maxConsecutiveNights: 3,
  minRestHours: 11,
  maxShortRestsPerMonth: 2,
  maxConsecutiveShortRests: 1,
  minRestDaysIn7: 1,
  minRestDaysIn14: 2,
  maxBalanceChangeHours: 36,
  balanceDeadbandHours: 0,
  maxCrossShiftsPerMonth: Infinity,
};
const DEFAULT_WEEKLY_HOURS = 36;

const BY_FTE = [
  'weeklyHours',
  'monthlyHours',
  'maxMonthlyHours',
  'maxWeeklyHours',
  'absenceHoursPerDay',
] as const;

/** One employee's limits. Exactly one of `weeklyHours` and `monthlyHours` is set. */
export type Limits = typeof DEFAULT_LIMITS & Pick<Rules, (typeof BY_FTE)[number]>;

/** `inherited` lists the levels above the employee, nearest first. */
export function limitsOf(own: Rules | undefined, inherited: (Rules | undefined)[], fte: number): Limits {
  const scaled = [...inherited, { weeklyHours: DEFAULT_WEEKLY_HOURS }].map((level) => timesFte(level, fte));
  const levels = [own ?? {}, ...scaled];
  const set = levels.toReversed().flatMap((level) => Object.entries(level));
  const nearest: Rules = Object.fromEntries(set.filter(([, value]) => value !== undefined));
  const hours = levels.find((level) => (level.monthlyHours ?? level.weeklyHours) !== undefined);
  return {
    ...DEFAULT_LIMITS,
    ...nearest,
    monthlyHours: hours?.monthlyHours,
    weeklyHours: hours?.monthlyHours === undefined ? hours?.weeklyHours : undefined,
  };
}

function timesFte(level: Rules | undefined, fte: number): Rules {
  const scaled = { ...level };
  for (const limit of BY_FTE) if (scaled[limit] !== undefined) scaled[limit] *= fte;
  return scaled;
}

/** Hours to the nearest minute. The nudge keeps an exact half from falling either way by float error. */
export const toMinutes = (hours: number): number => Math.round(hours * 60 + 1e-7);

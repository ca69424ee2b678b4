import { OPTIONAL_RULES } from './limits.ts';

export const PAIR_RULES = ['together', 'apart'] as const;
export type PairRule = (typeof PAIR_RULES)[number];

/** The public names of the hard rules, as they appear in files, reports and the API. */
export const HARD_RULES = [
  'coverage',
  'overstaffing',
  'oneShiftPerDay',
  'overlap',
  'eligibility',
  'absence',
  'nightBeforeAbsence',
  'lock',
  'maxWeeklyHours',
  'maxMonthlyHours',
  'maxBalanceChange',
  'maxNightsPerWeek',
  'maxNightsPerMonth',
  'maxConsecutiveNights',
  'maxConsecutiveDays',
  'maxShortRestsPerMonth',
  'maxConsecutiveShortRests',
  'maxCrossShiftsPerMonth',
  'minRestDaysIn14',
  'nightThenMorning',
  'restAfterNights',
  'restAfterNightAfternoon',
  'frozen',
  ...OPTIONAL_RULES,
  ...PAIR_RULES,
] as const;
export type HardRule = (typeof HARD_RULES)[number];

/** What a roster is made of, and who may stand in it: these cannot be switched off. */
export const STRUCTURAL_RULES: readonly HardRule[] = ['oneShiftPerDay', 'eligibility', 'frozen'];
/** These concern a ward's shifts, so only a ward or the case can switch them off. */
export const WARD_RULES: readonly HardRule[] = ['coverage', 'overstaffing'];

/** The terms of the objective, each with its default weight. */
export const DEFAULT_WEIGHTS = {
  shortRest: 100,
  weeklyRest: 100,
  consecutiveNights: 10,
  singleNightRecovery: 10,
  nightThenAfternoon: 10,
  hoursOver: 10,
  hoursUnder: 10,
  finalBalance: 12,
  crossWard: 10,
  nightFairness: 2,
  weekendFairness: 2,
  preference: 3,
  stability: 30,
  staffUnder: 1,
  staffOver: 1,
};
export type Term = keyof typeof DEFAULT_WEIGHTS;
export const TERMS = Object.keys(DEFAULT_WEIGHTS) as Term[];

export const DEFAULT_RELAX: readonly HardRule[] = ['maxBalanceChange', 'coverage'];

export const SHIFT_KINDS = ['morning', 'afternoon', 'night'] as const;
export type ShiftKind = (typeof SHIFT_KINDS)[number];

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;

/** The states of a day with no shift: the day after a night, rest, and absence. */
export const OFF_STATES = ['SN', 'R', 'F'] as const;

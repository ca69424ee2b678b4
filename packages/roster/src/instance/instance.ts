import type { Calendar, ClockSpan, Span } from '../calendar/calendar.ts';
import type { Day, Period } from '../calendar/days.ts';
import type { Case, Lock, Preference, Role, Shift, Ward } from '../case/schema.ts';
import type { HardRule, PairRule, ShiftKind, Term } from '../names.ts';
import type { Assignment } from '../roster.ts';
import type { Limits } from './limits.ts';

/** A case with its defaults, inheritance and calendar worked out: what the checker and the rules both read. */
export interface Instance {
  source: Case;
  calendar: Calendar;
  horizon: Period;
  /** The first day that the plan is free to choose. Earlier days of the horizon are frozen. */
  firstFree: Day;
  /** Present in a recalculation. */
  recalculation?: {
    /** Previous shifts, from the first free day, of a person, shift or ward that the case does not have. */
    orphans: Assignment[];
  };
  /** Every shift in every ward, enabled or not. */
  posts: Post[];
  post(ward: string, shift: string): Post | undefined;
  staff: Employee[];
  employee(id: string): Employee | undefined;
  /** The demand lines that apply to a post on a day. */
  demand(post: Post, day: Day): readonly DemandLine[];
  pairs: Pair[];
  weights: Record<Term, number>;
  fairness: 'fte' | 'headcount';
  relax: readonly HardRule[];
}

/** A shift as one ward runs it. */
export interface Post extends ClockSpan {
  ward: Ward;
  shift: Shift;
  kind: ShiftKind;
  breakMinutes: number;
  enabled: boolean;
}

export interface DemandLine {
  /** Its position in the case's `demand`. */
  index: number;
  roles: readonly string[];
  skill: string | undefined;
  /** The line's `min` as written. */
  wanted: number;
  /** The fewest people in a legal roster: 0 where the line is priced instead, or coverage is switched off. */
  min: number;
  /** Infinity when the line has no cap. */
  cap: number;
  /** False for a line that says that nobody works this shift. */
  isOpen: boolean;
  /** The units of `staffUnder` and `staffOver` for each person under and over `wanted`. */
  underWeight: number;
  overWeight: number;
}

/** Two people, by id, on the days of the horizon when both are under contract. A mutual pair is two of these. */
export interface Pair extends Period {
  rule: PairRule;
  employee: string;
  colleague: string;
  /** Its position in the case's `pairs`. */
  index: number;
}

export interface Employee {
  id: string;
  /** The name, or else the id. */
  name: string;
  role: Role;
  ward: Ward;
  /** The home ward and those that share one of the role's pools with it. */
  wards: ReadonlySet<string>;
  fte: number;
  /** An open end is infinite. */
  contract: Period;
  skills: readonly string[];
  limits: Limits;
  openingBalanceMinutes: number;
  /** The opening balance placed in 0…1 among all the staff: the `s` of the balance terms. */
  balancePosition: number;
  meanShiftMinutes: number;
  nightsToDate: number;
  weekendsToDate: number;
  /** The shifts that `history` fixes, before and after the horizon. */
  history: ReadonlyMap<Day, Post>;
  /** The horizon's first day, or the first earlier one that `history` lists. */
  firstKnownDay: Day;
  /** The horizon's last day, or the last later one that `history` lists. */
  lastKnownDay: Day;
  /** Whole days of absence within a month of the horizon or listed in `history`, its F included. */
  absentDays: ReadonlySet<Day>;
  /** Absences of some hours only. */
  absentHours: readonly (Span & { day: Day })[];
  locks: readonly (Lock & { day: Day })[];
  preferences: readonly (Preference & { day: Day })[];
  /** The previous roster's shifts in the horizon, as they were. Empty outside a recalculation. */
  previous: ReadonlyMap<Day, Post>;
  /** One for each week, and each month, that the horizon touches. */
  weeks: readonly WeekHours[];
  months: readonly MonthHours[];
  /** The absence credit of the horizon's days under contract. */
  horizonCreditMinutes: number;
}

export interface WeekHours extends Period {
  creditMinutes: number;
  capMinutes: number;
}

export interface MonthHours extends WeekHours {
  dueMinutes: number;
}

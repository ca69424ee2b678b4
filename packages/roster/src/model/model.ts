import type { Day } from '../calendar/days.ts';
import type { HardRule, Term } from '../names.ts';
import type { ShiftInWard } from '../roster.ts';

/**
 * One independent part of a case, in the small vocabulary that every solver implements: cell prices, patterns,
 * tallies, covers and spreads. It is plain data, so it can be sent to a worker, and equal tables are one object.
 *
 * Days are positions on a timeline that runs from before the horizon to after it. A cell is one employee's day,
 * and its value is `OFF` or a post.
 */
export interface Model {
  /** The date of the timeline's day 0. */
  firstDay: Day;
  dayCount: number;
  /** The timeline's days that belong to the horizon. */
  horizon: DayRange;
  /** What each value means. Value 0 is `OFF`, and has no post. */
  posts: (ShiftInWard | undefined)[];
  rows: Row[];
  covers: Cover[];
  spreads: Spread[];
}

export const OFF = 0;
/** In `Row.fixed`, a day that the solver chooses. */
export const FREE = -1;
/** The price of what must not happen. */
export const HARD = Infinity;

/** The value of every cell, fixed ones included, at `row * dayCount + day`. */
export type Grid = Int16Array;

/** Both ends included. */
export interface DayRange {
  from: number;
  to: number;
}

/** The rule that a statement speaks for, and what one unit of breaking it costs. */
export interface Priced {
  rule: HardRule | Term;
  price: number;
}

/** Everything that concerns one employee alone. */
export interface Row {
  employee: string;
  /** No statement reads these two: they tell a search who is likely to trade shifts with whom. */
  role: string;
  ward: string;
  /** By day: the value that history or freezing gives it, or `FREE`. */
  fixed: Int16Array;
  /**
   * By day: which marks (works, night, short rest…) the day bears, a bit each,
   * at `yesterday's value * posts.length + today's value`. The day before the timeline is `OFF`.
   */
  marks: Int32Array[];
  cells: CellPrice[];
  patterns: Pattern[];
  tallies: Tally[];
}

/** On each day of the range, `units[value]` units. With a hard price, it bans every value that has any. */
export interface CellPrice extends Priced, DayRange {
  units: Int32Array;
}

/** A day bears a mark, or does not. */
export interface MarkTest {
  /** The mark's bit in `Row.marks`, as a mask. */
  mark: number;
  is: boolean;
}

/** The same of the day `back` days earlier. A day before the timeline bears no mark. */
export interface Probe extends MarkTest {
  back: number;
}

export interface Step extends MarkTest {
  /** Other ways to match, which look further back than a mark can: each matches if all of its probes hold. */
  or?: Probe[][];
}

/**
 * Successive days, a step each, of which at most `most` may match. It is judged once for each last day in the
 * range, and costs one unit each time that more match. Every such window lies within the timeline.
 */
export interface Pattern extends Priced, DayRange {
  steps: Step[];
  most: number;
  /** By last day: a higher `most`, where the fixed days alone already pass it. */
  raised: Map<number, number>;
}

/** A limit on a sum, which costs one unit for each by which the sum is over or under `at`. */
export interface Bound extends Priced {
  side: 'over' | 'under';
  /** An integer. */
  at: number;
  /** The day to name when speaking of it. */
  day: number;
  /** For a shortfall that should be shared if it must happen: the sum at which nothing is missing, out of how much. */
  owed?: { at: number; whole: number };
}

/** A sum over a range of one row's days, with limits on it. */
export interface Tally extends DayRange {
  /** By day, from `from`, what each value adds, never less than 0; or the mark whose days are counted. */
  adds: Int32Array[] | { mark: number };
  bounds: Bound[];
}

/** The number of `rows` whose cell on `day` is `value`, with limits on it: one demand line, or one pair of people, on one date. */
export interface Cover {
  day: number;
  value: number;
  rows: number[];
  /** Rows that count minus one each, so that the number may be below 0. */
  less?: number[];
  /** The line's position in the case's `demand`; or, from the length of that on, the pair's in `Instance.pairs`. */
  line: number;
  bounds: Bound[];
}

/** With each member's count C = offset + tally, it costs Σ weight × |C − share × Σ (mix × C)| units. */
export interface Spread extends Priced {
  members: SpreadMember[];
}

export interface SpreadMember {
  row: number;
  /** A position in the row's `tallies`. */
  tally: number;
  offset: number;
  weight: number;
  share: number;
  mix: number;
}

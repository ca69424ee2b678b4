import type { Day } from '../calendar/days.ts';
import type { Post } from '../instance/instance.ts';

/** All that a mark may look at: one employee's day, and the day before it. */
export interface DayView {
  /** Only for a mark that says how it `varies`. */
  day: Day;
  yesterday: Post | undefined;
  today: Post | undefined;
  absent: boolean;
  /** Elapsed time between the two shifts: negative if they overlap, infinite unless both days have one. */
  restMinutes: number;
}

/** Something that is true or false of a day. Marks with the same name must be the same test. */
export interface Mark {
  name: string;
  test: (day: DayView) => boolean;
  /** For a test that reads the date: the same on all the days that it treats alike. */
  varies?: (day: Day) => string | number;
}

export type MarkOrNot = Mark | { not: Mark };

/** A step of a pattern: a mark or its absence, or else any list of them that holds, each so many days back. */
export type Wanted = MarkOrNot | { either: MarkOrNot; or: [back: number, MarkOrNot][][] };

export const not = (mark: Mark): MarkOrNot => ({ not: mark });

/** The same mark on each of `length` successive days. */
export const run = <Step extends Wanted>(step: Step, length: number): Step[] =>
  Array<Step>(length).fill(step);

export const anyShift: Mark = { name: 'shift', test: ({ today }) => today !== undefined };
export const night: Mark = { name: 'night', test: ({ today }) => today?.kind === 'night' };
export const dayShift: Mark = {
  name: 'dayShift',
  test: ({ today }) => today !== undefined && today.kind !== 'night',
};

/** What a shift adds to a sum. Measures with the same name must be the same function. */
export interface Measure {
  name: string;
  of: (post: Post, day: number) => number;
  /** It is the same on every day. */
  isSteady?: true;
}

export const nightCount: Measure = { name: 'nights', of: (post) => Number(post.kind === 'night') };

import type { Day } from '../calendar/days.ts';
import { groupBy, remember, sumOf } from '../collections.ts';
import { demandKey, fitsLine } from '../instance/demand.ts';
import type { DemandLine, Instance, Post } from '../instance/instance.ts';
import type { Shifts } from './shifts.ts';

export interface Headcount {
  present: number;
  /** Demand is not judged on a `frozen` day. */
  verdict: 'met' | 'above' | 'short' | 'over' | 'frozen';
}

/** One thing that a post asks for, against the people on duty. */
export interface CoverageRow {
  post: Post;
  roles: readonly string[];
  skill: string | undefined;
  /** The minimum, as "2", or as "1–2" if it varies by day. */
  minimum: string;
  /** Missing on a day that asks for nothing. */
  days: (Headcount | undefined)[];
}

/** How many of those on duty count for a line of the post's demand. */
export const presentFor = (line: DemandLine, post: Post, day: Day, shifts: Shifts): number =>
  sumOf(shifts.onDuty(post, day), (employee) => Number(fitsLine(employee, line)));

export function coverageOf(
  instance: Instance,
  post: Post,
  days: readonly Day[],
  shifts: Shifts,
): CoverageRow[] {
  const applying = days.flatMap((day) => instance.demand(post, day).map((line) => ({ day, line })));
  const keys = new Map<number, string>();
  const keyOf = (index: number): string =>
    remember(keys, index, () => demandKey(instance.source.demand[index]!));

  return [...groupBy(applying, ({ line }) => keyOf(line.index)).values()].map((group) => {
    const { roles, skill } = group[0]!.line;
    const lineOn = new Map(group.map(({ day, line }) => [day, line]));
    const minimums = group.map(({ line }) => line.wanted);
    const minimum = [...new Set([Math.min(...minimums), Math.max(...minimums)])].join('–');
    const countOn = (day: Day): Headcount | undefined => {
      const line = lineOn.get(day);
      if (!line) return undefined;
      const present = presentFor(line, post, day, shifts);
      if (day < instance.firstFree) return { present, verdict: 'frozen' };
      if (present < line.min) return { present, verdict: 'short' };
      if (present > line.cap) return { present, verdict: 'over' };
      // A line with no cap, such as a skill, is a floor that it is normal to pass.
      return { present, verdict: present > line.wanted && line.cap < Infinity ? 'above' : 'met' };
    };
    return { post, roles, skill, minimum, days: days.map(countOn) };
  });
}

import type { Day } from '../calendar/days.ts';
import { groupBy, remember, sumOf } from '../collections.ts';
import { demandKey, fitsLine } from '../instance/demand.ts';
import type { DemandLine, Instance, Post } from '../instance/instance.ts';
import type { Shifts } from './shifts.ts';

export interface Headcount {
  present: number;
  /** `below` is short of a minimum that is only a wish. Demand is not judged on a `frozen` day. */
  verdict: 'met' | 'above' | 'below' | 'short' | 'over' | 'frozen';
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
      if (present < line.wanted) return { present, verdict: 'below' };
      // A line with no cap and no price, such as a skill, is a floor that it is normal to pass.
      const isFloor = line.cap === Infinity && line.overWeight === 0;
      return { present, verdict: present > line.wanted && !isFloor ? 'above' : 'met' };
    };
    return { post, roles, skill, minimum, days: days.map(countOn) };
  });
}

import { type Day, daysOf, MINUTES_PER_DAY } from '../calendar/days.ts';
import { remember } from '../collections.ts';
import type { Instance, Post } from '../instance/instance.ts';
import { toMinutes } from '../instance/limits.ts';
import { anyShift, type Mark, type MarkOrNot, not, run, type Wanted } from '../model/marks.ts';
import type { RowBuilder } from '../model/row-builder.ts';

type Probes = [back: number, MarkOrNot][];

/** After a weekly rest, shifts may start on this many days before the next one. */
const DAYS_BETWEEN = 6;

/**
 * The ways in which a shift can follow days off and still less than `least` minutes of rest. A mark sees only two
 * days, so a few marks spell a number: on the first day off, how the last shift ended; on the day back, which of
 * those ends its start comes too soon after. That is in elapsed time, so near a change of the clocks it differs.
 */
function hastyReturns({ calendar, horizon }: Instance, posts: readonly Post[], least: number): Probes[] {
  // A shift ends less than two days after its date begins, and the clocks may take an hour more.
  const mostDaysOff = Math.ceil(least / MINUTES_PER_DAY) + 1;
  const ends = [...new Set(posts.map(({ end }) => end))];
  const gaps = daysOf({ from: 1, to: mostDaysOff }).flatMap((daysOff) =>
    ends.map((end) => ({ daysOff, end })),
  );
  const varies = (day: Day): string | number => {
    const elapsed = calendar.instant(day + 2, 0) - calendar.instant(day - mostDaysOff - 2, 0);
    return elapsed === (mostDaysOff + 4) * MINUTES_PER_DAY ? 'steady' : day;
  };
  const answers = new Map<string, string>();
  /** For each of `gaps`, 1 if it is too short. */
  const hasteOf = (day: Day, start: number): string =>
    remember(answers, `${varies(day)} ${start}`, () =>
      gaps
        .map(({ daysOff, end }) => calendar.instant(day, start) - calendar.instant(day - daysOff - 1, end))
        .map((rest) => Number(rest < least))
        .join(''),
    );
  const margin = DAYS_BETWEEN + mostDaysOff + 1;
  const starts = [...new Set(posts.map(({ start }) => start))];
  const days = daysOf({ from: horizon.from - margin, to: horizon.to + margin });
  const hastes = [...new Set(days.flatMap((day) => starts.map((start) => hasteOf(day, start))))];

  const digits = Array.from(Math.max(ends.length, hastes.length).toString(2), (_, digit): Mark => ({
    name: `rest of ${least}, digit ${digit}`,
    varies,
    test: ({ day, yesterday, today }) => {
      if (!yesterday === !today) return false;
      const number = 1 + (today ? hastes.indexOf(hasteOf(day, today.start)) : ends.indexOf(yesterday!.end));
      return ((number >> digit) & 1) === 1;
    },
  }));
  const spelled = (back: number, index: number): Probes =>
    digits.map((mark, digit) => [back, ((index + 1) >> digit) & 1 ? mark : not(mark)]);
  return hastes.flatMap((haste, index) =>
    gaps
      .filter((_, gap) => haste[gap] === '1')
      .map(({ daysOff, end }): Probes => [
        ...spelled(daysOff, ends.indexOf(end)),
        ...daysOf({ from: 1, to: daysOff }).map((back): Probes[number] => [back, not(anyShift)]),
        ...spelled(0, index),
        [0, anyShift],
      ]),
  );
}

/** The same for every row of a model that has the same limit. */
const returnsByPosts = new WeakMap<object, Map<number, Probes[]>>();

/** No shift comes unless it, or one on the five days before, was the first after a long enough rest. */
export function minWeeklyRestHours(row: RowBuilder, hours: number): void {
  const least = toMinutes(hours);
  if (least === 0) return;
  if (!returnsByPosts.has(row.posts)) returnsByPosts.set(row.posts, new Map());
  const or = remember(returnsByPosts.get(row.posts)!, least, () =>
    hastyReturns(
      row.instance,
      row.posts.filter((post) => post !== undefined),
      least,
    ),
  );
  const unrested: Mark = { name: `rest under ${least}`, test: ({ restMinutes }) => restMinutes < least };
  const offOrUnrested: Mark = {
    name: `off, or ${unrested.name}`,
    test: (day) => !day.today || unrested.test(day),
  };
  const steps: Wanted[] = [...run({ either: offOrUnrested, or }, DAYS_BETWEEN - 1), { either: unrested, or }];
  row.forbid('minWeeklyRestHours', steps);
}

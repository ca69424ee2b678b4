import { type Day, dateOf, daysOf, overlapOf, type Period, within } from '../calendar/days.ts';
import { remember, sumOf } from '../collections.ts';
import { strictDayOf } from '../instance/assignments.ts';
import type { Instance } from '../instance/instance.ts';
import type { Assignment } from '../roster.ts';

const lengthOf = ({ from, to }: Period): number => to - from + 1;

/**
 * Any roster as shifts in the horizon. One from another period is moved, and repeated, by whole weeks.
 * Whatever the case cannot place is dropped, and so is a person's second shift on a day.
 */
export function hintFromRoster(instance: Instance, assignments: readonly Assignment[]): Assignment[] {
  const days = new Map<string, Day | undefined>();
  const byDay = new Map<Day, Map<string, Assignment>>();
  for (const assignment of assignments) {
    const { employee, date, shift, ward } = assignment;
    const day = remember(days, date, () => strictDayOf(date));
    if (day === undefined || !instance.employee(employee) || !instance.post(ward, shift)) continue;
    const people = remember(byDay, day, () => new Map());
    if (!people.has(employee)) people.set(employee, assignment);
  }
  if (byDay.size === 0) return [];

  const sourceOf = alignment(instance.horizon, byDay);
  return daysOf(instance.horizon).flatMap((day) => {
    const date = dateOf(day);
    const shifts = [...(byDay.get(sourceOf(day))?.values() ?? [])];
    return shifts.map(({ employee, shift, ward }) => ({ employee, date, shift, ward }));
  });
}

/** For each day of the horizon, the roster's day to copy. */
function alignment(horizon: Period, byDay: ReadonlyMap<Day, { size: number }>): (day: Day) => Day {
  const days = [...byDay.keys()].sort((a, b) => a - b);
  const inside = sumOf(byDay, ([day, { size }]) => (within(horizon, day) ? size : -size));
  const isCovered = 2 * days.filter((day) => within(horizon, day)).length > lengthOf(horizon);
  if (inside > 0 || isCovered) return (day) => day;

  // The whole weeks nearest to the horizon, so that last month's end runs on into this month's start.
  const isEarlier = days[days.length >> 1]! <= horizon.to;
  const near = overlapOf(
    { from: days[0]!, to: days.at(-1)! },
    isEarlier
      ? { from: -Infinity, to: days.findLast((day) => day <= horizon.to)! }
      : { from: days.find((day) => day >= horizon.from)!, to: Infinity },
  );
  const weeks = Math.max(1, Math.min(Math.floor(lengthOf(near) / 7), Math.ceil(lengthOf(horizon) / 7)));
  const cycle = 7 * weeks;
  const first = isEarlier ? near.to - cycle + 1 : near.from;
  return (day) => first + ((((day - first) % cycle) + cycle) % cycle);
}

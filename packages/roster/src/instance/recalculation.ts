import { type Day, dateOf, within } from '../calendar/days.ts';
import { remember } from '../collections.ts';
import { InputError, type Problem, problemAt, quoted } from '../input-error.ts';
import type { Assignment } from '../roster.ts';
import { notADate, strictDayOf, unknownPost } from './assignments.ts';
import type { Instance, Post } from './instance.ts';
import { staffIndex } from './resolve.ts';

/**
 * The same case as a recalculation of `previous`, with the days before `from` frozen.
 * Problems are placed at `from` and at `previous[i]`.
 */
export function withPrevious(instance: Instance, previous: readonly Assignment[], from: string): Instance {
  const { horizon } = instance;
  const problems: Problem[] = [];
  const firstFree = strictDayOf(from) ?? NaN;
  if (!within({ ...horizon, to: horizon.to + 1 }, firstFree)) {
    const expected = `expected a date from ${dateOf(horizon.from)} to ${dateOf(horizon.to + 1)}`;
    problems.push(problemAt(['from'], `${quoted(from)} cannot be the first free day; ${expected}`));
  }

  const orphans: Assignment[] = [];
  const shifts = new Map<string, Map<Day, Post>>();
  const taken = new Map<string, Set<Day>>();
  previous.forEach((assignment, index) => {
    const { employee, date, shift, ward } = assignment;
    const refuse = (field: string, message: string): void =>
      void problems.push(problemAt(['previous', index, field], message));
    const day = strictDayOf(date);
    if (day === undefined) return refuse('date', notADate(date));
    const known = instance.employee(employee) !== undefined;
    const frozen = day < firstFree;
    if (!within(horizon, day) || (frozen && !known)) return;

    const days = remember(taken, employee, () => new Set());
    if (days.has(day)) refuse('date', `${quoted(employee)} already has a shift on ${date}`);
    days.add(day);

    const post = instance.post(ward, shift);
    if (known && post) remember(shifts, employee, () => new Map()).set(day, post);
    else if (!frozen) orphans.push({ employee, date, shift, ward });
    else
      for (const [field, fault] of unknownPost(instance, assignment))
        refuse(field, `${fault}, and ${date} is frozen`);
  });
  if (problems.length > 0) throw new InputError(problems);

  const staff = instance.staff.map((employee) => ({
    ...employee,
    previous: shifts.get(employee.id) ?? new Map<Day, Post>(),
  }));
  return { ...instance, firstFree, recalculation: { orphans }, ...staffIndex(staff) };
}

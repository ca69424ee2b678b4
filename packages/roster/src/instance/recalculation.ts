import { type Day, dateOf, within } from '../calendar/days.ts';
import { remember } from '../collections.ts';
import { InputError, type Problem, problemAt, quoted } from '../input-error.ts';
import type { Language } from '../messages/language.ts';
import { PLACING } from '../messages/placing.ts';
import type { Assignment } from '../roster.ts';
import { strictDayOf, unknownPost } from './assignments.ts';
import type { Instance, Post } from './instance.ts';
import { staffIndex } from './resolve.ts';

/**
 * The same case as a recalculation of `previous`, with the days before `from` frozen.
 * Problems are placed at `from` and at `previous[i]`.
 */
export function withPrevious(
  instance: Instance,
  previous: readonly Assignment[],
  from: string,
  language: Language = 'en',
): Instance {
  const say = PLACING[language];
  const { horizon } = instance;
  const problems: Problem[] = [];
  const firstFree = strictDayOf(from) ?? NaN;
  if (!within({ ...horizon, to: horizon.to + 1 }, firstFree)) {
    const message = say.badFirstFree(quoted(from), dateOf(horizon.from), dateOf(horizon.to + 1));
    problems.push(problemAt(['from'], message));
  }

  const orphans: Assignment[] = [];
  const shifts = new Map<string, Map<Day, Post>>();
  const taken = new Map<string, Set<Day>>();
  const daysByDate = new Map<string, Day | undefined>();
  previous.forEach((assignment, index) => {
    const { employee, date, shift, ward } = assignment;
    const refuse = (field: string, message: string): void =>
      void problems.push(problemAt(['previous', index, field], message));
    const day = remember(daysByDate, date, () => strictDayOf(date));
    if (day === undefined) return refuse('date', say.notADate(quoted(date)));
    const known = instance.employee(employee) !== undefined;
    const frozen = day < firstFree;
    if (!within(horizon, day) || (frozen && !known)) return;

    const days = remember(taken, employee, () => new Set());
    if (days.has(day)) refuse('date', say.secondShift(quoted(employee), date));
    days.add(day);

    const post = instance.post(ward, shift);
    if (known && post) remember(shifts, employee, () => new Map()).set(day, post);
    else if (!frozen) orphans.push({ employee, date, shift, ward });
    else
      for (const [field, fault] of unknownPost(instance, assignment, language))
        refuse(field, say.frozen(fault, date));
  });
  if (problems.length > 0) throw new InputError(problems, language);

  const staff = instance.staff.map((employee) => ({
    ...employee,
    previous: shifts.get(employee.id) ?? new Map<Day, Post>(),
  }));
  return { ...instance, firstFree, recalculation: { orphans }, ...staffIndex(staff) };
}

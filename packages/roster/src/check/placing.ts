import { type Day, dateOf, daysOf } from '../calendar/days.ts';
import { remember } from '../collections.ts';
import { InputError, type Problem, problemAt, quoted } from '../input-error.ts';
import { unknownPost } from '../instance/assignments.ts';
import type { Employee, Instance } from '../instance/instance.ts';
import type { Language } from '../messages/language.ts';
import { PLACING } from '../messages/placing.ts';
import type { Assignment } from '../roster.ts';
import { type DatedPost, Timeline } from './timeline.ts';

/** Everyone's timeline, in the order of the case's staff. */
export function timelinesOf(
  instance: Instance,
  assignments: readonly Assignment[],
  language: Language = 'en',
): Timeline[] {
  const shifts = placeShifts(instance, assignments, language);
  return instance.staff.map((employee) => new Timeline(instance, employee, shifts.get(employee.id) ?? []));
}

export function timelineOf(
  instance: Instance,
  who: Employee | string,
  assignments: readonly Assignment[],
  language: Language = 'en',
): Timeline {
  // Looked up even when given whole: a recalculation has its own copy of each employee.
  const id = typeof who === 'string' ? who : who.id;
  const employee = instance.employee(id);
  if (!employee)
    throw new InputError([problemAt(['employee'], PLACING[language].notStaff(quoted(id)))], language);
  return new Timeline(
    instance,
    employee,
    placeShifts(instance, assignments, language, employee).get(id) ?? [],
  );
}

/** Each person's shifts, by id, or only those of `only`. Refuses every assignment that the case cannot place. */
export function placeShifts(
  instance: Instance,
  assignments: readonly Assignment[],
  language: Language,
  only?: Employee,
): Map<string, DatedPost[]> {
  const say = PLACING[language];
  const days = horizonDays(instance);
  const shifts = new Map<string, DatedPost[]>();
  const problems: Problem[] = [];
  assignments.forEach((assignment, index) => {
    const { employee, date, shift, ward } = assignment;
    if (only && employee !== only.id) return;
    const refuse = (field: string, message: string): void =>
      void problems.push(problemAt(['assignments', index, field], message));
    const day = days.get(date);
    const post = instance.post(ward, shift);
    if (!instance.employee(employee)) refuse('employee', say.notStaff(quoted(employee)));
    if (day === undefined) {
      const { from, to } = instance.source.horizon;
      refuse('date', say.outsideHorizon(quoted(date), from, to));
    }
    if (!post) for (const [field, fault] of unknownPost(instance, assignment, language)) refuse(field, fault);
    else if (day !== undefined) remember(shifts, employee, () => []).push({ day, post });
  });
  if (problems.length > 0) throw new InputError(problems, language);
  return shifts;
}

const daysByDate = new WeakMap<Instance, Map<string, Day>>();

export function horizonDays(instance: Instance): Map<string, Day> {
  let days = daysByDate.get(instance);
  if (!days) daysByDate.set(instance, (days = new Map(daysOf(instance.horizon).map((d) => [dateOf(d), d]))));
  return days;
}

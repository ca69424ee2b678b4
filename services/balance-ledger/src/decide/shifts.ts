import { isAway } from '@turnario/clinic';
import { type Assignment, dayOf, type Instance, MS_PER_MINUTE, type Span } from '@turnario/roster';

export type DatedShift = Omit<Assignment, 'employee'>;

/** One person's day, where two rosters differ. */
export interface Difference {
  employee: string;
  date: string;
  before?: Assignment;
  after?: Assignment;
}

export const dayKey = ({ employee, date }: Pick<Assignment, 'employee' | 'date'>): string => date + employee;

export const shiftKey = ({ date, ward, shift }: Partial<DatedShift>): string =>
  JSON.stringify([date, ward, shift]);

const compare = (a: string, b: string): number => (a === b ? 0 : a < b ? -1 : 1);

export const inOrder = <Item extends Pick<Assignment, 'employee' | 'date'>>(items: readonly Item[]): Item[] =>
  items.toSorted((a, b) => compare(a.date, b.date) || compare(a.employee, b.employee));

export function differences(from: readonly Assignment[], to: readonly Assignment[]): Difference[] {
  const left = new Map(from.map((assignment) => [dayKey(assignment), assignment]));
  const found: Difference[] = [];
  for (const after of to) {
    const before = left.get(dayKey(after));
    left.delete(dayKey(after));
    if (before?.shift !== after.shift || before.ward !== after.ward)
      found.push({ employee: after.employee, date: after.date, before, after });
  }
  for (const before of left.values()) found.push({ employee: before.employee, date: before.date, before });
  return inOrder(found);
}

/** Whether the case still has the person, the shift and the ward. */
export const isPlaceable = (instance: Instance, { employee, date, shift, ward }: Assignment): boolean =>
  instance.employee(employee) !== undefined &&
  instance.post(ward, shift) !== undefined &&
  instance.source.horizon.from <= date &&
  date <= instance.source.horizon.to;

/** In ms. A shift that the case no longer has is taken to fill its day. */
function spanOf(instance: Instance, { date, shift, ward }: DatedShift): Span {
  const clock = instance.post(ward, shift) ?? { start: 0, end: 24 * 60 };
  const { start, end } = instance.calendar.span(dayOf(date), clock);
  return { start: start * MS_PER_MINUTE, end: end * MS_PER_MINUTE };
}

export const hasStarted = (instance: Instance, shift: DatedShift, now: number): boolean =>
  spanOf(instance, shift).start <= now;

export const isOver = (instance: Instance, shift: DatedShift, now: number): boolean =>
  spanOf(instance, shift).end <= now;

export const isOnAbsentDay = (instance: Instance, { employee, date }: Assignment): boolean =>
  instance.employee(employee)?.absentDays.has(dayOf(date)) ?? false;

/** A shift that the case no longer has is hit only by a whole day of absence. */
export function isHitByAbsence(instance: Instance, assignment: Assignment): boolean {
  const employee = instance.employee(assignment.employee);
  const post = instance.post(assignment.ward, assignment.shift);
  if (!employee || employee.absentDays.size + employee.absentHours.length === 0) return false;
  const day = dayOf(assignment.date);
  return post ? isAway(instance, employee, post, day) : employee.absentDays.has(day);
}

/** When a change becomes too late to make. An absent person's shift can be taken away at any time. */
export function deadlineOf(instance: Instance, { before, after }: Difference): number {
  const removed = before && !isHitByAbsence(instance, before) ? spanOf(instance, before).start : Infinity;
  return Math.min(removed, after ? spanOf(instance, after).start : Infinity);
}

import { isAway } from '@turnario/clinic';
import {
  type Assignment,
  type Case,
  type Day,
  dayOf,
  type Instance,
  MS_PER_MINUTE,
  type Post,
} from '@turnario/roster';

/** The shifts whose person, code and ward the case still has. */
export function placeable(source: Case, assignments: readonly Assignment[]): Assignment[] {
  const staff = new Set(source.staff.map(({ id }) => id));
  const codes = new Set(source.shifts.map(({ code }) => code));
  const wards = new Set(source.wards.map(({ id }) => id));
  return assignments.filter(
    ({ employee, shift, ward }) => staff.has(employee) && codes.has(shift) && wards.has(ward),
  );
}

/** In ms. */
export const startOf = ({ calendar }: Pick<Instance, 'calendar'>, post: Post, day: Day): number =>
  calendar.instant(day, post.start) * MS_PER_MINUTE;

/** A roster less the shifts of those absent. Before `from`, only a whole day's absence unmakes a shift. */
export function lessAbsent(
  instance: Instance,
  assignments: readonly Assignment[],
  from: string,
): Assignment[] {
  return assignments.filter(({ employee: id, date, shift, ward }) => {
    const [employee, day] = [instance.employee(id)!, dayOf(date)];
    if (date < from) return !employee.absentDays.has(day);
    return !isAway(instance, employee, instance.post(ward, shift)!, day);
  });
}

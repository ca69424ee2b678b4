import { type Day, daysOf, within } from '../calendar/days.ts';
import type { Employee, Instance, Post } from '../instance/instance.ts';
import { roleMayWork } from '../instance/posts.ts';
import type { Measure } from '../model/marks.ts';
import type { RowBuilder } from '../model/row-builder.ts';

export const isEligible = (instance: Instance, employee: Employee, post: Post, day: Day): boolean =>
  within(employee.contract, day) && isOpenTo(instance, employee, post, day);

/** The same for everyone with one role, home ward and fitness for nights. */
function isOpenTo(instance: Instance, { role, wards, limits }: Employee, post: Post, day: Day): boolean {
  return (
    post.enabled &&
    wards.has(post.ward.id) &&
    roleMayWork(role, post.shift) &&
    (post.kind !== 'night' || limits.canWorkNights) &&
    instance.demand(post, day).some((line) => line.isOpen && line.roles.includes(role.id))
  );
}

export function eligibility(row: RowBuilder): void {
  const { instance, employee } = row;
  const closed: Measure = {
    name: JSON.stringify(['closed', employee.role.id, employee.ward.id, employee.limits.canWorkNights]),
    of: (post, day) => Number(!isOpenTo(instance, employee, post, day)),
  };
  for (const day of daysOf(row.free)) {
    row.ban('eligibility', day, within(employee.contract, day) ? closed : (post) => post !== undefined);
  }
}

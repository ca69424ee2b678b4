import { type Day, within } from '../calendar/days.ts';
import type { Employee, Instance, Post } from '../instance/instance.ts';
import { roleMayWork } from '../instance/posts.ts';

export type Ineligibility = 'contract' | 'nights' | 'disabled' | 'role' | 'ward' | 'demand';

/** The first reason why someone may not work a post on a day, if there is one. */
export function whyIneligible(
  instance: Instance,
  employee: Employee,
  post: Post,
  day: Day,
): Ineligibility | undefined {
  if (!within(employee.contract, day)) return 'contract';
  if (post.kind === 'night' && !employee.limits.canWorkNights) return 'nights';
  if (!post.enabled) return 'disabled';
  if (!roleMayWork(employee.role, post.shift)) return 'role';
  if (!employee.wards.has(post.ward.id)) return 'ward';
  const asked = instance
    .demand(post, day)
    .some(({ isOpen, roles }) => isOpen && roles.includes(employee.role.id));
  return asked ? undefined : 'demand';
}

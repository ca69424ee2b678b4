import { groupBy } from '../collections.ts';
import type { Employee, Instance, Post } from '../instance/instance.ts';

/** Staff, and the posts that they are planned on. No rule looks beyond one part. */
export interface Part {
  staff: Employee[];
  posts: Post[];
}

/** The independent parts of a case: wards, joined wherever a pool lets someone work in both, or a pair ties them. */
export function partsOf(instance: Instance): Part[] {
  const leaders = new Map<string, string>();
  const leaderOf = (ward: string): string => {
    let leader = ward;
    while (leaders.has(leader)) leader = leaders.get(leader)!;
    if (leader !== ward) leaders.set(ward, leader);
    return leader;
  };
  const join = (ward: string, another: string): void => {
    const [home, other] = [leaderOf(ward), leaderOf(another)];
    if (home !== other) leaders.set(other, home);
  };
  for (const employee of instance.staff) for (const ward of employee.wards) join(employee.ward.id, ward);
  // Two who must stay apart need nothing while they have no ward in common.
  for (const { rule, employee, colleague } of instance.pairs)
    if (rule === 'together')
      join(instance.employee(employee)!.ward.id, instance.employee(colleague)!.ward.id);

  const demanded = new Set(instance.source.demand.map(({ ward, shift }) => instance.post(ward, shift)));
  const staff = groupBy(instance.staff, (employee) => leaderOf(employee.ward.id));
  return [...groupBy(instance.posts, (post) => leaderOf(post.ward.id))].map(([leader, posts]) => ({
    staff: staff.get(leader) ?? [],
    posts: posts.filter((post) => demanded.has(post)),
  }));
}

import { type Day, daysOf } from '../calendar/days.ts';
import type { Employee, Instance, Pair, Post } from '../instance/instance.ts';
import type { Findings } from './findings.ts';
import type { Timeline } from './timeline.ts';

export type PostsOf = (employee: Employee, day: Day) => Post[];

/** The shifts of a pair's first person that break it on a day. */
export function postsAtFault(instance: Instance, pair: Pair, day: Day, postsOf: PostsOf): Post[] {
  const others = postsOf(instance.employee(pair.colleague)!, day);
  return postsOf(instance.employee(pair.employee)!, day).filter(
    (post) => others.includes(post) === (pair.rule === 'apart'),
  );
}

export function reportPair(instance: Instance, pair: Pair, day: Day, post: Post, found: Findings): void {
  const [employee, colleague] = [instance.employee(pair.employee)!, instance.employee(pair.colleague)!];
  found.breach(
    { rule: pair.rule, employee, day, post },
    found.hard[pair.rule](employee.name, post, day, colleague.name),
  );
}

/** Every pair, from the first free day. */
export function checkPairs(instance: Instance, timelines: readonly Timeline[], found: Findings): void {
  const byEmployee = new Map(timelines.map((timeline) => [timeline.employee, timeline]));
  const postsOf: PostsOf = (employee, day) => byEmployee.get(employee)!.postsOn(day);
  for (const pair of instance.pairs)
    for (const day of daysOf({ from: Math.max(pair.from, instance.firstFree), to: pair.to }))
      for (const post of postsAtFault(instance, pair, day, postsOf))
        reportPair(instance, pair, day, post, found);
}

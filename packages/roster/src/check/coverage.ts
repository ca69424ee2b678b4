import { type Day, daysOf } from '../calendar/days.ts';
import { remember, sumOf } from '../collections.ts';
import { fitsLine } from '../instance/demand.ts';
import type { DemandLine, Employee, Instance, Post } from '../instance/instance.ts';
import type { Findings } from './findings.ts';
import type { Timeline } from './timeline.ts';

/** Every demand line against the people on its shift, from the first free day. */
export function checkCoverage(instance: Instance, timelines: readonly Timeline[], found: Findings): void {
  const teams = new Map<Post, Map<Day, Set<Employee>>>();
  for (const { employee, shifts } of timelines)
    for (const { post, day } of shifts) {
      const byDay = remember(teams, post, () => new Map());
      remember(byDay, day, () => new Set()).add(employee);
    }
  const roleNames = new Map(instance.source.roles.map((role) => [role.id, found.words.role(role)]));

  const checkLine = (post: Post, day: Day, line: DemandLine): void => {
    const { min, cap, skill } = line;
    const present = sumOf(teams.get(post)?.get(day) ?? [], (employee) => Number(fitsLine(employee, line)));
    if (min <= present && present <= cap) return;
    const staffing = { post, day, roles: line.roles.map((id) => roleNames.get(id) ?? id), skill, present };
    if (present > cap)
      found.breach(
        { rule: 'overstaffing', day, post, amount: present - cap },
        found.hard.overstaffing({ ...staffing, limit: cap }),
      );
    const gap = found.hard.coverage({ ...staffing, limit: min });
    for (let missing = present; missing < min; missing++) found.breach({ rule: 'coverage', day, post }, gap);
  };

  const freeDays = daysOf({ from: instance.firstFree, to: instance.horizon.to });
  for (const post of instance.posts)
    for (const day of freeDays) for (const line of instance.demand(post, day)) checkLine(post, day, line);
}

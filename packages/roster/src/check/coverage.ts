import { type Day, daysOf } from '../calendar/days.ts';
import { remember, sumOf } from '../collections.ts';
import { fitsLine } from '../instance/demand.ts';
import type { DemandLine, Employee, Instance, Post } from '../instance/instance.ts';
import type { Words } from '../messages/words.ts';
import type { Findings } from './findings.ts';
import type { DatedPost, Timeline } from './timeline.ts';

/** Every demand line against the people on its shift, from the first free day. */
export function checkCoverage(instance: Instance, timelines: readonly Timeline[], found: Findings): void {
  const teams = new Map<Post, Map<Day, Set<Employee>>>();
  for (const { employee, shifts } of timelines)
    for (const { post, day } of shifts) {
      const byDay = remember(teams, post, () => new Map());
      remember(byDay, day, () => new Set()).add(employee);
    }

  const freeDays = daysOf({ from: instance.firstFree, to: instance.horizon.to });
  for (const post of instance.posts)
    for (const day of freeDays) {
      const team = teams.get(post)?.get(day) ?? [];
      for (const line of instance.demand(post, day)) {
        const present = headcount(team, line);
        checkLine(instance, { post, day }, line, present, found);
        chargeLine(instance, { post, day }, line, present, found);
      }
    }
}

export const headcount = (team: Iterable<Employee>, line: DemandLine): number =>
  sumOf(team, (employee) => Number(fitsLine(employee, line)));

export const roleNames = ({ source }: Instance, ids: readonly string[], words: Words): string[] =>
  ids.map((id) => words.role(source.roles.find((role) => role.id === id) ?? { id }));

/** One line with `present` people. Of those missing, `known` are not reported. */
export function checkLine(
  instance: Instance,
  { post, day }: DatedPost,
  line: DemandLine,
  present: number,
  found: Findings,
  known = 0,
): void {
  const { min, cap, skill } = line;
  if (min <= present && present <= cap) return;
  const roles = roleNames(instance, line.roles, found.words);
  const staffing = { post, day, roles, skill, present, limit: present > cap ? cap : min };
  if (present > cap)
    return found.breach(
      { rule: 'overstaffing', day, post, amount: present - cap },
      found.hard.overstaffing(staffing),
    );
  const gap = found.hard.coverage(staffing);
  for (let missing = present + known; missing < min; missing++)
    found.breach({ rule: 'coverage', day, post }, gap);
}

/** The price of a line with `present` people. */
export function chargeLine(
  instance: Instance,
  { post, day }: DatedPost,
  { index, wanted, underWeight, overWeight, roles, skill }: DemandLine,
  present: number,
  found: Findings,
): void {
  const units = present < wanted ? (wanted - present) * underWeight : (present - wanted) * overWeight;
  if (units === 0) return;
  found.charge(
    { term: present < wanted ? 'staffUnder' : 'staffOver', day, ward: post.ward.id, line: index, units },
    found.hard.pricedLine({
      post,
      day,
      roles: roleNames(instance, roles, found.words),
      skill,
      present,
      limit: wanted,
    }),
  );
}

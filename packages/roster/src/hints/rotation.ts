import { type Day, dateOf, daysOf } from '../calendar/days.ts';
import { whyIneligible } from '../check/eligibility.ts';
import { groupBy } from '../collections.ts';
import type { Employee, Instance } from '../instance/instance.ts';
import type { Language } from '../messages/language.ts';
import type { Assignment } from '../roster.ts';
import { type Cycle, parseCycle } from './cycle.ts';

/**
 * Everyone on a rotation such as `M-P-N-SN-R` in their own ward, less the shifts that they may not work.
 * Throws an InputError for a code that the case lacks.
 */
export function hintFromRotation(
  instance: Instance,
  rotation: string,
  language: Language = 'en',
): Assignment[] {
  const codes = instance.source.shifts.map(({ code }) => code);
  const cycle = parseCycle(rotation, codes, language);
  const days = daysOf(instance.horizon);
  const dates = days.map(dateOf);
  const teams = groupBy(instance.staff, ({ ward, role }) => JSON.stringify([ward.id, role.id]));
  return [...teams.values()]
    .flatMap((team) => [...phasesOf(team, cycle, instance.horizon.from)])
    .flatMap(([employee, phase]) =>
      days.flatMap((day, offset) => {
        const shift = cycle[(phase + offset) % cycle.length];
        if (shift === undefined || employee.absentDays.has(day)) return [];
        const ward = employee.ward.id;
        if (whyIneligible(instance, employee, instance.post(ward, shift)!, day)) return [];
        return [{ employee: employee.id, date: dates[offset]!, shift, ward }];
      }),
    );
}

/** Where in the cycle each of a team is on the first day. Those with no history take the places left over. */
function phasesOf(team: readonly Employee[], cycle: Cycle, first: Day): Map<Employee, number> {
  const { length } = cycle;
  const shown = team.map((employee) => phaseInHistory(employee, cycle, first));
  const anchor = shown.find((phase) => phase !== undefined) ?? 0;
  const places = team.map((_, i) => (anchor + Math.floor((i * length) / team.length)) % length);
  const known = shown.filter((phase) => phase !== undefined);
  // Exact places go first, so that nobody's is taken by a neighbour who is merely near it.
  for (let reach = 0; known.length > 0; reach++)
    for (let i = known.length - 1; i >= 0; i--) {
      const near = places.findIndex((place) => [reach, length - reach].includes(Math.abs(place - known[i]!)));
      if (near < 0) continue;
      places.splice(near, 1);
      known.splice(i, 1);
    }
  return new Map(team.map((employee, i) => [employee, shown[i] ?? places.shift()!]));
}

/** The phase that agrees with history furthest back, if it agrees on at least one shift. */
function phaseInHistory({ history }: Employee, cycle: Cycle, first: Day): number | undefined {
  let best: number | undefined;
  let furthest = 0;
  for (let phase = 0; phase < cycle.length; phase++)
    for (let back = 1; back <= cycle.length; back++) {
      const code = cycle.at(phase - back);
      if (code !== history.get(first - back)?.shift.code) break;
      if (code !== undefined && back > furthest) [best, furthest] = [phase, back];
    }
  return best;
}

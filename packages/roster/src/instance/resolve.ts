import { Calendar } from '../calendar/calendar.ts';
import { dayOf } from '../calendar/days.ts';
import type { Case } from '../case/schema.ts';
import { DEFAULT_RELAX, DEFAULT_WEIGHTS, TERMS } from '../names.ts';
import { demandOf } from './demand.ts';
import type { Employee, Instance } from './instance.ts';
import { pairsOf } from './pairs.ts';
import { postOf } from './posts.ts';
import { staffOf } from './staff.ts';

/** Works out a case that `parseCase` has accepted. */
export function resolveCase(source: Case): Instance {
  const calendar = new Calendar(source);
  const horizon = { from: dayOf(source.horizon.from), to: dayOf(source.horizon.to) };
  const byWard = new Map(
    source.wards.map((ward) => [
      ward.id,
      new Map(source.shifts.map((shift) => [shift.code, postOf(ward, shift)])),
    ]),
  );
  const post: Instance['post'] = (ward, shift) => byWard.get(ward)?.get(shift);
  const weights = { ...DEFAULT_WEIGHTS };
  for (const term of TERMS) weights[term] = source.weights?.[term] ?? weights[term];
  const people = staffIndex(staffOf({ source, calendar, horizon, post }));
  return {
    source,
    calendar,
    horizon,
    firstFree: horizon.from,
    posts: [...byWard.values()].flatMap((posts) => [...posts.values()]),
    post,
    ...people,
    pairs: pairsOf({ source, horizon, ...people }),
    demand: demandOf(source, calendar),
    weights,
    fairness: source.fairness ?? 'fte',
    relax: source.relax ?? DEFAULT_RELAX,
  };
}

export function staffIndex(staff: Employee[]): Pick<Instance, 'staff' | 'employee'> {
  const byId = new Map(staff.map((employee) => [employee.id, employee]));
  return { staff, employee: (id) => byId.get(id) };
}

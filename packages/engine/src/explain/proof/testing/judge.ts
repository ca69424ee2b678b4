import {
  type Assignment,
  checkEmployee,
  dateOf,
  dayOf,
  daysOf,
  type Employee,
  type EmployeeReport,
  fitsLine,
  type Instance,
  isOptionalRule,
  type Model,
  monthOf,
  sumOf,
  type Violation,
  weekOf,
} from '@turnario/roster';
import { combinations, frozenShifts } from '../../../testing/index.ts';
import type { Clause } from '../../conflict.ts';

/** Whether a violation is of this clause. The checker dates a passed cap on the last day that adds to it. */
function isOf(clause: Clause, model: Model, { rule, date }: Violation, { months }: EmployeeReport): boolean {
  if (rule !== clause.rule) return false;
  const [day, named] = [dayOf(date), model.firstDay + clause.day];
  if (!clause.side) return day === named;
  // Those of them that have a bound have it on the whole horizon.
  if (isOptionalRule(rule)) return true;
  const periodOf = /Week/.test(rule) ? weekOf : monthOf;
  // What follows the horizon is named by its last day.
  if (periodOf(Math.min(day, model.firstDay + model.horizon.to)).from !== periodOf(named).from) return false;
  if (rule !== 'maxBalanceChange') return true;
  return months.find(({ month }) => date.startsWith(month))!.changeMinutes < 0 === (clause.side === 'under');
}

/** Whether some roster of a tiny case, with any post on any day, keeps these clauses in the checker's eyes. */
export function canAllHold(instance: Instance, model: Model, clauses: Clause[]): boolean {
  const frozen = frozenShifts(instance);
  const lines = clauses.flatMap(({ cover, side }) => {
    if (cover === undefined) return [];
    const { day, value, line } = model.covers[cover]!;
    const { ward, shift } = model.posts[value]!;
    const place = { date: dateOf(model.firstDay + day), ward, shift };
    const pair = instance.pairs[line - instance.source.demand.length];
    if (pair) {
      const sign = pair.rule === 'apart' ? 1 : -1;
      const counts = ({ id }: Employee) => (id === pair.employee ? 1 : id === pair.colleague ? sign : 0);
      return { ...place, counts, holds: (people: number) => people <= Number(pair.rule === 'apart') };
    }
    const entry = instance
      .demand(instance.post(ward, shift)!, model.firstDay + day)
      .find(({ index }) => index === line)!;
    const counts = (employee: Employee) => Number(fitsLine(employee, entry));
    return {
      ...place,
      counts,
      holds: (people: number) => (side === 'under' ? people >= entry.min : people <= entry.cap),
    };
  });

  /** For each way to keep a person's own clauses, which lines they count for. */
  const presences = (employee: Employee, row: number): number[][] => {
    const own = clauses.filter((clause) => clause.row === row);
    const choices = daysOf({ from: instance.firstFree, to: instance.horizon.to }).map(
      (day): Assignment[][] => [
        [],
        ...instance.posts.map(({ shift, ward }) => [
          { employee: employee.id, date: dateOf(day), shift: shift.code, ward: ward.id },
        ]),
      ],
    );
    const found = new Map<string, number[]>();
    for (const shifts of combinations(choices)) {
      const present = lines.map(({ date, ward, shift, counts }) =>
        shifts.some((a) => a.date === date && a.ward === ward && a.shift === shift) ? counts(employee) : 0,
      );
      if (found.has(present.join())) continue;
      const report = checkEmployee(instance, employee, [...frozen, ...shifts]);
      const breaks = report.violations.some((found) =>
        own.some((clause) => isOf(clause, model, found, report)),
      );
      if (!breaks) found.set(present.join(), present);
    }
    return [...found.values()];
  };

  const byPerson = instance.staff.map((employee, row) =>
    presences(employee, row).map((present) => [present]),
  );
  for (const staff of combinations(byPerson)) {
    if (lines.every(({ holds }, nth) => holds(sumOf(staff, (present) => present[nth]!)))) return true;
  }
  return false;
}

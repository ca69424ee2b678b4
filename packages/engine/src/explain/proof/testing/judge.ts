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
  type Model,
  monthOf,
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
    const entry = instance
      .demand(instance.post(ward, shift)!, model.firstDay + day)
      .find(({ index }) => index === line)!;
    return { date: dateOf(model.firstDay + day), ward, shift, entry, side };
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
      const present = lines.map(({ date, ward, shift, entry }) =>
        Number(
          fitsLine(employee, entry) &&
            shifts.some((a) => a.date === date && a.ward === ward && a.shift === shift),
        ),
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
    const holds = lines.every(({ entry, side }, nth) => {
      const people = staff.filter((present) => present[nth]).length;
      return side === 'under' ? people >= entry.min : people <= entry.cap;
    });
    if (holds) return true;
  }
  return false;
}

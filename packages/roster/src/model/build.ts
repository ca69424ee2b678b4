import { dateOf, dayOf, type Period } from '../calendar/days.ts';
import type { Instance } from '../instance/instance.ts';
import type { Assignment } from '../roster.ts';
import { covers } from '../rules/coverage.ts';
import { spreads } from '../rules/fairness.ts';
import { EMPLOYEE_RULES } from '../rules/index.ts';
import { pairCovers } from '../rules/pairs.ts';
import { FREE, type Grid, type Model, OFF } from './model.ts';
import type { Part } from './parts.ts';
import { RowBuilder } from './row-builder.ts';
import { Tables } from './tables.ts';

/** States every rule for one part of a case, or by default for all of it. */
export function buildModel(instance: Instance, part: Part = instance): Model {
  const { horizon, calendar } = instance;
  const worked = part.staff.flatMap(({ history, previous }) => [...history.values(), ...previous.values()]);
  const tables = new Tables(calendar, [...part.posts, ...worked]);
  const rows = part.staff.map((employee) => new RowBuilder(instance, employee, tables));
  for (const row of rows) for (const rule of EMPLOYEE_RULES) rule(row);
  const fairness = spreads(instance, rows, part.posts);

  const timeline = rows
    .map((row) => row.reach())
    .reduce<Period>((a, b) => ({ from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) }), horizon);
  return {
    firstDay: timeline.from,
    dayCount: timeline.to - timeline.from + 1,
    horizon: { from: horizon.from - timeline.from, to: horizon.to - timeline.from },
    posts: tables.posts.map((post) => post && { shift: post.shift.code, ward: post.ward.id }),
    rows: rows.map((row) => row.finish(timeline)),
    covers: [covers, pairCovers].flatMap((rule) => rule(instance, part, tables, timeline.from)),
    spreads: fairness,
  };
}

/** The grid with these shifts on its free days. Those of other people, days or posts are left out. */
export function gridOf(model: Model, assignments: readonly Assignment[] = []): Grid {
  const grid = new Int16Array(model.rows.length * model.dayCount);
  model.rows.forEach(({ fixed }, row) => {
    grid.set(
      fixed.map((value) => (value === FREE ? OFF : value)),
      row * model.dayCount,
    );
  });
  const rows = new Map(model.rows.map(({ employee }, row) => [employee, row]));
  const values = new Map(model.posts.map((post, value) => [`${post?.ward}\n${post?.shift}`, value]));
  for (const { employee, date, ward, shift } of assignments) {
    const row = rows.get(employee);
    if (row === undefined) continue;
    const day = dayOf(date) - model.firstDay;
    if (model.rows[row]!.fixed[day] === FREE)
      grid[row * model.dayCount + day] = values.get(`${ward}\n${shift}`) ?? OFF;
  }
  return grid;
}

/** A grid's shifts in the horizon, frozen ones included. */
export function assignmentsOf(model: Model, grid: Grid): Assignment[] {
  const dates = Array.from({ length: model.dayCount }, (_, day) => dateOf(model.firstDay + day));
  const assignments: Assignment[] = [];
  model.rows.forEach(({ employee }, row) => {
    for (let day = model.horizon.from; day <= model.horizon.to; day++) {
      const post = model.posts[grid[row * model.dayCount + day]!];
      if (post) assignments.push({ employee, date: dates[day]!, shift: post.shift, ward: post.ward });
    }
  });
  return assignments;
}

import { chargesOf, type Cover, type Grid, headcountOf, type Model, unitsPast } from '@turnario/roster/model';
import type { Clause } from '../conflict.ts';
import { banClauses, coverClauses, isHard, patternClauses, tallyClauses } from './clauses.ts';

/** The days on each side of a fault that a scope takes in. */
const RADII = [2, 6, Infinity];

/** A day on which a grid breaks something, and the people who could mend it. */
interface Fault {
  day: number;
  rows: number[];
}

const peopleIn = ({ rows, less }: Cover): number[] => (less ? [...rows, ...less] : rows);

function faultsOf(model: Model, grid: Grid): Fault[] {
  const colleagues = (row: number): number[] =>
    model.rows.flatMap(({ role }, other) => (role === model.rows[row]!.role ? [other] : []));
  const personal = chargesOf(model, grid).flatMap((charge) =>
    isHard(charge) && charge.row !== undefined ? [{ day: charge.day, rows: colleagues(charge.row) }] : [],
  );
  const ofDemand = model.covers
    .filter((cover) =>
      cover.bounds.some((bound) => isHard(bound) && unitsPast(bound, headcountOf(model, grid, cover)) > 0),
    )
    .map((cover) => ({ day: cover.day, rows: peopleIn(cover) }));
  return [...ofDemand, ...personal];
}

/** The clauses of some people within `radius` days of some days, with the lines that only they count for. */
function scope(model: Model, rows: number[], days: number[], radius: number): Clause[] {
  const members = new Set(rows);
  const meets = (from: number, to: number): boolean =>
    radius === Infinity || days.some((day) => from - radius <= day && day <= to + radius);
  const isNear = ({ day }: { day: number }): boolean => meets(day, day);
  return [
    ...model.covers.flatMap((cover, c) =>
      isNear(cover) && peopleIn(cover).every((row) => members.has(row)) ? coverClauses(model, c) : [],
    ),
    ...[...members].flatMap((row) => [
      ...[...banClauses(model, row), ...patternClauses(model, row)].filter(isNear),
      // A few days say nothing about a month's least hours.
      ...tallyClauses(model, row, ({ from, to }) => meets(from, to)).filter(
        ({ side }) => side === 'over' || radius === Infinity,
      ),
    ]),
  ];
}

/** Every hard clause of a model. */
export const wholeScope = (model: Model): Clause[] => scope(model, [...model.rows.keys()], [], Infinity);

/** Sets of clauses round a grid's faults, in which a conflict may lie, smallest first. */
export function scopesNear(model: Model, grid: Grid): Clause[][] {
  const faults = faultsOf(model, grid);
  if (faults.length === 0) return [];
  const days = [...new Set(faults.map(({ day }) => day))];
  const team = faults.flatMap(({ rows }) => rows);
  const scopes = RADII.flatMap((radius) => [
    scope(model, faults[0]!.rows, [faults[0]!.day], radius),
    scope(model, team, days, radius),
    scope(model, [...model.rows.keys()], days, radius),
  ]).sort((a, b) => a.length - b.length);
  // A scope barely smaller than the next would take as long, and is less likely to hold a conflict.
  return scopes.filter(({ length }, nth) => length < 0.7 * (scopes[nth + 1]?.length ?? 0));
}

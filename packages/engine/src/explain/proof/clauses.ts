import {
  type Bound,
  depthOf,
  FREE,
  groupBy,
  HARD,
  type HardRule,
  type Model,
  OFF,
  type Priced,
  type Row,
  type Tally,
} from '@turnario/roster/model';
import { clauseKey } from '../../cp-sat/assumptions.ts';
import type { Clause } from '../conflict.ts';

/** A model's hard statements as clauses, and the model that some of those make. */

export const isHard = ({ price }: Priced): boolean => price === HARD;

export const boundClause = (
  { rule, day, side }: Bound,
  whose: { row: number } | { cover: number },
): Clause => ({ rule: rule as HardRule, day, ...whose, side });

export const distinct = (clauses: Clause[]): Clause[] => [
  ...new Map(clauses.map((clause) => [clauseKey(clause), clause])).values(),
];

function dailyClauses(statements: Row['cells'] | Row['patterns'], row: number): Clause[] {
  const clauses: Clause[] = [];
  for (const { rule, price, from, to } of statements) {
    if (price !== HARD) continue;
    for (let day = from; day <= to; day++) clauses.push({ rule: rule as HardRule, day, row });
  }
  return distinct(clauses);
}

export const banClauses = (model: Model, row: number): Clause[] => dailyClauses(model.rows[row]!.cells, row);

export const patternClauses = (model: Model, row: number): Clause[] =>
  dailyClauses(model.rows[row]!.patterns, row);

export const tallyClauses = (
  model: Model,
  row: number,
  wanted: (tally: Tally) => boolean = () => true,
): Clause[] =>
  distinct(
    model.rows[row]!.tallies.filter(wanted).flatMap(({ bounds }) =>
      bounds.filter(isHard).map((bound) => boundClause(bound, { row })),
    ),
  );

export const coverClauses = (model: Model, cover: number): Clause[] =>
  model.covers[cover]!.bounds.filter(isHard).map((bound) => boundClause(bound, { cover }));

const namedBy =
  (clauses: Clause[]) =>
  (bound: Bound): boolean =>
    isHard(bound) &&
    clauses.some(({ rule, day, side }) => rule === bound.rule && day === bound.day && side === bound.side);

/** A row with no statement but these clauses of its own. */
export function rowWith(row: Row, clauses: Clause[]): Row {
  const byRule = groupBy<Clause, string>(clauses, ({ rule }) => rule);
  const daily = <Statement extends Row['cells' | 'patterns'][number]>(statements: Statement[]): Statement[] =>
    statements
      .filter(isHard)
      .flatMap((statement) =>
        (byRule.get(statement.rule) ?? [])
          .filter(({ day }) => statement.from <= day && day <= statement.to)
          .map(({ day }) => ({ ...statement, from: day, to: day })),
      );
  const tallies = row.tallies
    .map((tally) => ({ ...tally, bounds: tally.bounds.filter(namedBy(clauses)) }))
    .filter(({ bounds }) => bounds.length > 0);
  return { ...row, cells: daily(row.cells), patterns: daily(row.patterns), tallies };
}

/** The model with no statement but these clauses. Rows and covers keep their positions. */
export function modelWith(model: Model, clauses: Clause[]): Model {
  const byRow = groupBy(clauses, ({ row }) => row);
  const byCover = groupBy(clauses, ({ cover }) => cover);
  return {
    ...model,
    rows: model.rows.map((row, r) => rowWith(row, byRow.get(r) ?? [])),
    covers: model.covers.map((cover, c) => ({
      ...cover,
      bounds: cover.bounds.filter(namedBy(byCover.get(c) ?? [])),
    })),
    spreads: [],
  };
}

/** Whether a day off adds nothing to a tally on `day`, be it that day or the one before. */
function restAddsNothing({ posts }: Model, row: Row, { adds, from }: Tally, day: number): boolean {
  if (!('mark' in adds)) return adds[day - from]![OFF] === 0;
  const marks = row.marks[day]!;
  return posts.every((_, value) => ((marks[value * posts.length + OFF]! | marks[value]!) & adds.mark) === 0);
}

/**
 * Fixes at `OFF` the cells that no statement can want otherwise. That loses no legal grid's worth, so a proof on
 * the smaller model holds for the given one.
 */
export function withIdleCellsOff(model: Model): Model {
  const inPlay = model.rows.map(() => new Uint8Array(model.dayCount));
  for (const { day, rows, less = [], bounds } of model.covers) {
    if (bounds.length > 0) for (const row of [...rows, ...less]) inPlay[row]![day] = 1;
  }
  const rows = model.rows.map((row, r) => {
    const play = (from: number, to: number): unknown => inPlay[r]!.fill(1, Math.max(0, from), to + 1);
    for (const { from, to, units } of row.cells) if (units[OFF]! > 0) play(from, to);
    for (const { from, to, steps } of row.patterns) play(from - steps.length - depthOf(steps), to);
    for (const tally of row.tallies) {
      const wantsMore = tally.bounds.some(({ side }) => side === 'under');
      for (let day = tally.from; day <= tally.to; day++) {
        if (wantsMore || !restAddsNothing(model, row, tally, day)) play(day - 1, day);
      }
    }
    return {
      ...row,
      fixed: row.fixed.map((value, day) => (value === FREE && !inPlay[r]![day] ? OFF : value)),
    };
  });
  return { ...model, rows };
}

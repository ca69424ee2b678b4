import type { Model, Priced } from '@turnario/roster/model';

/** The same model with other prices. A price of 0 turns a statement off. */
export function repriced(model: Model, priceOf: (statement: Priced) => number): Model {
  const each = <Statement extends Priced>(statements: Statement[]): Statement[] =>
    statements.map((statement) => ({ ...statement, price: priceOf(statement) }));
  return {
    ...model,
    rows: model.rows.map((row) => ({
      ...row,
      cells: each(row.cells),
      patterns: each(row.patterns),
      tallies: row.tallies.map((tally) => ({ ...tally, bounds: each(tally.bounds) })),
    })),
    covers: model.covers.map((cover) => ({ ...cover, bounds: each(cover.bounds) })),
    spreads: each(model.spreads),
  };
}

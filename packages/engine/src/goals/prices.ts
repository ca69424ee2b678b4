import { type Bound, HARD, type Model, type Priced } from '@turnario/roster/model';
import { stepOf } from '../search/tallies.ts';

/** Visits every statement, with about how many of its units one shift makes. */
export function eachStatement(model: Model, visit: (statement: Priced | Bound, step: number) => void): void {
  for (const { cells, patterns, tallies } of model.rows) {
    for (const statement of [...cells, ...patterns]) visit(statement, 1);
    for (const tally of tallies) {
      const step = stepOf(tally);
      for (const bound of tally.bounds) visit(bound, step);
    }
  }
  for (const { bounds } of model.covers) for (const bound of bounds) visit(bound, 1);
  for (const spread of model.spreads) visit(spread, 1);
}

/** The most that any one statement charges for one shift; 1 if nothing has a price. */
export function dearestPrice(model: Model): number {
  let dearest = 0;
  eachStatement(model, ({ price }, step) => price !== HARD && (dearest = Math.max(dearest, price * step)));
  return dearest || 1;
}

import {
  cellsOf,
  type Grid,
  type Instance,
  type Model,
  raisedTo,
  rowMarks,
  type Term,
} from '@turnario/roster';
import { dearestPrice } from './prices.ts';

const RESTS: readonly string[] = ['shortRest', 'weeklyRest'] satisfies Term[];
/** No two repairs of equal size differ in objective by this many times its dearest price. */
const LEAD = 100;

/**
 * The model whose optimum is the repair: `stability` plus the short and missed rests that are not in the previous
 * roster come first, at a price that the whole objective cannot outbid, and that breaks ties. `change` is the price
 * of one change.
 */
export function repairModel(
  model: Model,
  previous: Grid,
  { weights }: Instance,
): { model: Model; change: number } {
  const scale = (LEAD * dearestPrice(model)) / finestDifference(weights);
  const rows = model.rows.map((row, r) => {
    const marks = rowMarks(model, row, cellsOf(model, previous, r));
    const added = row.patterns
      .filter(({ rule }) => RESTS.includes(rule))
      .map((pattern) => ({ ...pattern, price: scale * pattern.price, raised: raisedTo(pattern, marks) }));
    const cells = row.cells.map((cell) =>
      cell.rule === 'stability' ? { ...cell, price: (scale + 1) * cell.price } : cell,
    );
    return { ...row, cells, patterns: [...row.patterns, ...added] };
  });
  return { model: { ...model, rows }, change: scale * weights.stability };
}

/** The least by which two repairs' first measures can differ, where they differ by a few changes and rests. */
function finestDifference({ stability, shortRest, weeklyRest }: Instance['weights']): number {
  let finest = stability;
  for (let short = -3; short <= 3; short++) {
    for (let weekly = -3; weekly <= 3; weekly++) {
      const rests = short * shortRest + weekly * weeklyRest;
      const difference = Math.abs(rests - Math.round(rests / stability) * stability);
      if (difference > stability / 100) finest = Math.min(finest, difference);
    }
  }
  return finest;
}

/** A repair moves nobody needlessly even with `stability` off: a change then costs a sliver of a rest. */
export function withStability(instance: Instance): Instance {
  const { stability, shortRest, weeklyRest } = instance.weights;
  if (stability > 0) return instance;
  const rests = [shortRest, weeklyRest].filter((weight) => weight > 0);
  const sliver = rests.length > 0 ? Math.min(...rests) / 64 : 1;
  return { ...instance, weights: { ...instance.weights, stability: sliver } };
}

import {
  type Bound,
  cellsOf,
  chargesOf,
  type Grid,
  HARD,
  type HardRule,
  headcountOf,
  type Model,
  raisedTo,
  rowMarks,
  tallySum,
  unitsPast,
} from '@turnario/roster/model';
import { repriced } from '../cp-sat/index.ts';
import { stepOf } from '../search/tallies.ts';
import { dearestPrice, eachStatement } from './prices.ts';

/** One unit of a rule outweighs this many shifts' worth of the rule that gives way before it. */
const LEAD = 20;
/** What a shortfall's last minute costs beyond its first: enough to share it out, too little to add to it. */
const SHARING = 0.05;
const MAX_SHARING_STEPS = 48;

export interface Relaxed {
  model: Model;
  /** What the last rule to give way charges for one shift. */
  stake: number;
}

/** The model in which these rules give way in strict order, the first first, and only then does the objective count. */
export function strictlyRelaxed(model: Model, rules: readonly HardRule[]): Relaxed {
  let stake = dearestPrice(model);
  const prices = new Map<string, number>();
  for (const [rule, step] of stepsOf(model, rules)) {
    const price = stake * (step > 1 && prices.size === 0 ? 2 : LEAD);
    prices.set(rule, price);
    stake = price * step;
  }
  return { model: priced(model, prices), stake };
}

/** The same with prices that the objective can still be felt beside: a shift's worth of the last rule costs `stake`. */
export function gentlyRelaxed(model: Model, rules: readonly HardRule[], stake: number): Relaxed {
  const steps = [...stepsOf(model, rules)];
  const prices = new Map(steps.map(([rule, step], nth) => [rule, (stake * (nth + 1)) / steps.length / step]));
  return { model: priced(model, prices), stake };
}

/** Those of the rules that the model states, in order, each with the units that one shift makes. */
function stepsOf(model: Model, rules: readonly HardRule[]): Map<string, number> {
  const steps = new Map<string, number>();
  eachStatement(model, ({ rule }, step) => steps.set(rule, Math.max(step, steps.get(rule) ?? 1)));
  return new Map(rules.filter((rule) => steps.has(rule)).map((rule) => [rule, steps.get(rule)!]));
}

function priced(model: Model, prices: Map<string, number>): Model {
  const relaxed = repriced(model, ({ rule, price }) => prices.get(rule) ?? price);
  for (const tally of relaxed.rows.flatMap((row) => row.tallies)) {
    tally.bounds = tally.bounds.flatMap((bound) =>
      bound.price === HARD ? bound : shared(bound, stepOf(tally)),
    );
  }
  return relaxed;
}

/** Makes a shortfall dearer the greater a share it is of what the person is owed, so that all lose a like share. */
function shared(bound: Bound, step: number): Bound[] {
  const { owed, price, at } = bound;
  if (!owed) return [bound];
  const stride = Math.ceil(Math.max(step / 2, at / MAX_SHARING_STEPS));
  const bounds = [{ ...bound, price: price * (1 + (SHARING * (owed.at - at + stride / 2)) / owed.whole) }];
  for (let lower = at - stride; lower > 0; lower -= stride) {
    bounds.push({ ...bound, at: lower, price: (price * SHARING * stride) / owed.whole });
  }
  return bounds;
}

/** The rules, up to the last of them that a grid breaks. Those after it need not give way. */
export function rulesNeeded(model: Model, grid: Grid, rules: readonly HardRule[]): readonly HardRule[] {
  const broken = new Set(chargesOf(model, grid).map(({ rule }) => rule));
  return rules.slice(0, rules.findLastIndex((rule) => broken.has(rule)) + 1);
}

/** The model that allows a grid's breaches, each where it is and no greater, and no others. */
export function pardoned(model: Model, grid: Grid): Model {
  const moved = (bounds: Bound[], sum: number): Bound[] =>
    bounds.map((bound) =>
      bound.price === HARD && unitsPast(bound, sum) > 0 ? { ...bound, at: sum } : bound,
    );
  const rows = model.rows.map((row, r) => {
    const cells = cellsOf(model, grid, r);
    const marks = rowMarks(model, row, cells);
    return {
      ...row,
      cells: row.cells.flatMap((cell) => {
        const days = Array.from({ length: cell.to - cell.from + 1 }, (_, nth) => cell.from + nth);
        const isBroken = (day: number): boolean => cell.units[cells[day]!]! > 0;
        if (cell.price !== HARD || !days.some(isBroken)) return cell;
        return days.filter((day) => !isBroken(day)).map((day) => ({ ...cell, from: day, to: day }));
      }),
      patterns: row.patterns.map((p) => (p.price === HARD ? { ...p, raised: raisedTo(p, marks) } : p)),
      tallies: row.tallies.map((tally) => ({
        ...tally,
        bounds: moved(tally.bounds, tallySum(tally, cells, marks)),
      })),
    };
  });
  const covers = model.covers.map((cover) => ({
    ...cover,
    bounds: moved(cover.bounds, headcountOf(model, grid, cover)),
  }));
  return { ...model, rows, covers };
}

import { sumOf } from '../collections.ts';
import {
  type Bound,
  type Cover,
  type Grid,
  HARD,
  type MarkTest,
  type Model,
  OFF,
  type Pattern,
  type Priced,
  type Row,
  type Step,
  type Tally,
} from './model.ts';

/** What the vocabulary means, in its plainest form. The solvers are tested against this. */

/** One statement that a grid breaks or pays for. */
export interface Charge extends Priced {
  units: number;
  /** Absent for a cover and a spread. */
  row?: number;
  day: number;
}

export interface Totals {
  /** The sum of price × units over all that is not hard. */
  cost: number;
  /** The units of all that is hard: 0 in a legal grid. */
  breaches: number;
}

export const cellsOf = (model: Model, grid: Grid, row: number): Int16Array =>
  grid.subarray(row * model.dayCount, (row + 1) * model.dayCount);

export const marksOn = (model: { posts: unknown[] }, row: Row, cells: Int16Array, day: number): number =>
  row.marks[day]![(cells[day - 1] ?? OFF) * model.posts.length + cells[day]!]!;

/** How many of a pattern's steps match in the window that ends on `lastDay`, given each day's marks. */
export function matches(
  { steps }: Pick<Pattern, 'steps'>,
  marks: ArrayLike<number>,
  lastDay: number,
): number {
  let count = 0;
  let day = lastDay - steps.length;
  for (const step of steps) if (stepMatches(step, marks, ++day)) count++;
  return count;
}

const holds = ({ mark, is }: MarkTest, marks = 0): boolean => ((marks & mark) !== 0) === is;

export function stepMatches(step: Step, marks: ArrayLike<number>, day: number): boolean {
  if (holds(step, marks[day])) return true;
  for (const probes of step.or ?? [])
    if (probes.every((probe) => holds(probe, marks[day - probe.back]))) return true;
  return false;
}

/** The furthest that any step looks back from its own day. */
export const depthOf = (steps: readonly Step[]): number =>
  steps.reduce((most, { or = [] }) => or.flat().reduce((most, { back }) => Math.max(most, back), most), 0);

/** The number that a cover's bounds apply to. */
export function headcountOf({ dayCount }: Model, grid: Grid, { day, value, rows, less = [] }: Cover): number {
  const present = (row: number): number => Number(grid[row * dayCount + day] === value);
  return sumOf(rows, present) - sumOf(less, present);
}

/** The `raised` that lets a pattern match, window by window, as far as it does on days with these marks. */
export function raisedTo(pattern: Pattern, marks: readonly number[]): Map<number, number> {
  const raised = new Map(pattern.raised);
  for (let day = pattern.from; day <= pattern.to; day++) {
    const matched = matches(pattern, marks, day);
    if (matched > (raised.get(day) ?? pattern.most)) raised.set(day, matched);
  }
  return raised;
}

export const rowMarks = (model: { posts: unknown[] }, row: Row, cells: Int16Array): number[] =>
  row.marks.map((_, day) => marksOn(model, row, cells, day));

export function tallySum(tally: Tally, cells: Int16Array, marks: ArrayLike<number>): number {
  const { from, to, adds } = tally;
  let sum = 0;
  for (let day = from; day <= to; day++) {
    sum += 'mark' in adds ? Number((marks[day]! & adds.mark) !== 0) : adds[day - from]![cells[day]!]!;
  }
  return sum;
}

export const unitsPast = (bound: Pick<Bound, 'side' | 'at'>, sum: number): number =>
  Math.max(0, bound.side === 'over' ? sum - bound.at : bound.at - sum);

/** Every charge on a grid. */
export function chargesOf(model: Model, grid: Grid): Charge[] {
  const charges: Charge[] = [];
  const charge = ({ rule, price }: Priced, units: number, day: number, row?: number): void => {
    if (units > 0) charges.push({ rule, price, units, day, row });
  };

  const sums = model.rows.map((row, r) => {
    const cells = cellsOf(model, grid, r);
    const marks = rowMarks(model, row, cells);
    for (const cell of row.cells) {
      for (let day = cell.from; day <= cell.to; day++) charge(cell, cell.units[cells[day]!]!, day, r);
    }
    for (const pattern of row.patterns) {
      for (let day = pattern.from; day <= pattern.to; day++) {
        charge(
          pattern,
          Number(matches(pattern, marks, day) > (pattern.raised.get(day) ?? pattern.most)),
          day,
          r,
        );
      }
    }
    return row.tallies.map((tally) => {
      const sum = tallySum(tally, cells, marks);
      for (const bound of tally.bounds) charge(bound, unitsPast(bound, sum), bound.day, r);
      return sum;
    });
  });

  for (const cover of model.covers) {
    const people = headcountOf(model, grid, cover);
    for (const bound of cover.bounds) charge(bound, unitsPast(bound, people), cover.day);
  }

  for (const spread of model.spreads) {
    const counted = spread.members.map((m) => ({ ...m, count: m.offset + sums[m.row]![m.tally]! }));
    const total = sumOf(counted, ({ mix, count }) => mix * count);
    const units = sumOf(counted, ({ weight, share, count }) => weight * Math.abs(count - share * total));
    charge(spread, units, model.horizon.to);
  }
  return charges;
}

export function totalsOf(model: Model, grid: Grid): Totals {
  const charges = chargesOf(model, grid);
  return {
    cost: sumOf(charges, ({ price, units }) => (price === HARD ? 0 : price * units)),
    breaches: sumOf(charges, ({ price, units }) => (price === HARD ? units : 0)),
  };
}

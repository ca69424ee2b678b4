import {
  type Bound,
  cellsOf,
  type Grid,
  HARD,
  headcountOf,
  type Model,
  sumOf,
  unitsPast,
} from '@turnario/roster/model';
import { hardRange } from '../search/limits.ts';
import { Beam, type Limit } from './beam.ts';
import type { Work } from './clock.ts';
import type { Desk } from './desk.ts';
import type { Sums } from './sums.ts';
import type { Trader } from './traders.ts';

/** In the model's dearest price: what changing a cell costs, and what a hard cover does. */
const CHANGE = 1.1;
const HARD_COVER = 4;
/** Each try goes on from the last, with a higher penalty in that price, and at last a wider beam. */
const TRIES = [4, 12, 50, 200, 200].map((penalty, nth) => ({
  penalty,
  width: 24 * 2 ** Math.max(0, nth - 1),
}));

/** Turns rows that break their own rules into the nearest ones that do not, at the least cost to demand. */
export class Mender {
  /** By cover: its people in the grid. */
  private readonly people: number[];

  constructor(
    private readonly model: Model,
    private readonly grid: Grid,
    private readonly sums: Sums,
    private readonly desk: Desk,
    private readonly dearest: number,
  ) {
    this.people = model.covers.map((cover) => headcountOf(model, grid, cover));
    desk.work += sumOf(model.covers, ({ rows }) => rows.length);
  }

  /** Rewrites a trader's row of the grid. Says whether it is now legal; if not, it is as near as was found. */
  *mend(trader: Trader): Work<boolean> {
    this.count(trader.row, -1);
    const isLegal = yield* this.rewrite(trader);
    this.count(trader.row, 1);
    return isLegal;
  }

  private count(row: number, sign: number): void {
    cellsOf(this.model, this.grid, row).forEach((value, day) => {
      for (const [cover, amount] of this.sums.coversOf(row, day, value)) this.people[cover]! += sign * amount;
    });
  }

  private *rewrite({ row, blend, priced }: Trader): Work<boolean> {
    const cells = cellsOf(this.model, this.grid, row);
    const { days, values, biases } = blend.whole.slots;
    const prices = this.pricesFor(row);
    const limits = priced.map(({ sum }) => this.limitOf(sum));
    for (const { penalty, width } of TRIES) {
      days.forEach((day, slot) => (biases[slot] = values[slot] === cells[day] ? 0 : CHANGE * this.dearest));
      const { slots, isLegal } = new Beam(blend.whole, prices, limits, this.desk).search(
        penalty * this.dearest,
        width,
      );
      biases.fill(0);
      for (const slot of slots) cells[days[slot]!] = values[slot]!;
      yield;
      if (isLegal) return true;
    }
    return false;
  }

  /** What this row's presence adds to the cost of each cover, with everyone else where they are. */
  private pricesFor(row: number): Float64Array {
    const { model, dearest } = this;
    const prices = new Float64Array(this.sums.all.length);
    model.covers.forEach((cover, sum) => {
      const people = this.people[sum]!;
      const below = cover.less?.includes(row) ? people - 1 : people;
      const added = (bound: Bound): number => unitsPast(bound, below + 1) - unitsPast(bound, below);
      prices[sum] = sumOf(
        cover.bounds,
        (bound) => (bound.price === HARD ? HARD_COVER * dearest : bound.price) * added(bound),
      );
    });
    this.desk.work += 4 * model.covers.length;
    return prices;
  }

  private limitOf(sum: number): Limit {
    const { bounds, step } = this.sums.all[sum]!;
    const { least, most } = hardRange(bounds);
    return { sum, least: least / step, most: most / step };
  }
}

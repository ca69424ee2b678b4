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
import type { Random } from '../search/random.ts';
import { Beam } from './beam.ts';
import type { Work } from './clock.ts';
import type { Desk } from './desk.ts';
import { type Limit, steer } from './steer.ts';
import type { Sums } from './sums.ts';
import type { Trader, Traders } from './traders.ts';

/** In the model's dearest price: what a hard cover costs, and the first stride of a limit's price. */
const HARD_COVER = 4;
const STRIDE = 0.25;
/** In that price too: the noise that keeps equally good changes from all being made at once. */
const NOISE = 0.05;
const MOST_FOLDED_ARCS = 400_000;

/** One go at a row: prices steer it to within `near` steps of its limits, and a beam of some `width` does the rest. */
interface Try {
  /** Whether it first folds in the limit that the last try priced highest. */
  folds?: boolean;
  near: number;
  /** In the model's dearest price: what changing a cell costs, and a step past a limit. */
  change: number;
  penalty: number;
  width: number;
}

const AFRESH: Try = { near: 0, change: 0, penalty: 12, width: 24 };
const GENTLY: Try = { near: 2, change: 1.1, penalty: 4, width: 24 };
/** Each goes on from where the last one ended. */
const RETRIES: Try[] = [
  { near: 0, change: 1.1, penalty: 12, width: 24 },
  { folds: true, near: 0, change: 1.1, penalty: 50, width: 48 },
  { folds: true, near: 0, change: 1.1, penalty: 200, width: 96 },
  { near: 0, change: 1.1, penalty: 200, width: 192 },
];

/** What a mender shares with the rest of its thread's planner. */
export interface Kit {
  sums: Sums;
  traders: Traders;
  desk: Desk;
  random: Random;
  dearest: number;
}

/** Rewrites rows of a grid, one at a time, so that each keeps its own rules at the least cost to demand. */
export class Mender {
  /** By cover: its people in the grid. */
  private readonly people: number[];

  constructor(
    private readonly model: Model,
    private readonly grid: Grid,
    private readonly kit: Kit,
  ) {
    this.people = model.covers.map((cover) => headcountOf(model, grid, cover));
    kit.desk.work += sumOf(model.covers, ({ rows }) => rows.length);
  }

  /** Changes a row as little as it can. Says whether it is now legal; if not, it is as near as was found. */
  mend(trader: Trader): Work<boolean> {
    return this.rewrite(trader, GENTLY);
  }

  /** The same, with no regard for what the row held. */
  draft(trader: Trader): Work<boolean> {
    return this.rewrite(trader, AFRESH);
  }

  private *rewrite(trader: Trader, first: Try): Work<boolean> {
    this.count(trader.row, -1);
    const prices = this.pricesFor(trader.row);
    let isLegal = false;
    for (const attempt of [first, ...RETRIES]) {
      if (attempt.folds) trader = this.withDearestFolded(trader, prices);
      isLegal = this.attempt(trader, prices, attempt);
      yield;
      if (isLegal) break;
    }
    this.count(trader.row, 1);
    return isLegal;
  }

  private count(row: number, sign: number): void {
    cellsOf(this.model, this.grid, row).forEach((value, day) => {
      for (const [cover, amount] of this.kit.sums.coversOf(row, day, value))
        this.people[cover]! += sign * amount;
    });
  }

  /** No price may pick out the few legal paths of a row with little slack. Such a row has little to fold, though. */
  private withDearestFolded(trader: Trader, prices: Float64Array): Trader {
    const dearest = trader.priced.toSorted((a, b) => Math.abs(prices[b.sum]!) - Math.abs(prices[a.sum]!));
    return this.kit.traders.folded(trader, dearest.slice(0, 1), MOST_FOLDED_ARCS) ?? trader;
  }

  private attempt({ row, blend, priced }: Trader, prices: Float64Array, attempt: Try): boolean {
    const { desk, random, dearest } = this.kit;
    const { near, change, penalty, width } = attempt;
    const cells = cellsOf(this.model, this.grid, row);
    const { days, values, biases } = blend.whole.slots;
    const limits = priced.map(({ sum }) => this.limitOf(sum));
    days.forEach((day, slot) => {
      biases[slot] = values[slot] === cells[day] ? 0 : (change + NOISE * random.luck()) * dearest;
    });
    let path = steer(blend.whole, prices, limits, { stride: STRIDE * dearest, near }, desk);
    if (!path.isLegal) path = new Beam(blend.whole, prices, limits, desk).search(penalty * dearest, width);
    biases.fill(0);
    for (const slot of path.slots) cells[days[slot]!] = values[slot]!;
    return path.isLegal;
  }

  /** What this row's presence adds to the cost of each cover, with everyone else where they are. */
  private pricesFor(row: number): Float64Array {
    const { model } = this;
    const { sums, desk, dearest } = this.kit;
    const prices = new Float64Array(sums.all.length);
    model.covers.forEach((cover, sum) => {
      const people = this.people[sum]!;
      const below = cover.less?.includes(row) ? people - 1 : people;
      const added = (bound: Bound): number => unitsPast(bound, below + 1) - unitsPast(bound, below);
      prices[sum] = sumOf(
        cover.bounds,
        (bound) => (bound.price === HARD ? HARD_COVER * dearest : bound.price) * added(bound),
      );
    });
    desk.work += 4 * model.covers.length;
    return prices;
  }

  private limitOf(sum: number): Limit {
    const { bounds, step } = this.kit.sums.all[sum]!;
    const { least, most } = hardRange(bounds);
    return { sum, least: least / step, most: most / step };
  }
}

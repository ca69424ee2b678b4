import { cellsOf, type Grid, type Model, sumOf } from '@turnario/roster/model';
import type { Stint, Work } from './clock.ts';
import { type Momentum, Prices } from './prices.ts';
import type { Sums } from './sums.ts';
import type { Trader, Traders } from './traders.ts';

/** How many times prices move before each row's likely paths are looked at again. */
const TRADES_PER_ROUND = 6;
const STEADY: Momentum = { onward: 0.99, overshot: 0.95, braking: 0.3 };
/** Arcs: the most in a row of patterns alone, and in all rows, which is about a gigabyte. */
const MOST_PLAIN_ARCS = 400_000;
const MOST_ARCS_IN_ALL = 20e6;

/** Who trades and at what prices, kept so that a market can go back to it. */
export interface Standing {
  temperature: number;
  traders: Trader[];
  multipliers: Float64Array;
}

/** Every row choosing for itself, and prices that move until the choices meet demand. */
export class Market {
  readonly prices: Prices;
  /** By how many steps the sums missed their bounds at the last trade. */
  missed = 0;

  constructor(
    readonly model: Model,
    private readonly sums: Sums,
    readonly traders: Trader[],
  ) {
    this.prices = new Prices(sums.all, sums.sharings);
  }

  standingAt(temperature: number): Standing {
    return { temperature, traders: [...this.traders], multipliers: this.prices.multipliers.slice() };
  }

  restore({ traders, multipliers }: Standing): void {
    this.prices.restore(multipliers);
    for (const trader of traders) {
      this.seat(trader);
      trader.blend.whole.slots.biases.fill(0);
      trader.blend.confine(trader.blend.whole);
    }
  }

  /** Puts a trader in its row's place. */
  seat(trader: Trader): void {
    this.traders[trader.row] = trader;
    for (const count of this.sums.bounded[trader.row]!)
      this.prices.waive(count.sum, !trader.priced.includes(count));
  }

  /** A lower bound on the cost of every grid that the rows' networks hold, provided that no slot has a bias. */
  survey(temperature: number): number {
    const { prices, traders } = this;
    return prices.rebate + sumOf(traders, ({ blend }) => blend.survey(prices.values, temperature));
  }

  *trade(temperature: number, momentum: Momentum): Work {
    const { traders, prices } = this;
    for (let trade = 0; trade < TRADES_PER_ROUND; trade++) {
      prices.totals.fill(0);
      prices.variances.fill(0);
      for (const { blend } of traders) {
        blend.weigh(prices.values);
        blend.addTo(prices.totals, prices.variances);
      }
      this.missed = prices.adjust(temperature, momentum);
      yield;
    }
  }

  /** Finds the prices by way of ever lower temperatures, telling of the bound at each. */
  *cool(from: number, to: number, stint: Stint, onBound?: (bound: number) => void): Work {
    while (!stint.isOver) {
      const temperature = from * (to / from) ** stint.next();
      const bound = this.survey(temperature);
      onBound?.(bound);
      yield;
      yield* this.trade(temperature, STEADY);
    }
  }

  /** Each cell's likeliest value. */
  grid(): Grid {
    const grid = new Int16Array(this.traders.length * this.model.dayCount);
    for (const { row, blend } of this.traders) blend.writeTo(cellsOf(this.model, grid, row));
    return grid;
  }
}

/** The market with every tally priced; undefined if it is too large, or some row has no path. */
export function* plainMarket(model: Model, sums: Sums, traders: Traders): Work<Market | undefined> {
  const seated: Trader[] = [];
  let room = MOST_ARCS_IN_ALL;
  for (const row of model.rows.keys()) {
    const trader = traders.plain(row, MOST_PLAIN_ARCS);
    if (!trader || (room -= trader.blend.whole.tails.length) < 0) return undefined;
    seated.push(trader);
    yield;
  }
  return new Market(model, sums, seated);
}

import type { Model } from '@turnario/roster/model';
import { pricesOf } from '../search/schedule.ts';
import type { Clock, Work } from './clock.ts';
import type { Desk } from './desk.ts';
import { costGrain } from './divisor.ts';
import { Market, type Standing } from './market.ts';
import type { Network } from './network.ts';
import { Sums } from './sums.ts';
import { type Trader, Traders } from './traders.ts';

/** Prices are found from this share of the model's dearest price down to these shares of its cheapest. */
const HOT = 0.3;
const DIVING = [0.3, 0.1, 0.03];
const BOUND_ALONE = { from: 2, to: 0.02 };
const SHARPEST = 0.003;
/** Folding changes what prices should be, so they are found again from this share of the cheapest price. */
const REHEATED = 4.5;
const ROUNDS = { plain: 50, folded: 25, cooler: 10, sharp: 50, alone: 60 };
/** Arcs: the most in a row of patterns alone; in a folded row; and in all rows, for each second of the run. */
const MOST_PLAIN_ARCS = 400_000;
const MOST_FOLDED_ARCS = 40_000;
const ARCS_PER_SECOND = 25_000;
const MOST_SECONDS = 60;
/** About a gigabyte. */
const MOST_ARCS_IN_ALL = 20e6;
/** A tally that is further than this many shifts from every bound is not worth folding. */
const NEAR = 1.5;
/** Longer patterns multiply a graph's size and add little to a bound. */
const LONGEST_PATTERN_IN_BOUND = 4;
/** More than rounding can add to a bound, as a share of it. */
const ROUNDING = 1e-9;

/** Builds a model's market and finds its prices, which prove a lower bound and are where every dive starts. */
export class Opening {
  /** The model's cheapest and dearest usual price. */
  readonly scale: { cheapest: number; dearest: number };
  /** The market at each temperature that is worth diving from, warmest first. */
  readonly standings: Standing[] = [];
  readonly traders: Traders;
  readonly sums: Sums;
  private readonly grain: number;
  /** The highest bound found, and the prices that prove it once tallies are folded. */
  private proven = 0;
  private proof: { bound: number; prices: Float64Array } | undefined;

  constructor(
    private readonly model: Model,
    private readonly desk: Desk,
    private readonly clock: Clock,
  ) {
    const prices = pricesOf(model).map(({ price }) => price);
    this.scale = { cheapest: Math.min(...prices), dearest: Math.max(...prices) };
    this.grain = costGrain(model);
    this.sums = new Sums(model);
    this.traders = new Traders(model, this.sums, desk);
  }

  /** No legal grid costs less. */
  get bound(): number {
    const { grain } = this;
    const safe = Math.max(0, this.proven - ROUNDING * (this.proven + this.scale.dearest));
    return grain > 0 ? grain * Math.ceil(safe / grain) : safe;
  }

  /** Proves a bound as cheaply as it can, for a model that some other method plans. */
  *boundAlone(): Work {
    const { model, scale } = this;
    const rows = model.rows.map((row) => ({
      ...row,
      patterns: row.patterns.filter(({ steps }) => steps.length <= LONGEST_PATTERN_IN_BOUND),
    }));
    const market = yield* this.plainMarket(new Traders({ ...model, rows }, this.sums, this.desk));
    const stint = this.clock.stint(ROUNDS.alone, 0.95);
    if (market)
      yield* market.cool(
        BOUND_ALONE.from * scale.cheapest,
        BOUND_ALONE.to * scale.cheapest,
        stint,
        this.note,
      );
  }

  /** Finds the standings of a plain market, for a run of about `seconds`, and leaves it at the middle one. */
  *open(market: Market, seconds: number): Work {
    const { clock, scale } = this;
    const [warm, ...cooler] = DIVING.map((share) => share * scale.cheapest) as [number, ...number[]];
    yield* market.cool(HOT * scale.dearest, warm, clock.stint(ROUNDS.plain, 0.2), this.note);

    const arcs = (ARCS_PER_SECOND * Math.min(seconds, MOST_SECONDS)) / market.traders.length;
    const folded = yield* this.foldBinding(market, Math.min(MOST_FOLDED_ARCS, arcs));
    if (folded)
      yield* market.cool(REHEATED * scale.cheapest, warm, clock.stint(ROUNDS.folded, 0.15), this.note);
    this.standings.push(market.standingAt(warm));
    for (const temperature of cooler) {
      const from = this.standings.at(-1)!.temperature;
      yield* market.cool(from, temperature, clock.stint(ROUNDS.cooler, 0.04), this.note);
      this.standings.push(market.standingAt(temperature));
    }
    market.restore(this.standings[1]!);
  }

  /** Cools further than a dive needs, for the bound's sake. It does so only once. */
  *sharpen(market: Market): Work {
    if (this.proof) return;
    const coolest = this.standings.at(-1)!;
    market.restore(coolest);
    const stint = this.clock.stint(ROUNDS.sharp, 0.2);
    yield* market.cool(coolest.temperature, SHARPEST * this.scale.cheapest, stint, (bound) => {
      this.note(bound);
      if (bound > (this.proof?.bound ?? -Infinity))
        this.proof = { bound, prices: market.prices.values.slice() };
    });
  }

  /** Each network without the paths whose price alone shows that they are in no grid as cheap as `cost`. */
  worthKeeping(networks: Network[], cost: number): Network[] {
    const { bound, prices } = this.proof!;
    const reach = cost - bound + ROUNDING * (cost + this.scale.dearest);
    return this.standings[0]!.traders.map(({ row, blend }) => {
      blend.whole.slots.biases.fill(0);
      return blend.trimmed(networks[row]!, prices, reach) ?? networks[row]!;
    });
  }

  private readonly note = (bound: number): void => {
    if (bound > this.proven) this.proven = bound;
  };

  /** The market with every tally priced; undefined if it is too large, or some row has no path. */
  *plainMarket(traders = this.traders): Work<Market | undefined> {
    const seated: Trader[] = [];
    let room = MOST_ARCS_IN_ALL;
    for (const row of this.model.rows.keys()) {
      const trader = traders.plain(row, MOST_PLAIN_ARCS);
      if (!trader || (room -= trader.blend.whole.tails.length) < 0) return undefined;
      seated.push(trader);
      yield;
    }
    return new Market(this.model, this.sums, seated);
  }

  /** Folds each row's tallies in, those that bind hardest first, and says whether any had room. */
  private *foldBinding(market: Market, mostArcs: number): Work<boolean> {
    const { prices } = market;
    const pressure = (sum: number): number => Math.abs(prices.multipliers[sum]!);
    let hasFolded = false;
    for (const trader of market.traders) {
      const binding = trader.priced
        .filter(({ sum }) => pressure(sum) > 0 || prices.room(sum) <= NEAR)
        .sort((a, b) => pressure(b.sum) - pressure(a.sum) || prices.room(a.sum) - prices.room(b.sum));
      const folded = this.traders.folded(trader, binding, mostArcs);
      if (folded) market.seat(folded);
      hasFolded ||= folded !== undefined;
      yield;
    }
    return hasFolded;
  }
}

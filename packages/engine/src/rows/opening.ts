import type { Model } from '@turnario/roster/model';
import type { Clock, Work } from './clock.ts';
import type { Desk } from './desk.ts';
import { Floor } from './floor.ts';
import type { Market, Standing } from './market.ts';
import type { Network } from './network.ts';
import { Sums } from './sums.ts';
import { Traders } from './traders.ts';

/** Prices are found from this share of the model's dearest price down to these shares of its cheapest. */
const HOT = 0.3;
const DIVING = [0.3, 0.1, 0.03];
const SHARPEST = 0.003;
/** Folding changes what prices should be, so they are found again from this share of the cheapest price. */
const REHEATED = 4.5;
const ROUNDS = { plain: 50, folded: 25, cooler: 10, sharp: 50 };
/** Cooled any faster, prices freeze far from where they should be, and annealing makes better use of the time. */
const FEWEST_ROUNDS = 13;
/** Arcs: the most in a folded row, and in all rows, for each second of the run. */
const MOST_FOLDED_ARCS = 40_000;
const ARCS_PER_SECOND = 25_000;
const MOST_SECONDS = 60;
/** A tally that is further than this many shifts from every bound is not worth folding. */
const NEAR = 1.5;

/** Finds a market's prices, which prove a lower bound and are where every dive starts. */
export class Opening {
  readonly floor: Floor;
  /** The market at each temperature that is worth diving from, warmest first. */
  readonly standings: Standing[] = [];
  readonly traders: Traders;
  readonly sums: Sums;
  /** The best bound found once tallies are folded, and the prices that prove it. */
  private proof: { bound: number; prices: Float64Array } | undefined;

  constructor(
    model: Model,
    desk: Desk,
    private readonly clock: Clock,
  ) {
    this.floor = new Floor(model);
    this.sums = new Sums(model);
    this.traders = new Traders(model, this.sums, desk);
  }

  /**
   * Finds the standings of a plain market, for a run of about `seconds`, and leaves it at the middle one.
   * False if there is too little time for that.
   */
  *open(market: Market, seconds: number): Work<boolean> {
    const { clock } = this;
    const { scale, note } = this.floor;
    const [warm, ...cooler] = DIVING.map((share) => share * scale.cheapest) as [number, ...number[]];
    const stint = clock.stint(ROUNDS.plain, 0.4, { fewest: FEWEST_ROUNDS });
    yield* market.cool(HOT * scale.dearest, warm, stint, note);
    if (stint.isHopeless) return false;

    const arcs = (ARCS_PER_SECOND * Math.min(seconds, MOST_SECONDS)) / market.traders.length;
    const folded = yield* this.foldBinding(market, Math.min(MOST_FOLDED_ARCS, arcs));
    if (folded) yield* market.cool(REHEATED * scale.cheapest, warm, clock.stint(ROUNDS.folded, 0.15), note);
    this.standings.push(market.standingAt(warm));
    for (const temperature of cooler) {
      const from = this.standings.at(-1)!.temperature;
      yield* market.cool(from, temperature, clock.stint(ROUNDS.cooler, 0.04), note);
      this.standings.push(market.standingAt(temperature));
    }
    market.restore(this.standings[1]!);
    return true;
  }

  /** Cools further than a dive needs, for the bound's sake. It does so only once. */
  *sharpen(market: Market): Work {
    if (this.proof) return;
    const coolest = this.standings.at(-1)!;
    market.restore(coolest);
    const stint = this.clock.stint(ROUNDS.sharp, 0.2);
    yield* market.cool(coolest.temperature, SHARPEST * this.floor.scale.cheapest, stint, (bound) => {
      this.floor.note(bound);
      if (bound > (this.proof?.bound ?? -Infinity))
        this.proof = { bound, prices: market.prices.values.slice() };
    });
  }

  /** Each network without the paths whose price alone shows that they are in no grid as cheap as `cost`. */
  worthKeeping(networks: Network[], cost: number): Network[] {
    const { bound, prices } = this.proof!;
    const reach = cost - bound + this.floor.errorIn(cost);
    return this.standings[0]!.traders.map(({ row, blend }) => {
      blend.whole.slots.biases.fill(0);
      return blend.trimmed(networks[row]!, prices, reach) ?? networks[row]!;
    });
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

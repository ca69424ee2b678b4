import type { Grid, Model } from '@turnario/roster/model';
import { type Dives, type Found, isBetter, type Leg, type LegResult } from '../search/protocol.ts';
import { Random } from '../search/random.ts';
import { Score } from '../search/score.ts';
import { Clock, type Work } from './clock.ts';
import { Desk } from './desk.ts';
import { Diver } from './dive.ts';
import { type Market, plainMarket, type Standing } from './market.ts';
import { Mender } from './mend.ts';
import type { Network } from './network.ts';
import { Opening } from './opening.ts';
import { drawRegion, pinOutside } from './regions.ts';
import type { Trader } from './traders.ts';

/** Scoring a cell takes about as long as walking this many arcs. */
const WORK_PER_CELL = 30;
/** One dive in this many is over the whole roster; the others re-plan a region of the best one. */
const WHOLE_EVERY = 3;
/** The share by which a dive's pull grows in a round, and its usual noise in temperatures. */
const FIRST_DIVE = { pace: 0.02, noise: 0.3 };
const WHOLE_DIVE = { pace: 0.02, noise: 1.5 };
const REGION_DIVE = { pace: 0.04, noise: 1 };
/** The most that a dive may take of the time left: with a legal grid in hand, and without. */
const DIVE_SHARE = 0.95;
const ILLEGAL_SHARE = 0.7;
/** A dive leaves the time of this many drafts for its last round and the mending, but keeps this share for itself. */
const DRAFTS_TO_FINISH = 1.5;
const LEAST_SHARE = 0.2;
/** Every row is drafted again, round the others, for as long as that saves this share of the cost. */
const DRAFT_GAIN = 0.25;
/** If the first dive, which is frugal, takes more than this share of the run, so are the later ones. */
const SLOW_DIVE = 0.1;
/** A dive decides most in its first rounds, which are also its slowest. */
const DIVE_TAPER = 2.5;
/** How many times warmer a region's prices start, and in how many rounds they cool. */
const REHEAT = 3;
const REHEAT_ROUNDS = 10;
/** With no legal grid after this many dives, other methods get their turn. */
const ILLEGAL_DIVES = 8;

/** Plans one model by whole rows, a leg at a time: finds prices and a bound, then dives again and again. */
export class RowPlanner {
  private best: Found;
  private readonly desk = new Desk();
  private readonly clock = new Clock(this.desk);
  private readonly random: Random;
  private readonly score: Score;
  private readonly opening: Opening;
  private readonly work: Work;
  private isFrugal = true;
  /** The share of the run that the first draft took. */
  private drafting = 0;

  constructor(
    private readonly model: Model,
    start: Grid,
    seeds: number[],
    private readonly brief: Dives,
  ) {
    this.random = new Random(...seeds);
    this.score = new Score(model, start);
    this.best = { grid: start, cost: Infinity, points: Infinity };
    this.opening = new Opening(model, this.desk, this.clock);
    this.work = this.plan();
  }

  run(leg: Leg): LegResult {
    if (leg.best && isBetter(leg.best, this.best)) this.best = leg.best;
    const spent = this.clock.spend(this.work, leg);
    return { ...spent, best: this.best, grid: this.best.grid, bound: this.opening.floor.bound };
  }

  private *plan(): Work {
    const { opening, random, clock } = this;
    const market = yield* plainMarket(this.model, opening.sums, opening.traders);
    if (!market) return;
    if (this.best.points > 0) yield* this.draft(market.traders);
    if (!(yield* opening.open(market, this.brief.effort))) return;
    const { standings } = opening;
    const opened = clock.progress;
    yield* this.dive(market, standings[1]!.temperature, FIRST_DIVE);
    this.isFrugal = clock.progress - opened > SLOW_DIVE;

    let networks = standings[0]!.traders.map(({ blend }) => blend.whole);
    let trimmedFor = Infinity;
    for (let nth = 1, idle = 0; idle < this.brief.patience; nth++) {
      const before = this.best;
      if (before.points > 0 && (nth > ILLEGAL_DIVES || clock.progress > this.brief.legalBy)) return;
      if (before.points === 0 && before.cost < trimmedFor) {
        yield* opening.sharpen(market);
        if (before.cost <= opening.floor.bound) return;
        networks = opening.worthKeeping(networks, (trimmedFor = before.cost));
      }
      const standing = standings[random.below(standings.length)]!;
      if (nth % WHOLE_EVERY === 0) yield* this.diveWhole(market, standing, networks);
      else yield* this.diveInRegion(market, standing, networks);
      idle = isBetter(this.best, before) ? 0 : idle + 1;
    }
  }

  private *diveWhole(market: Market, standing: Standing, networks: Network[]): Work {
    market.restore(standing);
    for (const { row, blend } of market.traders) blend.confine(networks[row]!);
    yield* this.dive(market, standing.temperature, WHOLE_DIVE);
  }

  private *diveInRegion(market: Market, standing: Standing, networks: Network[]): Work {
    const { model, score } = this;
    const { temperature } = standing;
    market.restore(standing);
    score.load(this.best.grid);
    const region = drawRegion(model, this.random, (row) => score.rowFaults.points[row]! > 0);
    for (const trader of market.traders) {
      pinOutside(trader, networks[trader.row]!, region, score.grid, market);
      yield;
    }
    yield* market.cool(REHEAT * temperature, temperature, this.clock.stint(REHEAT_ROUNDS, 0.3));
    yield* this.dive(market, temperature, REGION_DIVE);
  }

  private *dive(market: Market, temperature: number, { pace, noise }: typeof FIRST_DIVE): Work {
    const { opening } = this;
    const diver = new Diver(market, opening.traders, this.random, {
      temperature,
      noise: noise * 2 ** (this.random.below(4) - 1),
      isFrugal: this.isFrugal,
      ...opening.floor.scale,
    });
    let found: Found | undefined;
    const spare = 1 - (DRAFTS_TO_FINISH * this.drafting) / (1 - this.clock.progress);
    const most = Math.min(this.best.points > 0 ? ILLEGAL_SHARE : DIVE_SHARE, Math.max(LEAST_SHARE, spare));
    yield* diver.dive(this.clock.stint(diver.roundsAt(pace), most, { taper: DIVE_TAPER }), (grid) => {
      const scored = this.consider(grid);
      if (!found || isBetter(scored, found)) found = scored;
    });
    if (found!.points > 0) yield* this.mend(found!.grid, opening.standings[0]!.traders);
  }

  /** A dive takes a while. This is a poor grid, but a quick one, and legal unless demand is hard or a row impossible. */
  private *draft(traders: Trader[]): Work {
    const began = this.clock.progress;
    const grid = new Int16Array(this.best.grid.length);
    const mender = this.menderOf(grid);
    for (let before = Infinity; ;) {
      for (const trader of traders) if (!(yield* mender.draft(trader))) return;
      this.drafting ||= this.clock.progress - began;
      const { cost } = this.consider(grid.slice());
      if (cost >= before * (1 - DRAFT_GAIN)) return;
      before = cost;
    }
  }

  private *mend(broken: Grid, traders: Trader[]): Work {
    const { score } = this;
    score.load(broken);
    const grid = score.grid.slice();
    const mender = this.menderOf(grid);
    for (const trader of traders.filter(({ row }) => score.rowFaults.points[row]! > 0))
      yield* mender.mend(trader);
    this.consider(grid);
  }

  private menderOf(grid: Grid): Mender {
    const { model, desk, random } = this;
    const { sums, traders, floor } = this.opening;
    return new Mender(model, grid, { sums, traders, desk, random, dearest: floor.scale.dearest });
  }

  private consider(grid: Grid): Found {
    const { score } = this;
    score.load(grid);
    this.desk.work += WORK_PER_CELL * grid.length;
    const found = { grid, cost: score.cost, points: score.points };
    // Taking an equal grid lets the regions drift along a plateau.
    if (!isBetter(this.best, found)) this.best = found;
    return found;
  }
}

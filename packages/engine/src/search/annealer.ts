import type { Grid, Model } from '@turnario/roster/model';
import type { Faults } from './faults.ts';
import { Moves } from './moves.ts';
import { Neighbours } from './neighbours.ts';
import { Random } from './random.ts';
import { Schedule } from './schedule.ts';
import { Score } from './score.ts';
import { isBetter, type Leg, type Found, type Style } from './protocol.ts';

const e = (k: string, d: number): number => Number(process.env[k] ?? d);
const BATCH = 256;
/** Penalties are revised this many times in a run. Much more often, and their jitter acts as heat. */
const REVISIONS = e('REV', 400);
const FALL = e('FALL', 0.99);
/** From here on a run must end legal, so penalties only rise, and faster. */
const HOME_STRETCH = 0.85;

/**
 * The least penalty for a fault, in usual prices, and how fast it rises. A low one lets the search cut through
 * illegal rosters, and finds better ones; a high one is legal sooner.
 */
const STYLES: Record<Style, { penalty: number; rise: number }> = {
  hasty: { penalty: 4, rise: 1.2 },
  firm: { penalty: 8, rise: 1.3 },
  patient: { penalty: e('L', 0.8), rise: e('RISE', 1.1) },
};
/** In usual prices: what the parts of a move not yet weighed might win back. */
const SLACK = e('SL', 1.2);

/** Quantiles of the exponential distribution: a move is taken if it costs less than the temperature times one. */
const LUCK = Float64Array.from({ length: 4096 }, (_, i) => -Math.log((i + 0.5) / 4096));

/** Simulated annealing on one model, a leg at a time. */
export class Annealer {
  private readonly score: Score;
  private readonly near: Neighbours;
  private readonly moves: Moves;
  private readonly random: Random;
  private readonly schedule: Schedule;
  private readonly best: Found;
  private readonly faults: Faults[];
  private revision = -1;
  private slack = 0;

  constructor(model: Model, start: Grid, seeds: number[]) {
    this.random = new Random(...seeds);
    this.score = new Score(model, start);
    this.near = new Neighbours(model, this.score, this.random);
    this.moves = new Moves(model, this.score, this.near, this.random);
    this.faults = [this.score.rowFaults, this.score.covers.faults];
    this.schedule = new Schedule(model);
    this.best = { grid: start.slice(), cost: Infinity, points: Infinity };
  }

  get grid(): Grid {
    return this.score.grid;
  }

  /** Runs a leg, and returns the best grid on the way and the number of moves tried. */
  run(leg: Leg): { best: Found; steps: number } {
    const began = performance.now();
    if (leg.grid) this.score.load(leg.grid);
    if (leg.from === 0) for (const faults of this.faults) faults.forgive();
    this.near.confine(leg.wards);
    this.best.points = Infinity;
    this.noteIfBest();
    let steps = 0;
    for (let done = 0; done < 1 && this.near.size > 0;) {
      const progress = leg.from + (leg.to - leg.from) * done;
      const temperature = this.schedule.temperature(progress);
      this.revise(progress, temperature, leg.style);
      const count = Math.min(BATCH, leg.steps - steps);
      this.tryMoves(count, temperature);
      steps += count;
      done = Math.max(steps / leg.steps, (performance.now() - began) / leg.millis);
    }
    return { best: this.best, steps };
  }

  private tryMoves(count: number, temperature: number): void {
    const { score, moves, random, slack } = this;
    for (let step = 0; step < count; step++) {
      if (!moves.propose()) continue;
      const limit = temperature * LUCK[random.bits() & 4095]!;
      if (score.weigh(limit, slack) > limit) continue;
      score.commit();
      this.noteIfBest();
    }
  }

  private noteIfBest(): void {
    const { score, best } = this;
    if (!isBetter(score, best)) return;
    best.cost = score.cost;
    best.points = score.points;
    best.grid.set(score.grid);
  }

  private revise(progress: number, temperature: number, style: Style): void {
    const revision = Math.floor(progress * REVISIONS);
    if (revision === this.revision) return;
    const missed = Math.min(8, Math.max(1, revision - this.revision));
    this.revision = revision;
    const { penalty, rise } = STYLES[style];
    const price = Math.max(this.schedule.usualPrice, e('LT', 4) * temperature);
    const isLate = progress >= HOME_STRETCH;
    for (const faults of this.faults) {
      faults.reweigh(penalty * price, rise ** (isLate ? 2 * missed : missed), isLate ? 1 : FALL ** missed);
    }
    this.slack = SLACK * price;
    this.moves.seamLimit = e('SEAM', 1.5) * price;
  }
}

import type { Grid, Model } from '@turnario/roster/model';
import type { Faults } from './faults.ts';
import { Moves } from './moves.ts';
import { Neighbours } from './neighbours.ts';
import { penaltiesAt } from './penalties.ts';
import { Random } from './random.ts';
import { Schedule } from './schedule.ts';
import { Score } from './score.ts';
import { isBetter, type Leg, type LegResult, type Found, type Style, type Temper } from './protocol.ts';

const BATCH = 256;
/** Penalties are revised this many times in a run. Much more often, and their jitter acts as heat. */
const REVISIONS = 400;
/** In usual prices: what the parts of a move not yet weighed might win back, and the dearest seam worth trying. */
const SLACK = 0.8;
const SEAM = 0.5;
/** Enough to settle near ties. More than this outweighs real prices where counters start far apart. */
const AVERSION = 0.03;
/** A first roster is built ward by ward this far. */
const AT_HOME_UNTIL = 0.6;
/** About what mending a fault takes in a recalculation. */
const CHANGES_PER_FAULT = 1.5;

/** The share of moves that may send someone to another ward. That mends a passing gap at once, and is slow to undo. */
function roamingIn({ isLocal, style }: Leg, progress: number): number {
  if (isLocal || style === 'firm') return 1;
  if (style === 'patient') return 0.1;
  return progress > AT_HOME_UNTIL ? 1 : 0;
}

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

  constructor(
    model: Model,
    start: Grid,
    seeds: number[],
    private readonly temper: Temper,
  ) {
    this.random = new Random(...seeds);
    this.score = new Score(model, start);
    this.score.aversion = AVERSION;
    this.near = new Neighbours(model, this.score, this.random);
    this.moves = new Moves(model, this.score, this.near, this.random);
    this.faults = [this.score.rowFaults, this.score.covers.faults];
    this.schedule = new Schedule(model, temper);
    this.best = { grid: start.slice(), cost: Infinity, points: Infinity };
  }

  /** Runs a leg, and returns the best grid on the way and the number of moves tried. */
  run(leg: Leg): LegResult {
    const { skipped = 0 } = leg;
    const began = performance.now();
    if (leg.grid) this.score.load(leg.grid);
    if (leg.from === 0) for (const faults of this.faults) faults.forgive();
    this.near.confine(leg.wards);
    this.moves.focus(leg);
    this.best.points = Infinity;
    this.noteIfBest();
    let steps = 0;
    for (let done = 0; done < 1 && this.near.size > 0;) {
      const progress = leg.from + (leg.to - leg.from) * done;
      const temperature = this.schedule.temperature(skipped + (1 - skipped) * progress, leg.isLocal);
      this.near.roaming = roamingIn(leg, progress);
      this.revise(progress, temperature, leg.style);
      const count = Math.min(BATCH, leg.steps - steps);
      this.tryMoves(count, temperature);
      steps += count;
      done = Math.max(steps / leg.steps, (performance.now() - began) / leg.millis);
    }
    return { best: this.best, grid: this.score.grid, steps };
  }

  private tryMoves(count: number, temperature: number): void {
    const { score, moves, random, slack } = this;
    for (let step = 0; step < count; step += moves.effort) {
      const limit = temperature * random.luck();
      if (!moves.propose(temperature, limit) || score.weigh(limit, slack) > limit) continue;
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
    const { stake = 0, change = 0 } = this.temper;
    const price = Math.max(this.schedule.usualPrice, stake, CHANGES_PER_FAULT * change, 4 * temperature);
    const { least, own, family } = penaltiesAt(style, progress, missed);
    for (const faults of this.faults) faults.revise(least * price, own, family);
    this.slack = SLACK * price;
    this.moves.seamLimit = SEAM * price;
  }
}

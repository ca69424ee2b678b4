import type { Leg } from '../search/protocol.ts';
import type { Desk } from './desk.ts';

/** A move of the annealer takes about as long as walking this many arcs. */
const WORK_PER_STEP = 100;
/** A stage's first rounds are its slowest, so its pace is judged only from this far on. */
const JUDGED_FROM = 0.4;
/** The most of a stage that a round should have to skip. */
const LEAP = 0.05;

/** A computation that pauses often, so that its thread can report and be stopped. */
export type Work<Result = void> = Generator<void, Result>;

/** How far through its budget a run is, from 0 to 1. */
export class Clock {
  progress = 0;
  /** The work that the legs so far have paid for. A leg that overruns leaves the next one less. */
  private allowed = 0;

  constructor(private readonly desk: Desk) {}

  /** Drives some work for the length of a leg. */
  spend(work: Work, { from, to, steps, millis }: Leg): { steps: number; isOver: boolean } {
    const { desk } = this;
    const [began, before] = [performance.now(), desk.work];
    this.allowed = steps < Infinity ? this.allowed + steps * WORK_PER_STEP : Infinity;
    let isOver = false;
    for (let done = 0; done < 1 && desk.work < this.allowed && !isOver;) {
      this.progress = from + (to - from) * done;
      isOver = work.next().done === true;
      done = Math.max((desk.work - before) / (steps * WORK_PER_STEP), (performance.now() - began) / millis);
    }
    return { steps: Math.round((desk.work - before) / WORK_PER_STEP), isOver };
  }

  /** A stage of `rounds` rounds, or of fewer and longer ones if those would take over a `share` of what is left. */
  stint(rounds: number, share: number, { taper = 1, fewest = 0 } = {}): Stint {
    return new Stint(this, { rounds, length: share * Math.max(1e-9, 1 - this.progress), taper, fewest });
  }
}

interface Terms {
  rounds: number;
  /** As a share of the run. */
  length: number;
  /** Above 1, the early rounds get more of the time. */
  taper: number;
  /** With no time for this many rounds, the stage is not worth finishing. */
  fewest: number;
}

export class Stint {
  /** From 0 to 1. */
  done = 0;
  isHopeless = false;
  private taken = 0;
  private readonly began: number;

  constructor(
    private readonly clock: Clock,
    private readonly terms: Terms,
  ) {
    this.began = clock.progress;
  }

  get isOver(): boolean {
    return this.done > 1 - 1e-9 || this.isHopeless;
  }

  /** Whether this round has taken so long that the next must leap to catch up. */
  get isLate(): boolean {
    return this.due > Math.min(1, this.done + LEAP);
  }

  /** Starts a round, and says how far through the stage it ends. */
  next(): number {
    const { rounds, fewest } = this.terms;
    const stride = Math.max(1 / rounds, this.due - this.done);
    this.done = Math.min(1, this.done + stride);
    const roundsInAll = ++this.taken + (1 - this.done) / stride;
    this.isHopeless = this.done > JUDGED_FROM && roundsInAll < fewest;
    return this.done;
  }

  /** How far through the stage the clock is. */
  private get due(): number {
    const { length, taper } = this.terms;
    return (Math.max(0, this.clock.progress - this.began) / length) ** taper;
  }
}

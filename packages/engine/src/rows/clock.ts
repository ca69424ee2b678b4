import type { Leg } from '../search/protocol.ts';
import type { Desk } from './desk.ts';

/** A move of the annealer takes about as long as walking this many arcs. */
const WORK_PER_STEP = 100;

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

  /**
   * A stage of `rounds` rounds, or of fewer and longer ones if those would take over a `share` of what is left.
   * A `taper` above 1 gives more of that time to the early rounds.
   */
  stint(rounds: number, share: number, taper = 1): Stint {
    return new Stint(this, rounds, share * Math.max(1e-9, 1 - this.progress), taper);
  }
}

export class Stint {
  /** From 0 to 1. */
  done = 0;
  private readonly began: number;

  constructor(
    private readonly clock: Clock,
    private readonly rounds: number,
    private readonly length: number,
    private readonly taper: number,
  ) {
    this.began = clock.progress;
  }

  get isOver(): boolean {
    return this.done > 1 - 1e-9;
  }

  /** Starts a round, and says how far through the stage it ends. */
  next(): number {
    const due = (Math.max(0, this.clock.progress - this.began) / this.length) ** this.taper;
    return (this.done = Math.min(1, Math.max(this.done + 1 / this.rounds, due)));
  }
}

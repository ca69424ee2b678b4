/** A computation that pauses often, so that its thread can report and be stopped. */
export type Work<Result = void> = Generator<void, Result>;

/** How far through its budget a run is, from 0 to 1. Whoever drives the work moves it on. */
export class Clock {
  progress = 0;

  /** A stage of `rounds` rounds, or of fewer and longer ones if those would take over a `share` of what is left. */
  stint(rounds: number, share: number): Stint {
    return new Stint(this, rounds, share * Math.max(1e-9, 1 - this.progress));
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
  ) {
    this.began = clock.progress;
  }

  get isOver(): boolean {
    return this.done > 1 - 1e-9;
  }

  /** Starts a round, and says how far through the stage it ends. */
  next(): number {
    const due = (this.clock.progress - this.began) / this.length;
    return (this.done = Math.min(1, Math.max(this.done + 1 / this.rounds, due)));
  }
}

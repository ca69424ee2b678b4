interface Turn {
  done: Promise<void>;
  begin: () => void;
  /** How to let go of each unacknowledged message that waits for it. */
  holders: (() => void)[];
}

/**
 * Runs a task for a few clinics at a time, first come first served. A clinic has at most one run and one place in
 * line, however often it asks, so all clinics get turns at the same rate. After a run, it may be made to rest.
 */
export class Turns {
  private readonly running = new Set<string>();
  private readonly resting = new Set<string>();
  private readonly line = new Map<string, Turn>();

  constructor(
    private readonly task: (clinic: string) => Promise<void>,
    private readonly atOnce: number,
    private readonly restMsOf: (clinic: string) => number = () => 0,
  ) {}

  /** Resolves after a run that began after the call. */
  take(clinic: string): Promise<void> {
    const { done } = this.placeOf(clinic);
    this.advance();
    return done;
  }

  /**
   * As `take`, for a queue's message. A first delivery answers for those that wait before it, which resolve at once:
   * it will come again if the run fails, so a flood need not fill the queue's places. A redelivery answers for no
   * other, since its earlier delivery may still be acknowledged, here or in another replica.
   */
  hold(clinic: string, isFirstDelivery = true): Promise<void> {
    const { holders } = this.placeOf(clinic);
    if (isFirstDelivery) for (const release of holders.splice(0)) release();
    return new Promise((release, fail) => {
      holders.push(release);
      this.take(clinic).then(release, fail);
    });
  }

  private placeOf(clinic: string): Turn {
    let turn = this.line.get(clinic);
    if (!turn) {
      let begin!: () => void;
      const done = new Promise<void>((resolve) => (begin = resolve))
        .then(() => this.task(clinic))
        .finally(() => {
          this.running.delete(clinic);
          this.rest(clinic, this.restMsOf(clinic));
          this.advance();
        });
      this.line.set(clinic, (turn = { done, begin, holders: [] }));
    }
    return turn;
  }

  private rest(clinic: string, ms: number): void {
    if (ms === 0) return;
    this.resting.add(clinic);
    setTimeout(() => {
      this.resting.delete(clinic);
      this.advance();
    }, ms);
  }

  private advance(): void {
    for (const [clinic, { begin }] of this.line) {
      if (this.running.size >= this.atOnce) return;
      if (this.running.has(clinic) || this.resting.has(clinic)) continue;
      this.line.delete(clinic);
      this.running.add(clinic);
      begin();
    }
  }
}

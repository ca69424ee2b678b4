import { CpSatProcess } from './cp-sat/process.ts';
import { SearchThread } from './search/thread.ts';

/**
 * The threads and the CP-SAT process that solving needs, each started on first use. A program that solves often
 * keeps one, for one solve at a time, and is spared starting them and warming them up again.
 */
export class Workshop {
  readonly cpSat = new CpSatProcess();
  private started: SearchThread[] = [];

  /** A thread that is started ahead of its work uses the wait to warm up. */
  threads(count: number): SearchThread[] {
    while (this.started.length < count) this.started.push(new SearchThread());
    return this.started.slice(0, count);
  }

  /** Frees what the threads hold for past searches. */
  tidy(): void {
    for (const thread of this.started) for (const search of thread.searches) thread.forget(search);
  }

  async close(): Promise<void> {
    const threads = this.started;
    this.started = [];
    await Promise.all([this.cpSat.close(), ...threads.map((thread) => thread.close())]);
  }
}

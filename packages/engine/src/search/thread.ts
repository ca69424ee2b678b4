import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { LegResult, Task } from './protocol.ts';

/** The built file, whether this module runs from `src` or from `dist`. */
const WORKER = new URL('../../dist/search/worker.js', import.meta.url);

/** One worker thread, which keeps the searches that it has been given until told to forget them. */
export class SearchThread {
  readonly searches = new Set<number>();
  private readonly worker = new Worker(WORKER, { execArgv: [] });
  private forgotten: number[] = [];
  private failure: Error | undefined;

  constructor() {
    this.worker.on('error', (error) => (this.failure = error)).unref();
  }

  /** One order at a time. */
  async run(tasks: Task[]): Promise<LegResult[]> {
    if (this.failure) throw this.failure;
    for (const { search } of tasks) this.searches.add(search);
    this.worker.ref();
    this.worker.postMessage({ tasks, forget: this.forgotten });
    this.forgotten = [];
    try {
      const [results] = (await once(this.worker, 'message')) as [LegResult[]];
      return results;
    } finally {
      this.worker.unref();
    }
  }

  forget(search: number): void {
    if (this.searches.delete(search)) this.forgotten.push(search);
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }
}

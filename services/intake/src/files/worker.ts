import { parentPort, workerData } from 'node:worker_threads';
import { InputError, type Problem } from '@turnario/roster';
import { JOBS, type Jobs } from './jobs.ts';

/** A thread that does one job and ends, so that nothing of one clinic's file is there for the next. */

export interface Order {
  job: keyof Jobs;
  input: unknown[];
}

export type Outcome = { result: unknown } | { problems: Problem[] };

async function outcomeOf({ job, input }: Order): Promise<Outcome> {
  try {
    return { result: await (JOBS[job] as (...input: unknown[]) => Promise<unknown>)(...input) };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}

parentPort!.postMessage(await outcomeOf(workerData as Order));

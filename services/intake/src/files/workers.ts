import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { addTo, FILE_REQUESTS, InputError, type Language } from '@turnario/roster';
import pLimit from 'p-limit';
import { HttpProblem } from '../http/problem.ts';
import type { Request } from '../http/route.ts';
import { perReplica } from '../rosters/per-replica.ts';
import type { Settings } from '../settings.ts';
import type { Jobs } from './jobs.ts';
import type { Order, Outcome } from './worker.ts';

/** The built file, whether this module runs from `src` or from `dist`. */
const WORKER = new URL('../../dist/files/worker.js', import.meta.url);

const MOST_WAITING = 16;
/** Running or waiting, so that no clinic takes the whole queue. */
const MOST_FOR_A_CLINIC = 4;

const queueIn = perReplica(({ context }) => ({
  limit: pLimit(context.settings.FILE_THREADS),
  byClinic: new Map<string | undefined, number>(),
}));

type InputOf<Job extends keyof Jobs> =
  Parameters<Jobs[Job]> extends [Language, ...infer Input] ? Input : never;

async function inThread(order: Order, settings: Settings, language: Language): Promise<Outcome> {
  const { FILE_SECONDS, FILE_MEGABYTES } = settings;
  const say = FILE_REQUESTS[language];
  const signal = AbortSignal.timeout(FILE_SECONDS * 1000);
  const worker = new Worker(WORKER, {
    workerData: order,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: FILE_MEGABYTES },
  });
  // Once it has been given up on, its last error must not end the process.
  worker.on('error', () => undefined);
  try {
    return ((await once(worker, 'message', { signal })) as [Outcome])[0];
  } catch (error) {
    if (signal.aborted) throw new HttpProblem('too-large', () => say.tooSlow(FILE_SECONDS));
    if ((error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY')
      throw new HttpProblem('too-large', () => say.tooHeavy(FILE_MEGABYTES));
    throw error;
  } finally {
    await worker.terminate();
  }
}

/** Reads or writes a file in a thread of its own, so that other requests are answered meanwhile. */
export async function fileJob<Job extends keyof Jobs>(
  { services, caller, language }: Request,
  job: Job,
  ...input: InputOf<Job>
): Promise<Awaited<ReturnType<Jobs[Job]>>> {
  const { limit, byClinic } = queueIn(services);
  try {
    if (addTo(byClinic, caller.clinic, 1) > MOST_FOR_A_CLINIC || limit.pendingCount >= MOST_WAITING)
      throw new HttpProblem('unavailable', () => FILE_REQUESTS[language].busy);
    const order = { job, input: [language, ...input] };
    const outcome = await limit(inThread, order, services.context.settings, language);
    if ('problems' in outcome) throw new InputError(outcome.problems, language);
    return outcome.result as Awaited<ReturnType<Jobs[Job]>>;
  } finally {
    addTo(byClinic, caller.clinic, -1);
  }
}

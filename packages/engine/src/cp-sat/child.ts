import { Worker } from 'node:worker_threads';
import type { Found, Job, Reply } from './protocol.ts';
import { loadRuntime } from './runtime.ts';
import { InvalidModel, solveJob } from './solve-job.ts';

/** The process that CP-SAT runs in: one job at a time. */

// A terminal's Ctrl-C reaches this process too, but what it means is for the parent to decide.
process.on('SIGINT', () => {});

const stoppedTicket = new Uint8Array(new SharedArrayBuffer(1));
new Worker(new URL('./watchdog.js', import.meta.url), { workerData: stoppedTicket });
const runtime = await loadRuntime();

const send = (message: Reply | Found): void => void process.send?.(message);

async function answer(job: Job): Promise<Reply> {
  try {
    if (job.kind === 'export') {
      return { kind: 'exported', bytes: await runtime.serialize(job.proto) };
    }
    const shouldStop = (): boolean => Atomics.load(stoppedTicket, 0) === job.ticket;
    const onFound = (grid: Found['grid']): void => send({ kind: 'found', grid });
    return { kind: 'solved', result: await solveJob(runtime, job, { shouldStop, onFound }) };
  } catch (error) {
    if (error instanceof InvalidModel) return { kind: 'refused', reason: error.message };
    return { kind: 'crashed', reason: String(error) };
  } finally {
    Atomics.store(stoppedTicket, 0, 0);
  }
}

process.on('message', (job: Job) => void answer(job).then(send));
send({ kind: 'ready' });

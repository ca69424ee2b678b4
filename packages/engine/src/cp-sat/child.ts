import { Worker } from 'node:worker_threads';
import type { Job, Reply } from './protocol.ts';
import { loadRuntime } from './runtime.ts';
import { InvalidModel, solveJob } from './solve-job.ts';

/** The process that CP-SAT runs in: one job at a time. */

// A terminal's Ctrl-C reaches this process too, but what it means is for the parent to decide.
process.on('SIGINT', () => {});

const stoppedTicket = new Uint8Array(new SharedArrayBuffer(1));
new Worker(new URL('./watchdog.js', import.meta.url), { workerData: stoppedTicket });
const runtime = await loadRuntime();

async function answer(job: Job): Promise<Reply> {
  try {
    if (job.kind === 'export') {
      return { kind: 'exported', bytes: await runtime.serialize(job.proto) };
    }
    const shouldStop = (): boolean => Atomics.load(stoppedTicket, 0) === job.ticket;
    return { kind: 'solved', result: await solveJob(runtime, job, shouldStop) };
  } catch (error) {
    if (error instanceof InvalidModel) return { kind: 'refused', reason: error.message };
    return { kind: 'crashed', reason: String(error) };
  } finally {
    Atomics.store(stoppedTicket, 0, 0);
  }
}

const send = (reply: Reply): void => void process.send?.(reply);
process.on('message', (job: Job) => void answer(job).then(send));
send({ kind: 'ready' });

import { Socket } from 'node:net';
import { workerData } from 'node:worker_threads';

/** A thread of the child process that listens to the parent while CP-SAT holds the main one. */

const stoppedTicket = workerData as Uint8Array;
const die = (): void => void process.kill(process.pid, 'SIGKILL');

// The pipe closes however the parent ends.
new Socket({ fd: 0, readable: true, writable: false })
  .on('data', (tickets: Buffer) => Atomics.store(stoppedTicket, 0, tickets.at(-1)!))
  .on('error', die)
  .on('close', die);

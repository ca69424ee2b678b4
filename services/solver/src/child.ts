import { Workshop } from '@turnario/engine';
import type { Order, Reply, Task } from './protocol.ts';
import { solveTask } from './solve.ts';

/** A lane's process: it solves one task at a time, with the number of threads in its argument. */

const threads = Number(process.argv[2]);
const workshop = new Workshop();
let finishing = new AbortController();

// A parent that has gone is dealt with on `disconnect`.
const reply = (message: Reply): void => void process.send!(message, () => {});

async function solve(task: Task): Promise<void> {
  finishing = new AbortController();
  try {
    const outcome = await solveTask(task, workshop, {
      threads,
      signal: finishing.signal,
      onSearch: (seconds) => reply({ kind: 'searching', seconds }),
      onProgress: ({ legal, objective }) => reply({ kind: 'progress', best: { legal, objective } }),
    });
    reply({ kind: 'solved', outcome });
  } catch (error) {
    const { name, stack = '' } = error instanceof Error ? error : new Error();
    reply({ kind: 'failed', trace: [name, ...(stack.match(/^ +at .*$/gm) ?? [])].join('\n') });
  }
}

process.on('message', (order: Order) =>
  order.kind === 'solve' ? void solve(order.task) : finishing.abort(),
);
process.on('disconnect', () => process.exit());
// Ctrl-C reaches the whole process group, and it is for the parent to say whether a solve finishes.
process.on('SIGINT', () => {});
workshop.threads(threads);

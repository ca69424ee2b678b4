import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { RowPlanner } from '../rows/planner.ts';
import { Annealer } from './annealer.ts';
import type { LegResult, Order, Task } from './protocol.ts';
import { rehearsalModel } from './rehearsal.ts';

const REHEARSAL_RUNS = 40;
const REHEARSAL_STEPS = 3000;

type Job = NonNullable<Task['opening']> & { annealer?: Annealer; planner?: RowPlanner };

let hasWork = false;
const jobs = new Map<number, Job>();

parentPort!.on('message', ({ tasks, forget }: Order) => {
  hasWork = true;
  for (const search of forget) jobs.delete(search);
  let deadline = performance.now();
  const results = tasks.map(({ search, opening, ...leg }): LegResult => {
    if (opening) jobs.set(search, { ...opening });
    const job = jobs.get(search)!;
    const { model, seeds, temper } = job;
    const method = leg.brief
      ? (job.planner ??= new RowPlanner(model, leg.best!.grid, seeds, leg.brief))
      : (job.annealer ??= new Annealer(model, leg.grid!, seeds, temper));
    // Its graphs are large, and of no use once the annealer has taken over.
    if (!leg.brief) job.planner = undefined;
    // Time spent on setting up comes out of the legs, so that the order as a whole ends on time.
    deadline += leg.millis;
    const millis = Math.max(1e-3, deadline - performance.now());
    return method.run({ ...leg, millis });
  });
  parentPort!.postMessage(results);
});

const model = rehearsalModel();
let rehearsal: Annealer | undefined;
for (let nth = 0; nth < REHEARSAL_RUNS; nth++) {
  await setImmediate();
  if (hasWork) break;
  // Setting up is rehearsed too, and from the second time on V8 stops assuming that there is only one of each object.
  if (!rehearsal || nth < 4)
    rehearsal = new Annealer(model, new Int16Array(model.rows.length * model.dayCount), [nth], {});
  const from = (nth % 10) / 10;
  rehearsal.run({
    from,
    to: from + 0.1,
    steps: REHEARSAL_STEPS,
    millis: Infinity,
    style: 'hasty',
    isLocal: nth % 2 === 1,
  });
}

import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { Annealer } from './annealer.ts';
import type { Leg, LegResult, Order, Task } from './protocol.ts';
import { rehearsalModel } from './rehearsal.ts';

const REHEARSAL_RUNS = 40;
const REHEARSAL_STEPS = 3000;

interface Method {
  run(leg: Leg): LegResult;
}

type Job = NonNullable<Task['opening']> & { annealer?: Method; bounder?: Method; planner?: Method };

let hasWork = false;
const jobs = new Map<number, Job>();

async function methodFor(job: Job, { brief, best, grid }: Leg): Promise<Method> {
  const { model, seeds, temper } = job;
  if (!brief) {
    // Their graphs are large, and of no use once the annealer has taken over.
    job.bounder = job.planner = undefined;
    return (job.annealer ??= new Annealer(model, grid!, seeds, temper));
  }
  // A repair never needs these, and should not wait for them to load.
  const { Bounder, RowPlanner } = await import('../rows/index.ts');
  if (brief === 'bound') return (job.bounder ??= new Bounder(model));
  return (job.planner ??= new RowPlanner(model, best!.grid, seeds, brief));
}

async function carryOut({ tasks, forget }: Order): Promise<void> {
  hasWork = true;
  for (const search of forget) jobs.delete(search);
  let deadline = performance.now();
  const results: LegResult[] = [];
  for (const { search, opening, ...leg } of tasks) {
    if (opening) jobs.set(search, { ...opening });
    const method = await methodFor(jobs.get(search)!, leg);
    // Time spent on setting up comes out of the legs, so that the order as a whole ends on time.
    deadline += leg.millis;
    results.push(method.run({ ...leg, millis: Math.max(1e-3, deadline - performance.now()) }));
  }
  parentPort!.postMessage(results);
}

// A rejection ends the thread with an error, as a throw would.
parentPort!.on('message', (order: Order) => void carryOut(order));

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

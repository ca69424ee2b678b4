import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { Annealer } from './annealer.ts';
import type { LegResult, Order } from './protocol.ts';
import { rehearsalModel } from './rehearsal.ts';

const REHEARSAL_RUNS = 40;
const REHEARSAL_STEPS = 3000;

let hasWork = false;
const annealers = new Map<number, Annealer>();

parentPort!.on('message', ({ tasks, forget }: Order) => {
  hasWork = true;
  for (const search of forget) annealers.delete(search);
  let deadline = performance.now();
  const results = tasks.map(({ search, opening, ...leg }): LegResult => {
    if (opening) annealers.set(search, new Annealer(opening.model, leg.grid!, opening.seeds, opening.temper));
    const annealer = annealers.get(search)!;
    // Time spent on setting up comes out of the legs, so that the order as a whole ends on time.
    deadline += leg.millis;
    const millis = Math.max(1e-3, deadline - performance.now());
    return { ...annealer.run({ ...leg, millis }), grid: annealer.grid };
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

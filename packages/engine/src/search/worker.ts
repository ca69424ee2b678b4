import { parentPort } from 'node:worker_threads';
import { Annealer } from './annealer.ts';
import type { LegResult, Order } from './protocol.ts';

const annealers = new Map<number, Annealer>();

parentPort!.on('message', ({ tasks, forget }: Order) => {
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

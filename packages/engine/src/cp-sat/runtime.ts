import { EventEmitter } from 'node:events';
import threads from 'node:worker_threads';
import type { CpModelProto, CpSatApi, CpSolverResponse, SatParameters } from 'or-tools-wasm/cp-sat';

/** Loads or-tools-wasm. It patches globals, so only the child process may import it. */

export interface Runtime {
  serialize(proto: CpModelProto): Promise<Uint8Array>;
  solve(model: Uint8Array, parameters: SatParameters, shouldStop: () => boolean): Promise<CpSolverResponse>;
}

/** Stands in for the four threads that the runtime starts and a one-worker search never uses. */
class IdleThread extends EventEmitter {
  postMessage({ cmd }: { cmd: string }): void {
    if (cmd !== 'load') throw new Error('CP-SAT asked for a thread, but runs on one.');
    queueMicrotask(() => this.emit('message', { cmd: 'loaded' }));
  }

  unref(): void {}
}

async function loadWithoutThreads(): Promise<[CpSatApi, { _interrupt_solve(): void }]> {
  const { CpSat } = await import('or-tools-wasm/cp-sat');
  const { Worker } = threads;
  Object.assign(threads, { Worker: IdleThread });
  try {
    return [CpSat, (await CpSat.loadModule()) as { _interrupt_solve(): void }];
  } finally {
    Object.assign(threads, { Worker });
  }
}

export async function loadRuntime(): Promise<Runtime> {
  const [cpSat, wasm] = await loadWithoutThreads();
  const now = Date.now;
  return {
    serialize: (proto) => cpSat.createModel(proto),
    async solve(model, parameters, shouldStop) {
      // A solve never yields, but it keeps reading the clock: the one place from which to interrupt it.
      Date.now = () => {
        if (shouldStop()) wasm._interrupt_solve();
        return now();
      };
      try {
        const { response } = await cpSat.solve(model, { ...parameters, numWorkers: 1 });
        if (!response) throw new Error('CP-SAT gave no response.');
        return response;
      } finally {
        Date.now = now;
      }
    },
  };
}

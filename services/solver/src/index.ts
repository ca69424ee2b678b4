import { availableParallelism } from 'node:os';
import { type Service, type Started, whole } from '@turnario/platform';
import * as z from 'zod';
import { jobHandler } from './jobs.ts';
import { Lane } from './lane.ts';

/** A repair is too short to gain from more, and each thread that is kept warm holds memory. */
const MAX_REPAIR_THREADS = 2;
/** On a contested core, a repair gets half of what a service does, and a plan a third. Far less would starve them. */
const NICENESS = { repairs: 3, plans: 5 };

const SETTINGS = z.object({
  SOLVER_THREADS: whole(1, 256).default(Math.min(256, availableParallelism())),
  /** How long the process that solves plans is kept with no work. */
  SOLVER_IDLE_SECONDS: z.coerce.number().min(0).max(86_400).default(60),
  /** How far past its time a solve may run before its process is killed. */
  SOLVER_OVERRUN_SECONDS: z.coerce.number().min(0.1).max(600).default(15),
});

export interface SolverHandle extends Started {
  /** The lanes' process ids, for those that are running. */
  pids(): { repairs?: number; plans?: number };
}

export const service: Service<typeof SETTINGS, SolverHandle> = {
  name: 'solver',
  settings: SETTINGS,
  start(context) {
    const { bus, log, settings } = context;
    const { SOLVER_THREADS: threads } = settings;
    const overrunMs = settings.SOLVER_OVERRUN_SECONDS * 1000;
    const background = { idleMs: settings.SOLVER_IDLE_SECONDS * 1000 };
    const repairs = new Lane(
      {
        name: 'repairs',
        threads: Math.min(threads, MAX_REPAIR_THREADS),
        overrunMs,
        niceness: NICENESS.repairs,
      },
      log,
    );
    const plans = new Lane({ name: 'plans', threads, overrunMs, niceness: NICENESS.plans, background }, log);
    repairs.start();
    bus.consume('solver-repairs', 1, jobHandler(context, repairs));
    bus.consume('solver-plans', 1, jobHandler(context, plans));
    return Promise.resolve({
      pids: () => ({ repairs: repairs.pid, plans: plans.pid }),
      close: async () => void (await Promise.all([repairs.stop(), plans.stop()])),
    });
  },
};

import type { proto } from '@turnario/platform';
import { startProcess } from '../processes.ts';
import type { Random } from '../random.ts';
import { figure, printRows } from '../table.ts';
import type { LoadedClinic } from './clinics.ts';
import { secondsSince, type Site, waitFor } from './site.ts';
import { Traffic } from './traffic.ts';
import { allowedCores } from './usage.ts';

const POLL_MS = 50;

/** The repairs that one sick call in each clinic leads to, taken off their queue. */
async function repairJobs(
  { bus, services }: Site,
  clinics: LoadedClinic[],
  random: Random,
): Promise<proto.Job[]> {
  const jobs: proto.Job[] = [];
  await services.solver.stop();
  bus.consume('solver-repairs', 4, (job) => Promise.resolve(void jobs.push(job)));
  for (const clinic of clinics) await new Traffic(clinic, random).send('sick call');
  await waitFor(
    'The jobs',
    async () => !(await bus.backlog('builder-events')) && !(await bus.backlog('solver-repairs')),
  );
  await bus.finish();
  if (jobs.length === 0) throw new Error('No sick call needed a solver.');
  return jobs;
}

/**
 * Gives the same repairs to one solver and to two, with the other services stopped. A repair ends after a set amount
 * of search, and not at a set time, so a solver that gets less of a core takes longer.
 */
export async function solvers(
  site: Site,
  clinics: LoadedClinic[],
  count: number,
  random: Random,
): Promise<void> {
  const { bus, services, nats } = site;
  const jobs = await repairJobs(site, clinics, random);
  await Promise.all(Object.values(services).map((service) => service.stop()));
  const perSecond = async (total: number): Promise<number> => {
    const began = performance.now();
    for (let nth = 0; nth < total; nth++) {
      const job = jobs[nth % jobs.length]!;
      await bus.publish('repairJobs', job.clinic, job);
    }
    await waitFor('The repairs', async () => (await bus.backlog('solver-repairs')) === 0, POLL_MS);
    return total / secondsSince(began);
  };

  const cores = allowedCores();
  const [running, rates] = [[] as Awaited<ReturnType<typeof startProcess>>[], [] as number[]];
  try {
    while (running.length < 2) {
      // Or a lone solver would have the second core too, to compile and collect garbage on.
      const pinned = ['taskset', '--cpu-list', `${cores[running.length % cores.length]}`];
      running.push(await startProcess('solver', { NATS_URL: nats.url, SOLVER_THREADS: '1' }, pinned));
      // A new process has yet to compile the search.
      await perSecond(Math.ceil(count / 3) * running.length);
      rates.push(await perSecond(count));
    }
  } finally {
    await Promise.all(running.map((solver) => solver.stop()));
  }
  printRows(
    `${count} repairs`,
    rates.map((rate, nth) => ({
      'one-thread solvers, each on its own core': `${nth + 1}`,
      'repairs a second': figure(rate, 2),
      'against one': figure(rate / rates[0]!, 2),
    })),
  );
}

import { availableParallelism, cpus } from 'node:os';
import { Command, InvalidArgumentError, Option } from 'commander';
import { count, positive, runBench } from './command-line.ts';
import { clockAt } from './hr-system.ts';
import { burst, type Pace, WARM_UP_SECONDS } from './load/burst.ts';
import { EVE, type LoadedClinic, openClinics, type Planned, planKinds, STAFF } from './load/clinics.ts';
import { flood } from './load/flood.ts';
import { history } from './load/history.ts';
import { type Site, withSite } from './load/site.ts';
import { solvers } from './load/solvers.ts';
import { MIX } from './load/traffic.ts';
import { type Niceness, prefixOf } from './processes.ts';
import { Random } from './random.ts';

const PHASES = ['burst', 'flood', 'solvers', 'history'] as const;
type Phase = (typeof PHASES)[number];

interface Options extends Pace {
  phases: Phase[];
  clinics: number;
  calls: number;
  repairs: number;
  years: number;
  niceness: Niceness;
  seed: number;
}

/** The burst comes first at this share of its clinics, and so of its length. */
const SMALL_SHARE = 0.1;
const REPAIRED_CLINICS = 12;

function nicenessOf(text: string): Niceness {
  if (text === 'idle') return text;
  if (/^1?\d$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a whole number from 0 to 19, or idle.');
}

async function bench({
  phases,
  clinics,
  rate,
  seconds,
  calls,
  repairs,
  years,
  niceness,
  seed,
}: Options): Promise<void> {
  if (process.platform !== 'linux') throw new Error("It reads processes' memory from Linux's /proc.");
  // On exit, the processes that it started are stopped.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));
  let kinds: Planned[] | undefined;
  const open = async (site: Site, from: number, to: number): Promise<LoadedClinic[]> =>
    openClinics(site, (kinds ??= await planKinds()), from, to);
  const run: Record<Phase, (site: Site, random: Random) => Promise<void>> = {
    async burst(site, random) {
      const few = await open(site, 0, Math.ceil(clinics * SMALL_SHARE));
      await burst(site, few, { rate, seconds: seconds * SMALL_SHARE }, random);
      await burst(site, [...few, ...(await open(site, few.length, clinics))], { rate, seconds }, random);
    },
    flood: async (site, random) => flood(site, await open(site, 0, 1 + 2 * calls), rate, random),
    solvers: async (site, random) => solvers(site, await open(site, 0, REPAIRED_CLINICS), repairs, random),
    history: (site, random) => history(site, years, random),
  };
  for (const phase of phases) {
    console.error(`${phase}, from ${Math.round(process.uptime())} s…`);
    await withSite(clockAt(EVE), niceness, (site) => run[phase](site, new Random(seed)));
  }
  const mix = Object.entries(MIX).map(([kind, share]) => `${kind} ${share}`);
  console.log(`Clinics of ${STAFF} staff. Of 20 events: ${mix.join(', ')}. Seed: ${seed}.`);
  console.log(`Each burst followed ${WARM_UP_SECONDS} untimed seconds at half its rate.`);
  console.log(
    `Every service but intake ran under ${prefixOf(niceness).join(' ') || 'no lower priority'}, and each solver with one thread.`,
  );
  console.log(
    `All processes on ${availableParallelism()} cores. Node ${process.version}, ${cpus()[0]?.model}.`,
  );
}

await runBench(
  new Command('npm run bench:load --')
    .description(
      'Runs the five services for many clinics, and measures latency, backlog, fairness and memory.',
    )
    .addOption(new Option('--phases <names...>', 'which to run').choices(PHASES).default(PHASES))
    .option('--clinics <n>', 'in the burst', count, 200)
    .option('--rate <n>', 'HR events a second, in the burst and the flood', positive, 200)
    .option('--seconds <n>', 'of the burst', positive, 30)
    .option('--calls <n>', 'sick calls without the flood, and again with it', count, 10)
    .option('--repairs <n>', 'for one solver, and again for two', count, 72)
    .option('--years <n>', 'of history', count, 3)
    .option('--niceness <n>', 'of every service but intake, from 0 to 19, or idle', nicenessOf, 'idle')
    .option('--seed <n>', 'of the events', count, 1)
    .action(bench),
);

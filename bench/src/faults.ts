import { createWriteStream } from 'node:fs';
import { Command, Option } from 'commander';
import { count, positive, runBench, typedPath } from './command-line.ts';
import { GUARDS } from './faults/guards.ts';
import { runTrial, type Trial } from './faults/run.ts';
import { type Column, figure, table } from './table.ts';

type Options = Pick<Trial, 'seed' | 'clinics' | 'faults' | 'events' | 'without'> & {
  limit: number;
  log?: string;
};

const SHOWN_BREACHES = 5;

const columns = (title: string): Column<[string, number]>[] => [
  { title, cell: ([name]) => name, align: 'left' },
  { title: 'count', cell: ([, count]) => figure(count, 0) },
];

async function bench({ limit, log, ...options }: Options): Promise<void> {
  // Exiting is what kills the processes that are left.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));
  const file = log === undefined ? undefined : createWriteStream(typedPath(log));
  const began = performance.now();
  const seconds = (): string => figure((performance.now() - began) / 1000, 0);
  const onLog = (line: string): void => void file?.write(`${seconds()} s: ${line}\n`);
  const say = (line: string): void => {
    onLog(line);
    console.error(`${seconds()} s: ${line}`);
  };
  const { faults, counts, breaches } = await runTrial({ ...options, limitSeconds: limit * 60, say, onLog });

  console.log(`\n${table(columns('fault'), Object.entries(faults))}\n`);
  console.log(`${table(columns('in all'), Object.entries(counts))}\n`);
  for (const [invariant, found] of Object.entries(breaches)) {
    console.log(found.length === 0 ? `holds: ${invariant}` : `FAILS, ${found.length} times: ${invariant}`);
    for (const breach of found.slice(0, SHOWN_BREACHES)) console.log(`  ${breach}`);
    if (found.length > 0) process.exitCode = 1;
  }
  const without = options.without ? ` Without the guard ${options.without}.` : '';
  console.log(`\n${options.clinics} clinics, ${seconds()} s. Seed: ${options.seed}.${without}`);
}

await runBench(
  new Command('npm run bench:faults --')
    .description(
      'Kills parts of a replicated system while events stream in, and checks that nothing was lost.',
    )
    .option('--faults <n>', 'of eleven kinds, in equal shares', count, 110)
    .option('--events <n>', 'to be acknowledged, at the least', count, 2000)
    .option('--clinics <n>', 'of six people each', count, 8)
    .option('--seed <n>', 'of the faults and the events', count, 1)
    .option('--limit <minutes>', 'after which the run fails', positive, 20)
    .option('--log <file>', "for the services' logs")
    .addOption(
      new Option('--without <guard>', 'take one guard out of the services, to see the run fail').choices(
        Object.keys(GUARDS),
      ),
    )
    .action(bench),
);

import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { solveInstance, Workshop } from '@turnario/engine';
import { type Case, percentile, resolveCase } from '@turnario/roster';
import { readCase } from '@turnario/sheets';
import { Command } from 'commander';
import { defaultSeconds } from './cases.ts';
import { count, positive, runBench, typedPath } from './command-line.ts';
import { generateCase, type Recipe } from './generate.ts';
import { Random } from './random.ts';
import { type Emergency, type Repair, repairByCommand, repairByLibrary } from './replay.ts';
import { afterSickCall, randomSickCall } from './sick-calls.ts';
import { type Column, figure, table } from './table.ts';

interface Options {
  calls: number;
  seed: number;
  time?: number;
  threads?: number;
}

interface Row {
  source: Case;
  way: string;
  repairs: Repair[];
}

/** 67 and 255 people. */
const DEFAULT_RECIPES: Recipe[] = [{ wards: 3 }, { wards: 11 }];

function spread(
  title: string,
  valueOf: (repair: Repair) => number | undefined,
  digits: number,
): Column<Row>[] {
  return Object.entries({ median: 0.5, p95: 0.95 }).map(([name, fraction]) => ({
    title: `${name} ${title}`,
    cell: ({ repairs }) => {
      const values = repairs.flatMap((repair) => valueOf(repair) ?? []);
      return figure(values.length > 0 ? percentile(values, fraction) : undefined, digits);
    },
  }));
}

const tally = (title: string, counts: (repair: Repair) => boolean): Column<Row> => ({
  title,
  cell: ({ repairs }) => String(repairs.filter(counts).length),
});

const COLUMNS: Column<Row>[] = [
  { title: 'case', cell: ({ source }) => source.clinic, align: 'left' },
  { title: 'staff', cell: ({ source }) => String(source.staff.length) },
  { title: 'run as', cell: ({ way }) => way, align: 'left' },
  tally('calls', () => true),
  ...spread('s', ({ seconds }) => seconds, 2),
  ...spread('moved', ({ moved }) => moved, 1),
  tally('gap', ({ broken }) => broken.includes('coverage')),
  tally('other breach', ({ broken }) => broken.some((rule) => rule !== 'coverage')),
  tally('no roster', ({ moved }) => moved === undefined),
];

async function measureCase(
  source: Case,
  options: Options,
  scratch: string,
  workshop: Workshop,
): Promise<Row[]> {
  const { calls, seed, threads, time = defaultSeconds(source.staff.length) } = options;
  const instance = resolveCase(source);
  console.error(`${source.clinic}: planning for ${time} s`);
  const { status, assignments: planned } = await solveInstance(instance, { time, seed, threads }, workshop);
  if (planned.length === 0) throw new Error(`${source.clinic} has no shifts to call in sick for: ${status}.`);

  const random = new Random(seed);
  const emergencies = Array.from({ length: calls }, (): Emergency => {
    const call = randomSickCall(instance, planned, random);
    return { call, source: afterSickCall(source, call), planned, threads };
  });
  const ways = {
    command: (emergency: Emergency) => repairByCommand(emergency, scratch),
    library: (emergency: Emergency) => repairByLibrary(emergency, workshop),
  };
  const rows: Row[] = [];
  for (const [way, answer] of Object.entries(ways)) {
    const repairs: Repair[] = [];
    for (const emergency of emergencies) {
      const repair = await answer(emergency);
      const { employee, from, to } = emergency.call;
      const { seconds, moved, broken, fault } = repair;
      const result = fault ?? (moved === undefined ? 'no roster' : [`${moved} moved`, ...broken].join(', '));
      console.error(
        `${source.clinic}, ${way}, ${employee} ${from} to ${to}: ${seconds.toFixed(2)} s, ${result}`,
      );
      if (fault) process.exitCode = 1;
      repairs.push(repair);
    }
    rows.push({ source, way, repairs });
  }
  return rows;
}

async function bench(paths: string[], options: Options): Promise<void> {
  const given = await Promise.all(paths.map((path) => readCase(typedPath(path), 'en')));
  const cases = given.length > 0 ? given : DEFAULT_RECIPES.map(generateCase);
  const scratch = await mkdtemp(join(tmpdir(), 'turnario-bench-'));
  const workshop = new Workshop();
  try {
    const rows: Row[] = [];
    for (const source of cases) rows.push(...(await measureCase(source, options, scratch, workshop)));
    const threads = options.threads ?? availableParallelism();
    console.log(`\n${table(COLUMNS, rows)}\n`);
    console.log(`Seed: ${options.seed}. Threads: ${threads}. Node ${process.version}, ${cpus()[0]?.model}.`);
  } finally {
    await workshop.close();
    await rm(scratch, { recursive: true });
  }
}

await runBench(
  new Command('npm run bench:repair --')
    .description('Plans each case, repairs that roster after random sick calls, and prints a table.')
    .argument('[case...]', 'case files (default: generated ones of 67 and 255 people)')
    .option('--calls <n>', 'sick calls for each case', count, 50)
    .option('--seed <n>', 'of the plan and the calls', count, 1)
    .option(
      '--time <seconds>',
      'for each plan (default: 10 up to 100 staff, 30 up to 300, else 60)',
      positive,
    )
    .option('--threads <n>', 'for each run (default: the cores available)', count)
    .action(bench),
);

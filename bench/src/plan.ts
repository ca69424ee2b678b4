import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Engine, ENGINES } from '@turnario/engine';
import { resolveCase } from '@turnario/roster';
import { readCase } from '@turnario/sheets';
import { Command, InvalidArgumentError } from 'commander';
import { casesIn, defaultSeconds, writeDefaultCases } from './cases.ts';
import { count, positive, runBench, typedPath } from './command-line.ts';
import { copiesOf, inOnePool } from './copies.ts';
import { type Measurement, measureSolve } from './measure.ts';
import { readReferences } from './references.ts';
import { gap, median } from './statistics.ts';
import { type Column, figure, table } from './table.ts';

interface Options {
  time?: number;
  seeds: number;
  engines: Engine[];
  threads?: number;
  only?: string[];
  copies: number;
  onePool?: boolean;
  reference?: string;
}

interface Row {
  name: string;
  staff: number;
  engine: Engine;
  time: number;
  reference: number | undefined;
  runs: Measurement[];
}

const objectiveOf = ({ runs }: Row): number | undefined => median(runs.map((run) => run.legal?.objective));

const COLUMNS: Column<Row>[] = [
  { title: 'case', cell: (row) => row.name, align: 'left' },
  { title: 'staff', cell: (row) => String(row.staff) },
  { title: 'engine', cell: (row) => row.engine, align: 'left' },
  { title: '--time', cell: (row) => String(row.time) },
  { title: 'legal', cell: ({ runs }) => `${runs.filter((run) => run.legal).length}/${runs.length}` },
  {
    title: 'first legal s',
    cell: ({ runs }) => figure(median(runs.map((run) => run.legal?.afterSeconds)), 2),
  },
  { title: 'objective', cell: (row) => figure(objectiveOf(row), 1) },
  { title: 'gap %', cell: (row) => figure(gap(objectiveOf(row), row.reference), 2) },
  { title: 'bound', cell: ({ runs }) => figure(median(runs.map((run) => run.legal?.bound)), 1) },
  { title: 'wall s', cell: ({ runs }) => figure(median(runs.map((run) => run.seconds)), 2) },
  {
    title: 'peak MB',
    cell: ({ runs }) => figure(median(runs.map(({ peakBytes }) => peakBytes && peakBytes / 1e6)), 0),
  },
];

function engines(list: string): Engine[] {
  return list.split(',').map((name) => {
    const engine = ENGINES.find((known) => known === name);
    if (!engine) throw new InvalidArgumentError(`Expected some of ${ENGINES.join(', ')}.`);
    return engine;
  });
}

async function measureFolder(folder: string, scratch: string, options: Options): Promise<Row[]> {
  const references = await readReferences(options.reference);
  const found = (await casesIn(folder)).filter(({ path }) => path !== options.reference);
  const chosen = found.filter(({ name }) => options.only?.includes(name) ?? true);
  if (chosen.length === 0) {
    throw new Error(`No case to run. The folder has: ${found.map(({ name }) => name).join(', ') || 'none'}.`);
  }
  // Read them all first, so that a bad file is found before minutes are spent.
  const cases = await Promise.all(
    chosen.map(async ({ name, path }) => {
      if (options.copies > 1 || options.onePool) {
        const copies = copiesOf(await readCase(path, 'en'), options.copies);
        await writeFile(
          (path = join(scratch, `${name}-copies.json`)),
          JSON.stringify(options.onePool ? inOnePool(copies) : copies),
        );
      }
      return { name, path, instance: resolveCase(await readCase(path, 'en')) };
    }),
  );
  cases.sort((a, b) => a.instance.staff.length - b.instance.staff.length);

  const rows: Row[] = [];
  for (const { name, path, instance } of cases) {
    const staff = instance.staff.length;
    const time = options.time ?? defaultSeconds(staff);
    for (const engine of options.engines) {
      const runs: Measurement[] = [];
      for (let seed = 1; seed <= options.seeds; seed++) {
        const run = await measureSolve({ path, instance, engine, time, seed, threads: options.threads });
        const result = run.fault ?? run.legal?.objective.toFixed(1) ?? 'no legal roster';
        console.error(`${name}, ${engine}, seed ${seed}: ${result}`);
        if (run.fault) process.exitCode = 1;
        runs.push(run);
      }
      const reference = references.get(name);
      rows.push({ name, staff, engine, time, reference: reference && reference * options.copies, runs });
    }
  }
  return rows;
}

async function bench(folder: string | undefined, options: Options): Promise<void> {
  const scratch = await mkdtemp(join(tmpdir(), 'turnario-bench-'));
  try {
    if (folder === undefined) await writeDefaultCases(scratch);
    const rows = await measureFolder(folder ?? scratch, scratch, options);
    const columns = COLUMNS.filter(({ title }) => title !== 'gap %' || options.reference);
    const threads = options.threads ?? availableParallelism();
    console.log(`\n${table(columns, rows)}\n`);
    console.log(
      `Medians. Seeds: ${options.seeds}. Threads: ${threads}. Node ${process.version}, ${cpus()[0]?.model}.`,
    );
  } finally {
    await rm(scratch, { recursive: true });
  }
}

const program = new Command('npm run bench --')
  .description('Plans each case of a folder with the real command, checks the rosters, and prints a table.')
  .argument('[folder]', 'JSON, YAML or benchmark cases (default: generated ones)', typedPath)
  .option('--time <seconds>', 'for each run (default: 10 up to 100 staff, 30 up to 300, else 60)', positive)
  .option('--seeds <n>', 'runs for each case and engine', count, 1)
  .option('--engines <list>', 'separated by commas', engines, [...ENGINES])
  .option('--threads <n>', 'for each run (default: the cores available)', count)
  .option('--only <names...>', 'some cases, by their file names without the extension')
  .option('--copies <n>', "plan this many copies of each case's wards and staff as one case", count, 1)
  .option('--one-pool', 'let staff move between all the wards of a case and its copies')
  .option(
    '--reference <file>',
    'objectives to show the gap to: a JSON object, or CSV with best_known',
    typedPath,
  )
  .action(bench);

await runBench(program);

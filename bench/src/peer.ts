import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { assignmentsOfSolution, exportModel } from '@turnario/engine';
import { checkRoster, type Instance, resolveCase } from '@turnario/roster';
import { readCase } from '@turnario/sheets';
import { Command } from 'commander';
import { count, positive, runBench, typedPath } from './command-line.ts';
import { median } from './statistics.ts';
import { type Column, figure, table } from './table.ts';

const PEER = fileURLToPath(new URL('../peer.py', import.meta.url));
const WORKERS = [2, 8];

interface Options {
  time: number;
  seeds: number;
  python: string;
  legalFirst?: boolean;
}

interface Row {
  name: string;
  /** By number of workers: the median objective, if most runs found a roster. */
  objectives: (number | undefined)[];
}

const COLUMNS: Column<Row>[] = [
  { title: 'case', cell: (row) => row.name, align: 'left' },
  ...WORKERS.map((workers, nth) => ({
    title: `${workers} workers`,
    cell: (row: Row) => figure(row.objectives[nth], 1),
  })),
];

/** The peer's roster is scored by the checker, so a loose slack variable is not held against it. */
async function solveNatively(
  instance: Instance,
  python: string,
  args: (string | number)[],
): Promise<{ version: string; objective?: number }> {
  const { stdout } = await promisify(execFile)(python, [PEER, ...args.map(String)], { maxBuffer: 2 ** 28 });
  const { version, solution } = JSON.parse(stdout) as { version: string; solution: number[] | null };
  if (!solution) return { version };
  const { objective, violations } = checkRoster(instance, assignmentsOfSolution(instance, solution), 'en');
  if (violations[0]) throw new Error(`The exported model allows an illegal roster: ${violations[0].message}`);
  return { version, objective };
}

async function bench(files: string[], { time, seeds, python, legalFirst }: Options): Promise<void> {
  const scratch = await mkdtemp(join(tmpdir(), 'turnario-bench-'));
  const model = join(scratch, 'model.pb');
  const rows: Row[] = [];
  let peer = '';
  try {
    for (const file of files) {
      const instance = resolveCase(await readCase(typedPath(file), 'en'));
      await writeFile(model, await exportModel(instance, 'binary'));
      const row: Row = { name: parse(file).name, objectives: [] };
      for (const workers of WORKERS) {
        const objectives: (number | undefined)[] = [];
        for (let seed = 1; seed <= seeds; seed++) {
          const args = [model, time, workers, seed, ...(legalFirst ? ['legal-first'] : [])];
          const { version, objective } = await solveNatively(instance, python, args);
          console.error(
            `${row.name}, ${workers} workers, seed ${seed}: ${objective?.toFixed(1) ?? 'no roster'}`,
          );
          objectives.push(objective);
          peer = version;
        }
        row.objectives.push(median(objectives));
      }
      rows.push(row);
    }
  } finally {
    await rm(scratch, { recursive: true });
  }
  console.log(`\n${table(COLUMNS, rows)}\n`);
  console.log(`OR-Tools ${peer}, ${time} s a run on ${availableParallelism()} cores. Seeds: ${seeds}.`);
}

const program = new Command('npm run bench:peer --')
  .description("Hands each case's exported model to native OR-Tools, and checks the rosters that it finds.")
  .argument('<cases...>', 'case files')
  .option(
    '--time <seconds>',
    "the solver's own limit for each run; loading the model is not counted",
    positive,
    60,
  )
  .option('--seeds <n>', 'runs for each case and number of workers', count, 1)
  .option('--legal-first', 'within the same time, solve without the objective first and hint that roster')
  .option('--python <path>', 'a Python with ortools installed', 'python3')
  .action(bench);

await runBench(program);

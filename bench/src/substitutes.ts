import { cpus } from 'node:os';
import { solveInstance } from '@turnario/engine';
import { type Assignment, type Case, percentile, resolveCase, substitutesFor } from '@turnario/roster';
import { readAssignments, readCase } from '@turnario/sheets';
import { Command } from 'commander';
import { count, positive, runBench, typedPath } from './command-line.ts';
import { generateCase } from './generate.ts';
import { type Column, figure, table } from './table.ts';

interface Options {
  calls: number;
  time: number;
  wards: number;
}

interface Row {
  source: Case;
  milliseconds: number[];
  candidates: number[];
}

const COLUMNS: Column<Row>[] = [
  { title: 'case', cell: ({ source }) => source.clinic, align: 'left' },
  { title: 'staff', cell: ({ source }) => String(source.staff.length) },
  { title: 'first ms', cell: ({ milliseconds }) => figure(milliseconds[0], 1) },
  { title: 'median ms', cell: ({ milliseconds }) => figure(percentile(milliseconds, 0.5), 1) },
  { title: 'p95 ms', cell: ({ milliseconds }) => figure(percentile(milliseconds, 0.95), 1) },
  { title: 'median candidates', cell: ({ candidates }) => figure(percentile(candidates, 0.5), 0) },
];

/** Replaces the holders of shifts spread evenly through the roster. */
function measure(source: Case, assignments: readonly Assignment[], calls: number): Row {
  if (assignments.length === 0) throw new Error('There is no roster to find substitutes in.');
  const instance = resolveCase(source);
  const row: Row = { source, milliseconds: [], candidates: [] };
  for (let call = 0; call < calls; call++) {
    const { employee, date, ward, shift } = assignments[Math.floor((call * assignments.length) / calls)]!;
    const start = performance.now();
    const { candidates } = substitutesFor(instance, assignments, { date, ward, shift, replacing: employee });
    row.milliseconds.push(performance.now() - start);
    row.candidates.push(candidates.length);
  }
  return row;
}

async function bench(
  casePath: string | undefined,
  rosterPath: string | undefined,
  options: Options,
): Promise<void> {
  const { calls, time, wards } = options;
  const source = casePath ? await readCase(typedPath(casePath), 'en') : generateCase({ wards });
  const assignments = rosterPath
    ? await readAssignments(typedPath(rosterPath), 'en')
    : (await solveInstance(resolveCase(source), { time, relax: true })).assignments;
  console.log(table(COLUMNS, [measure(source, assignments, calls)]));
  console.log(`\n${calls} calls; ${cpus()[0]?.model ?? 'unknown processor'}; Node ${process.version}.`);
  if (!rosterPath) console.log('Planning warmed the checker. Give a roster to time a cold first call.');
}

await runBench(
  new Command('npm run bench:substitutes --')
    .description('Times the search for substitutes, once the case is loaded.')
    .argument('[case]', 'a case (default: a made-up one)')
    .argument('[roster]', 'its roster (default: planned first)')
    .option('--calls <n>', 'shifts to find a substitute for', count, 200)
    .option('--wards <n>', 'wards of the made-up case', count, 3)
    .option('--time <seconds>', 'time to plan the roster', positive, 5)
    .action(bench),
);

import { availableParallelism, cpus } from 'node:os';
import { addMonths, monthOfDate } from '@turnario/clinic';
import { type Case, checkRoster, type Report, resolveCase, sumOf } from '@turnario/roster';
import { readCase } from '@turnario/sheets';
import { Command } from 'commander';
import { count, positive, runBench, typedPath } from './command-line.ts';
import { generateCase } from './generate.ts';
import { clockAt } from './hr-system.ts';
import { startProcesses } from './processes.ts';
import { type Column, figure, table } from './table.ts';

interface Options {
  months: number;
  seed: number;
  time: number;
}

interface Row {
  month: string;
  /** In hours. */
  balances: number[];
  /** How far each person's count is from their fair share. */
  nights: number[];
  weekends: number[];
  violations?: number;
}

const mean = (values: number[]): number => sumOf(values, (value) => value) / (values.length || 1);
const deviation = (values: number[]): number =>
  Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)));

const COLUMNS: Column<Row>[] = [
  { title: 'after', cell: ({ month }) => month, align: 'left' },
  { title: 'mean balance h', cell: ({ balances }) => figure(mean(balances), 1) },
  { title: 'its deviation h', cell: ({ balances }) => figure(deviation(balances), 1) },
  { title: 'furthest from 0 h', cell: ({ balances }) => figure(Math.max(...balances.map(Math.abs)), 1) },
  { title: 'nights off share', cell: ({ nights }) => figure(mean(nights), 2) },
  { title: 'furthest', cell: ({ nights }) => figure(Math.max(0, ...nights), 1) },
  { title: 'weekends off share', cell: ({ weekends }) => figure(mean(weekends), 2) },
  { title: 'violations', cell: ({ violations }) => figure(violations, 0) },
];

function offShare({ people }: Report, burden: 'nights' | 'weekends'): number[] {
  return people
    .flatMap(({ fairShares }) => fairShares[burden] ?? [])
    .map(({ count, share }) => Math.abs(count - share));
}

const rowOf = (
  month: string,
  report: Report,
  balance: 'openingBalanceMinutes' | 'finalBalanceMinutes',
): Row => ({
  month,
  balances: report.people.map((person) => person[balance] / 60),
  nights: offShare(report, 'nights'),
  weekends: offShare(report, 'weekends'),
});

async function bench(path: string | undefined, { months, seed, time }: Options): Promise<void> {
  const source = path ? await readCase(typedPath(path), 'en') : generateCase({ wards: 3 });
  const first = monthOfDate(source.horizon.from);
  const system = await startProcesses(clockAt(`${first}-01T00:00:00Z`));
  try {
    // January's restart would wipe the spread out, and pass for the planner's doing.
    await system.api.post('/clinics', { case: source, settings: { keepCounters: true } });
    const clinic = system.api.clinic(source.clinic);
    const rows = [rowOf('the start', checkRoster(resolveCase(source), []), 'openingBalanceMinutes')];
    for (let nth = 0; nth < months; nth++) {
      const month = addMonths(first, nth);
      console.error(`${source.clinic}: planning ${month} for ${time} s`);
      const { assignments } = await clinic.planAndPublish({ month, seconds: time, seed, relax: true });
      const report = checkRoster(resolveCase(await clinic.get<Case>(`/rosters/${month}/case`)), assignments);
      rows.push({ ...rowOf(month, report, 'finalBalanceMinutes'), violations: report.violations.length });
    }
    console.log(`\n${table(COLUMNS, rows)}\n`);
    console.log(
      "Off share: the mean distance of a person's count to date from their fair share of the ward's.",
    );
    console.log(
      `${source.staff.length} staff, ${time} s a month, counters kept through January. Seed: ${seed}.`,
    );
    console.log(
      `Five processes on ${availableParallelism()} cores. Node ${process.version}, ${cpus()[0]?.model}.`,
    );
  } finally {
    await system.stop();
  }
}

await runBench(
  new Command('npm run bench:year --')
    .description(
      'Runs the five services, publishes month after month, and prints how uneven the accounts are.',
    )
    .argument('[case]', 'a case file for the first month (default: a generated one of 67 people)')
    .option('--months <n>', 'to plan', count, 12)
    .option('--seed <n>', 'of the plans', count, 1)
    .option('--time <seconds>', 'for each plan', positive, 10)
    .action(bench),
);

import { availableParallelism, cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { monthOfDate } from '@turnario/clinic';
import { type Case, dateOf, dayOf, percentile, resolveCase } from '@turnario/roster';
import type { ApiClient, RosterView } from '@turnario/serve';
import { readCase } from '@turnario/sheets';
import { Command } from 'commander';
import { count, positive, runBench, typedPath } from './command-line.ts';
import { generateCase } from './generate.ts';
import { clockAt, connectHr } from './hr-system.ts';
import { startInbox } from './inbox.ts';
import { startProcesses } from './processes.ts';
import { Random } from './random.ts';
import { randomSickCall } from './sick-calls.ts';
import { type Column, figure, table } from './table.ts';

interface Options {
  calls: number;
  seed: number;
  time: number;
}

interface Row {
  until: string;
  seconds: number[];
}

const POLL_MS = 250;
const PATIENCE_MS = 60_000;

const COLUMNS: Column<Row>[] = [
  { title: 'from the HR event to', cell: ({ until }) => until, align: 'left' },
  ...Object.entries({ 'median s': 0.5, 'p95 s': 0.95, 'worst s': 1 }).map(([title, fraction]) => ({
    title,
    cell: ({ seconds }: Row) => figure(percentile(seconds, fraction), 2),
  })),
];

async function waitFor(what: string, isThere: () => boolean | Promise<boolean>): Promise<void> {
  for (const began = performance.now(); !(await isThere()); await sleep(POLL_MS))
    if (performance.now() - began > PATIENCE_MS) throw new Error(`${what} did not come within a minute.`);
}

/** The roster once it is repaired and every notice has gone. */
async function settled(clinic: ApiClient, month: string, after: number): Promise<RosterView> {
  let roster!: RosterView & { repairPending: boolean; changeCount: number };
  await waitFor('The repair', async () => {
    roster = await clinic.get(`/rosters/${month}`);
    return !roster.repairPending;
  });
  if (roster.version === after || (after > 0 && roster.changeCount === 0)) return roster;
  await waitFor('The last notice', async () => {
    const path = `/deliveries?month=${month}&version=${roster.version}&limit=1000`;
    const { deliveries } = await clinic.get<{ deliveries: { state: string }[] }>(path);
    return deliveries.length > 0 && deliveries.every(({ state }) => state !== 'pending');
  });
  return roster;
}

async function bench(path: string | undefined, { calls, seed, time }: Options): Promise<void> {
  const given = path ? await readCase(typedPath(path), 'en') : generateCase({ wards: 3 });
  const source: Case = {
    ...given,
    staff: given.staff.map((entry, nth) => ({ ...entry, email: `staff${nth}@example.org` })),
  };
  const month = monthOfDate(source.horizon.from);
  const eve = `${dateOf(dayOf(`${month}-01`) - 2)}T12:00:00Z`;
  const arrivals: number[] = [];
  const inbox = await startInbox(() => arrivals.push(performance.now()));
  const system = await startProcesses({ ...clockAt(eve), SMTP_URL: inbox.url });
  try {
    await system.api.post('/clinics', { case: source });
    const clinic = system.api.clinic(source.clinic);
    const hr = await connectHr(clinic);
    console.error(`${source.clinic}: planning for ${time} s`);
    await clinic.planAndPublish({ month, seconds: time, seed });
    let roster = await settled(clinic, month, 0);

    const [instance, random] = [resolveCase(source), new Random(seed)];
    const first: Row = { until: 'the first notice', seconds: [] };
    const last: Row = { until: 'the last notice', seconds: [] };
    let gaps = 0;
    while (first.seconds.length < calls) {
      const call = randomSickCall(instance, roster.assignments, random);
      const { employee, from, to } = call;
      // Someone who was not to work on those days changes nothing, and there is no notice to wait for.
      if (
        !roster.assignments.some((each) => each.employee === employee && from <= each.date && each.date <= to)
      )
        continue;
      const id = `call-${first.seconds.length}`;
      arrivals.length = 0;
      const began = performance.now();
      await hr({ type: 'absence.reported', timestamp: eve, data: { id, ...call } });
      await waitFor('A notice', () => arrivals.length > 0);
      roster = await settled(clinic, month, roster.version);
      const seconds = arrivals.map((arrival) => (arrival - began) / 1000);
      first.seconds.push(seconds[0]!);
      last.seconds.push(seconds.at(-1)!);
      if (roster.violations.length > 0) gaps++;
      console.error(`${employee} ${from} to ${to}: ${seconds.length} told in ${figure(seconds.at(-1), 2)} s`);

      // Withdrawn again, or the month would end up with every one of the absences at once.
      await clinic.send('DELETE', `/absences/${id}`);
      roster = await settled(clinic, month, roster.version);
    }
    console.log(`\n${table(COLUMNS, [first, last])}\n`);
    console.log(
      `${source.staff.length} staff, ${calls} sick calls, ${gaps} left a violation. Seed: ${seed}.`,
    );
    console.log(
      `Five processes on ${availableParallelism()} cores. Node ${process.version}, ${cpus()[0]?.model}.`,
    );
  } finally {
    await system.stop();
    inbox.stop();
  }
}

await runBench(
  new Command('npm run bench:events --')
    .description(
      'Runs the five services, reports sick calls one by one, and times each until its emails arrive.',
    )
    .argument('[case]', 'a case file for one month (default: a generated one of 67 people)')
    .option('--calls <n>', 'sick calls', count, 50)
    .option('--seed <n>', 'of the plan and the calls', count, 1)
    .option('--time <seconds>', 'for the plan', positive, 10)
    .action(bench),
);

import { availableParallelism, cpus } from 'node:os';
import { monthOfDate } from '@turnario/clinic';
import { dateOf, dayOf, percentile } from '@turnario/roster';
import { readCase } from '@turnario/sheets';
import { Command } from 'commander';
import { type Browser, chromium, type Page } from 'playwright-core';
import { requireChromium } from './chromium.ts';
import { count, positive, runBench, typedPath } from './command-line.ts';
import { generateCase } from './generate.ts';
import { clockAt } from './hr-system.ts';
import { startProcesses } from './processes.ts';
import { type Column, figure, table } from './table.ts';

interface Options {
  loads: number;
  time: number;
}

interface Loads {
  name: string;
  seconds: number[];
}

const WARDS = 11;
const COLUMNS: Column<Loads>[] = [
  { title: 'load', cell: ({ name }) => name },
  ...Object.entries({ 'best s': 0, 'median s': 0.5, 'worst s': 1 }).map(([title, fraction]) => ({
    title,
    cell: ({ seconds }: Loads) => figure(percentile(seconds, fraction), 2),
  })),
];

/** Looks at every frame. Playwright's locators back off, which would be counted, and the page forbids its `waitForFunction`. */
const until = (page: Page, condition: string): Promise<void> =>
  page.evaluate(`new Promise((done, fail) => {
    setTimeout(() => fail(new Error('The grid did not answer within a minute.')), 60_000);
    const look = () => ((${condition}) ? done() : requestAnimationFrame(look));
    look();
  })`);

/** Seconds from navigation, with an empty cache, until the grid has answered an arrow key and been painted. */
async function timeLoad(browser: Browser, url: string, token: string): Promise<number> {
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 } });
  try {
    const page = await context.newPage();
    await page.addInitScript(`localStorage.setItem('turnario.token', ${JSON.stringify(token)})`);
    await page.goto(url, { waitUntil: 'commit' });
    const stop = `document.querySelector('[role=grid] [tabindex="0"]')`;
    await until(page, `(window.first = ${stop}) && (first.focus(), true)`);
    await page.keyboard.press('ArrowDown');
    await until(page, `${stop} !== first && ${stop} === document.activeElement`);
    const painted =
      'new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))';
    return (await page.evaluate<number>(painted)) / 1000;
  } finally {
    await context.close();
  }
}

async function bench(path: string | undefined, { loads, time }: Options): Promise<void> {
  const executablePath = requireChromium();
  const source = path ? await readCase(typedPath(path), 'en') : generateCase({ wards: WARDS });
  const month = monthOfDate(source.horizon.from);
  const system = await startProcesses(clockAt(`${dateOf(dayOf(`${month}-01`) - 2)}T12:00:00Z`));
  let browser: Browser | undefined;
  try {
    await system.api.post('/clinics', { case: source });
    const clinic = system.api.clinic(source.clinic);
    console.error(`${source.clinic}: planning for ${time} s`);
    await clinic.planAndPublish({ month, seconds: time, seed: 1 });
    const { token } = await clinic.post<{ token: string }>('/tokens', { role: 'coordinator' });

    browser = await chromium.launch({ executablePath });
    const url = `${system.url}/#/month/${month}`;
    const [unchanged, changed]: [number[], number[]] = [[], []];
    while (unchanged.length < loads) unchanged.push(await timeLoad(browser, url, token));
    // The page opens the moment a wish is stored: the month is judged afresh, while the services weigh a repair.
    for (let nth = 0; nth < loads; nth++) {
      const { id: employee } = source.staff[nth % source.staff.length]!;
      await clinic.post('/preferences', { employee, date: `${month}-15`, kind: 'avoid' });
      changed.push(await timeLoad(browser, url, token));
    }
    const rows = [
      { name: 'month unchanged', seconds: unchanged },
      { name: 'straight after a change', seconds: changed },
    ];
    console.log(table(COLUMNS, rows));
    console.log(
      `${source.staff.length} staff in ${source.wards.length} wards, ${loads} loads of each kind, with an empty browser cache.`,
    );
    console.log(
      `Chromium ${browser.version()} and five processes on ${availableParallelism()} cores. Node ${process.version}, ${cpus()[0]?.model}.`,
    );
  } finally {
    await browser?.close();
    await system.stop();
  }
}

await runBench(
  new Command('npm run bench:page --')
    .description('Opens a published month in Chromium, and times each load until the grid answers a key.')
    .argument('[case]', 'a case file for one month (default: a generated one of about 240 people)')
    .option('--loads <n>', 'of the page', count, 11)
    .option('--time <seconds>', 'for the plan', positive, 40)
    .action(bench),
);

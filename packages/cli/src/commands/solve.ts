import { ENGINES, MAX_THREADS, type SolveOptions } from '@turnario/engine/options';
import { type Assignment, EXPORTS, type Instance, type Roster, words } from '@turnario/roster';
import type { ExportFormat } from '@turnario/sheets';
import type { Command } from 'commander';
import type { Context, Finish } from '../context.ts';
import { assertIsNotTheCase, isSameFile } from '../destination.ts';
import { EXIT_OF_STATUS } from '../exit-status.ts';
import { addExamples } from '../help.ts';
import { readHint } from '../hint.ts';
import { interruption } from '../interrupt.ts';
import { ProgressLine } from '../progress.ts';
import { hasRoster, solveReport } from '../report/solve-report.ts';
import { viewOf } from '../report/view.ts';
import { addGridOptions, type GridFlags, readInstance } from '../roster-file.ts';
import { searchSeconds } from '../time-budget.ts';
import { assertNeeds, collect, optionError, valueReaders } from '../values.ts';

interface Options
  extends
    GridFlags,
    Pick<SolveOptions, 'time' | 'steps' | 'threads' | 'seed' | 'engine' | 'relax' | 'repair'> {
  previous?: string;
  from?: string;
  hint?: string;
  out?: string[];
  json?: boolean;
}

const MAX_SEED = 2 ** 31 - 1;
const MAX_STEPS = 1e15;

export function addSolve(program: Command, context: Context, finish: Finish): void {
  const { solve: help, general, names } = context.text;
  const read = valueReaders(context);
  const command = program
    .command('solve')
    .description(help.about)
    .argument(`<${names.case}>`, general.case)
    .option(`--time <${names.seconds}>`, help.time, read.seconds('--time'))
    .option('--steps <n>', help.steps, read.whole('--steps', 1, MAX_STEPS))
    .option('--threads <n>', help.threads, read.whole('--threads', 1, MAX_THREADS))
    .option('--seed <n>', help.seed, read.whole('--seed', 0, MAX_SEED))
    .option(`--engine <${names.name}>`, help.engine, read.oneOf('--engine', ENGINES))
    .option(`--previous <${names.roster}>`, help.previous)
    .option(`--from <${names.date}>`, help.from, read.date('--from'))
    .option('--repair', help.repair)
    .option('--relax', help.relax)
    .option(`--hint <${names.roster}>`, help.hint)
    .option(`--out <${names.file}>`, help.out, collect)
    .option('--json', help.json)
    .action(async (path: string, options: Options) => finish(await solve(path, options, context)));
  addGridOptions(command, context);
  addExamples(command, context, [
    'turnario solve clinic.yaml',
    'turnario solve clinic.yaml --time 30 --out roster.json --out roster.xlsx',
    'turnario solve clinic.yaml --steps 2000000 --seed 7 --threads 2 --json',
    'turnario solve clinic.yaml --previous roster.json --from 2027-03-16 --repair',
    'turnario solve clinic.yaml --hint M-P-N-SN-R --relax',
  ]);
}

async function solve(path: string, options: Options, context: Context): Promise<number> {
  const { out = [], json } = options;
  const { language, text, err } = context;
  assertNeeds(
    options,
    [
      ['previous', 'from'],
      ['repair', 'previous'],
      ['from', 'previous'],
    ],
    context,
  );
  const { assertWritable, exportFormatOf, prepareExport, writeRoster } = await import('@turnario/sheets');
  for (const file of out) {
    await assertIsNotTheCase(file, path, context);
    if (await isSameFile(file, options.history)) throw optionError('--out', EXPORTS[language].wouldOverwrite);
    await assertWritable(file, language);
  }
  const instance = await readInstance(path, options, context);
  const hint =
    options.hint === undefined ? undefined : await readHint(options.hint, instance, options, language);
  const formats = out.flatMap((file) => exportFormatOf(file) ?? []);
  await Promise.all(formats.map(prepareExport));
  const roster = await plan(instance, hint, formats, options, context);

  const saved: string[] = [];
  try {
    for (const file of hasRoster(roster) ? out : []) {
      await writeRoster(file, roster, instance, language);
      saved.push(file);
    }
  } finally {
    // Shown even if it could not be saved, so that the search is not lost.
    if (json) context.out.json(roster);
    else context.out.lines(solveReport(roster, viewOf(instance, context), options));
    for (const file of saved) err.paragraph(text.saved(file));
  }
  if (!hasRoster(roster)) for (const file of out) err.paragraph(text.notSaved(file));
  return EXIT_OF_STATUS[roster.status];
}

async function plan(
  instance: Instance,
  hint: Assignment[] | undefined,
  formats: ExportFormat[],
  options: Options,
  context: Context,
): Promise<Roster> {
  const { time, steps, threads, seed, engine, relax, repair, json } = options;
  const { language, text } = context;
  const [{ solveInstance }, { workshop }] = await Promise.all([
    import('@turnario/engine'),
    import('../head-start.ts'),
  ]);
  const signal = interruption();
  const progress = new ProgressLine(context);
  const { source, staff, horizon, firstFree } = instance;
  const period = words(language).during(firstFree > horizon.to ? horizon : { ...horizon, from: firstFree });
  const task = instance.recalculation ? text.progress.recalculating : text.progress.planning;
  progress.say(task(source.clinic, staff.length, period));
  signal.addEventListener('abort', () => progress.say(text.progress.stopping));
  try {
    return await solveInstance(
      instance,
      {
        time: time && searchSeconds(time, instance, [json ? 'json' : 'report', ...formats]),
        steps,
        threads,
        seed,
        engine,
        relax,
        repair,
        hint,
        language,
        signal,
        onProgress: (best) => progress.update(best),
      },
      workshop,
    );
  } finally {
    progress.stop();
    await workshop.close();
  }
}

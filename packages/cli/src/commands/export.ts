import { EXPORTS } from '@turnario/roster';
import type { Command } from 'commander';
import type { Context } from '../context.ts';
import { assertIsNotTheCase, isSameFile } from '../destination.ts';
import { addExamples } from '../help.ts';
import { rethrow } from '../problems.ts';
import { addGridOptions, type GridFlags, readInstance, readShifts } from '../roster-file.ts';
import { collect, optionError } from '../values.ts';

interface Options extends GridFlags {
  out: string[];
  ward?: string;
  employee?: string;
}

export function addExport(program: Command, context: Context): void {
  const { general, names } = context.text;
  const { help } = EXPORTS[context.language];
  const command = program
    .command('export')
    .description(help.about)
    .argument(`<${names.case}>`, general.case)
    .argument(`<${names.roster}>`, help.roster)
    .requiredOption(`--out <${names.file}>`, help.out, collect)
    .option(`--ward <${help.id}>`, help.ward)
    .option(`--employee <${help.id}>`, help.employee)
    .action((casePath: string, rosterPath: string, options: Options) =>
      exportFiles(casePath, rosterPath, options, context),
    );
  addGridOptions(command, context);
  addExamples(command, context, [
    'turnario export clinic.yaml roster.json --out roster.xlsx --out march.hours.csv',
    'turnario export clinic.yaml roster.xlsx --employee E003 --out shifts.ics',
  ]);
}

async function exportFiles(
  casePath: string,
  rosterPath: string,
  options: Options,
  context: Context,
): Promise<void> {
  const { language, text, err } = context;
  const { out, ward, employee, history } = options;
  const { assertExportable, writeExport } = await import('@turnario/sheets');
  for (const path of out) {
    await assertIsNotTheCase(path, casePath, context);
    if ((await isSameFile(path, rosterPath)) || (await isSameFile(path, history))) {
      throw optionError('--out', EXPORTS[language].wouldOverwrite);
    }
    await assertExportable(path, language);
  }
  const instance = await readInstance(casePath, options, context);
  const assignments = await readShifts(rosterPath, instance, options, language);
  for (const path of out) {
    await writeExport(path, assignments, instance, language, { ward, employee }).catch((error: unknown) =>
      rethrow(error, language, (problem) => {
        const [field] = problem.path;
        if (field === undefined) return problem;
        return {
          ...problem,
          place: field === 'assignments' ? `${rosterPath}: ${problem.place}` : `--${field}`,
        };
      }),
    );
    err.paragraph(text.saved(path));
  }
}

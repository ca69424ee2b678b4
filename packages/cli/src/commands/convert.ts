import { WORKBOOK } from '@turnario/roster';
import type { Command } from 'commander';
import type { Context } from '../context.ts';
import { assertIsNotTheCase } from '../destination.ts';
import { addExamples } from '../help.ts';
import { readCaseFile } from '../roster-file.ts';

export function addConvert(program: Command, context: Context): void {
  const { language, text, err } = context;
  const { convert: help } = WORKBOOK[language];
  const command = program
    .command('convert')
    .description(help.about)
    .argument(`<${text.names.case}>`, text.general.case)
    .argument(`<${text.names.file}>`, help.target)
    .action(async (path: string, target: string) => {
      await assertIsNotTheCase(target, path, context, text.names.file);
      const { writeCase } = await import('@turnario/sheets');
      await writeCase(target, await readCaseFile(path, context), language);
      err.paragraph(text.saved(target));
    });
  addExamples(command, context, [
    'turnario convert clinic.yaml clinic.xlsx',
    'turnario convert clinic.xlsx tables/',
  ]);
}

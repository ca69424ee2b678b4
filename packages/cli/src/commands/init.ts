import { WORKBOOK } from '@turnario/roster';
import type { Command } from 'commander';
import type { Context } from '../context.ts';
import { addExamples } from '../help.ts';
import { valueReaders } from '../values.ts';

export function addInit(program: Command, context: Context): void {
  const { language, text, err } = context;
  const { init: help } = WORKBOOK[language];
  const command = program
    .command('init')
    .description(help.about)
    .argument(`[${text.names.file}]`, help.file)
    .option('--month <YYYY-MM>', help.month, valueReaders(context).month('--month'))
    .action(async (path: string | undefined, { month }: { month?: string }) => {
      const target = path ?? help.fileName;
      const { writeTemplate } = await import('@turnario/sheets');
      await writeTemplate(target, language, month);
      err.paragraph(text.saved(target));
      err.paragraph(help.next(target));
    });
  addExamples(command, context, ['turnario init', 'turnario init marzo.xlsx --month 2027-03 --lang it']);
}

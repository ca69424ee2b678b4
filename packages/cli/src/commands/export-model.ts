import { extname } from 'node:path';
import { quoted, resolveCase, words } from '@turnario/roster';
import type { Command } from 'commander';
import type { Context } from '../context.ts';
import { assertIsNotTheCase } from '../destination.ts';
import { addExamples } from '../help.ts';
import { readCaseFile } from '../roster-file.ts';
import { optionError } from '../values.ts';

const FORMATS = new Map<string, 'binary' | 'json'>([
  ['.pb', 'binary'],
  ['.json', 'json'],
]);

export function addExportModel(program: Command, context: Context): void {
  const { exportModel: help, general, names } = context.text;
  const command = program
    .command('export-model')
    .description(help.about)
    .argument(`<${names.case}>`, general.case)
    .requiredOption(`--out <${names.file}>`, help.out)
    .action((path: string, { out }: { out: string }) => writeModel(path, out, context));
  addExamples(command, context, ['turnario export-model clinic.yaml --out model.pb']);
}

async function writeModel(path: string, out: string, context: Context): Promise<void> {
  const { language, text, err } = context;
  const format = FORMATS.get(extname(out).toLowerCase());
  if (!format) {
    const extensions = words(language).either([...FORMATS.keys()]);
    throw optionError('--out', text.badValue(quoted(out), text.expected.extension(extensions)));
  }
  await assertIsNotTheCase(out, path, context);
  const { writeAtomically } = await import('@turnario/sheets');
  const instance = resolveCase(await readCaseFile(path, context));
  const { exportModel } = await import('@turnario/engine');
  const model = await exportModel(instance, format);
  await writeAtomically(out, model).catch((error: NodeJS.ErrnoException) => {
    throw error.code ? optionError('--out', text.cannotWrite(`${out}: ${error.code}`)) : error;
  });
  err.paragraph(text.saved(out));
}

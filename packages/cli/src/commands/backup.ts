import { BACKUP, SERVE } from '@turnario/roster';
import type { Command } from 'commander';
import type { Context } from '../context.ts';
import { addExamples } from '../help.ts';
import { interruption } from '../interrupt.ts';
import { printable } from '../terminal/text.ts';
import { valueReaders } from '../values.ts';

const MOST_KEPT = 100_000;

const dataFlag = ({ language }: Context): string => `--data <${SERVE[language].help.folder}>`;

export function addBackup(program: Command, context: Context): void {
  const { language, text, out, err } = context;
  const say = BACKUP[language];
  const command = program
    .command('backup')
    .description(say.help.backup)
    .argument(`<${text.names.file}>`, say.help.target)
    .option(dataFlag(context), say.help.data)
    .option('--keep <n>', say.help.keep, valueReaders(context).whole('--keep', 1, MOST_KEPT))
    .action(async (target: string, { data, keep }: { data?: string; keep?: number }) => {
      const where = { data, environment: process.env, language, signal: interruption() };
      const { backUp } = await (await import('@turnario/serve')).loadBackup();
      const { file, tally } = await backUp(target, { ...where, keep });
      out.lines([printable(say.saved(file)), say.tally(tally)]);
      err.paragraph(say.sensitive);
    });
  addExamples(command, context, [
    'turnario backup clinic.backup',
    'NATS_URL=nats://127.0.0.1:4222 turnario backup /backups --keep 14',
  ]);
}

export function addRestore(program: Command, context: Context): void {
  const { language, text, out, err } = context;
  const say = BACKUP[language];
  const command = program
    .command('restore')
    .description(say.help.restore)
    .argument(`<${text.names.file}>`, say.help.source)
    .option(dataFlag(context), say.help.data)
    .option('--check', say.help.check)
    .action(async (file: string, { data, check }: { data?: string; check?: boolean }) => {
      const where = { data, environment: process.env, language, signal: interruption() };
      const { checkBackup, restore } = await (await import('@turnario/serve')).loadBackup();
      const { at, tally } = await (check ? checkBackup : restore)(file, where);
      out.lines([printable(check ? say.whole(at) : say.restored(at)), say.tally(tally)]);
      if (!check) err.paragraph(say.repeatErasures);
    });
  addExamples(command, context, [
    'turnario restore clinic.backup --data ~/turnario',
    'turnario restore clinic.backup --check',
  ]);
}

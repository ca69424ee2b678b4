import { createRequire } from 'node:module';
import { LANGUAGES, words } from '@turnario/roster';
import { Command, CommanderError } from 'commander';
import { addBackup, addRestore } from './commands/backup.ts';
import { addCheck } from './commands/check.ts';
import { addConvert } from './commands/convert.ts';
import { addExport } from './commands/export.ts';
import { addExportModel } from './commands/export-model.ts';
import { addInit } from './commands/init.ts';
import { addServe } from './commands/serve.ts';
import { addService } from './commands/service.ts';
import { addSolve } from './commands/solve.ts';
import { addSubstitutes } from './commands/substitutes.ts';
import type { Context } from './context.ts';
import { EXIT } from './exit-status.ts';
import { addExamples, translateHelp } from './help.ts';
import { wrap } from './terminal/text.ts';
import { valueReaders } from './values.ts';

/** Each imports the engine and the file readers only when it runs, which keeps start-up short. */
const COMMANDS = [
  addInit,
  addSolve,
  addCheck,
  addSubstitutes,
  addConvert,
  addExport,
  addExportModel,
  addServe,
  addService,
  addBackup,
  addRestore,
];

const HELP_WIDTH = 80;

const { version } = createRequire(import.meta.url)('../package.json') as { version: string };

/** Runs the command that the arguments name, and gives its exit status. */
export async function runProgram(args: string[], context: Context): Promise<number> {
  const { text } = context;
  const { names } = text;
  let status: number = EXIT.ok;
  const program = translateHelp(new Command('turnario'), context)
    .description(text.about)
    .usage(`<${names.command}> [${names.options}]`)
    .option(
      `--lang <${LANGUAGES.join('|')}>`,
      text.general.lang,
      valueReaders(context).oneOf('--lang', LANGUAGES),
    )
    .version(version, '-V, --version', text.general.version)
    .exitOverride();
  for (const add of COMMANDS) add(program, context, (exitStatus) => (status = exitStatus));
  addExamples(program, context, [
    'turnario solve clinic.yaml --time 10 --out roster.json',
    'turnario check clinic.yaml roster.json',
  ]);
  program.addHelpText(
    'after',
    () => `\n${wrap(text.exitStatuses, Math.min(context.out.width, HELP_WIDTH)).join('\n')}`,
  );

  let current = 'turnario';
  program.hook('preSubcommand', (_, command) => void (current = `turnario ${command.name()}`));
  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return EXIT.ok;
    // With no command at all, the help has just been shown.
    if (error.code !== 'commander.help') {
      context.err.paragraph(`${translateMistake(error, context)} ${text.seeHelp(current)}`);
    }
    return EXIT.badInput;
  }
}

/** Commander speaks only English, but its errors have stable codes and quote the word at fault. */
function translateMistake({ code, message }: CommanderError, { text, language }: Context): string {
  const sentence = Object.entries(text.mistakes).find(([name]) => code === `commander.${name}`)?.[1];
  const culprit = /'(.*)'/s.exec(message)?.[1];
  if (!sentence || culprit === undefined) return message;
  const similar = /\(Did you mean (?:one of )?(.*)\?\)$/.exec(message)?.[1]?.split(', ');
  return sentence(culprit) + (similar ? ` ${text.didYouMean(words(language).either(similar))}` : '');
}

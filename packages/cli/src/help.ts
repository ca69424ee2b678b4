import type { Command } from 'commander';
import type { Context } from './context.ts';

/** Makes a program's help, and that of the commands added to it later, come from the catalogue. */
export function translateHelp(program: Command, { text, out, err }: Context): Command {
  const titles: Record<string, string> = text.titles;
  const argumentsOf = (command: Command): string[] =>
    command.registeredArguments.map((argument) =>
      argument.required ? `<${argument.name()}>` : `[${argument.name()}]`,
    );
  return program
    .helpOption('-h, --help', text.general.help)
    .helpCommand(`help [${text.names.command}]`, text.general.helpCommand)
    .configureHelp({
      showGlobalOptions: true,
      styleTitle: (title) => out.colours.bold(titles[title] ?? title),
      subcommandTerm: (command) => [command.name(), ...argumentsOf(command)].join(' '),
      commandUsage: (command) =>
        command.parent
          ? [program.name(), command.name(), ...argumentsOf(command), `[${text.names.options}]`].join(' ')
          : `${command.name()} ${command.usage()}`,
    })
    .configureOutput({
      writeOut: (help) => out.write(help),
      writeErr: (help) => err.write(help),
      // The error is thrown as well, and is translated where it is caught.
      outputError: () => undefined,
    });
}

export function addExamples(command: Command, { text, out }: Context, examples: string[]): void {
  command.addHelpText(
    'after',
    ['', out.colours.bold(text.examples), ...examples.map((line) => `  ${line}`)].join('\n'),
  );
}

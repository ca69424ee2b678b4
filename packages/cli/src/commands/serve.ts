import { once } from 'node:events';
import { join } from 'node:path';
import { SERVE } from '@turnario/roster';
import type { Demo, System } from '@turnario/serve';
import type { Command } from 'commander';
import type { Context, Finish } from '../context.ts';
import { EXIT } from '../exit-status.ts';
import { addExamples } from '../help.ts';
import { interruption } from '../interrupt.ts';
import { printable } from '../terminal/text.ts';
import { valueReaders } from '../values.ts';

interface Options {
  port?: number;
  host?: string;
  data?: string;
  demo?: boolean;
}

export function addServe(program: Command, context: Context, finish: Finish): void {
  const { help } = SERVE[context.language];
  const command = program
    .command('serve')
    .description(help.about)
    .option('--port <n>', help.port, valueReaders(context).whole('--port', 0, 65_535))
    .option(`--host <${help.address}>`, help.host)
    .option(`--data <${help.folder}>`, help.data)
    .option('--demo', help.demo)
    .action(async (options: Options) => finish(await serve(options, context)));
  addExamples(command, context, ['turnario serve --demo', 'turnario serve --port 9000 --data ~/turnario']);
}

async function serve({ port, host, data, demo }: Options, context: Context): Promise<number> {
  const { language, out, err } = context;
  const say = SERVE[language];
  const signal = interruption();
  // A terminal that closes would otherwise leave the nats-server behind.
  const asked = Promise.race([once(signal, 'abort'), once(process, 'SIGHUP')]).then(() => EXIT.ok);
  const { prepareDemo, startSystem } = await import('@turnario/serve');
  const system = await startSystem({
    language,
    data: data || join('.turnario', demo ? 'demo' : 'data'),
    environment: {
      ...process.env,
      ...(port !== undefined && { PORT: `${port}` }),
      ...(host && { HOST: host }),
      ...(demo && { SMTP_URL: undefined }),
    },
  });
  const lost = system.lost.then(() => EXIT.internal);

  try {
    const onPlan = (month: string): void => err.paragraph(say.demo.planning(month));
    const preparing = demo ? prepareDemo(system, { language, signal, onPlan }) : undefined;
    const prepared = await Promise.race([asked, lost, preparing]).catch((error: Error) => {
      if (!signal.aborted) err.paragraph(say.demo.failed(error.message));
      return undefined;
    });
    if (typeof prepared !== 'number' && !signal.aborted) out.lines(welcome(system, prepared, context));
    const status = await Promise.race([asked, lost]);
    err.paragraph(status === EXIT.ok ? say.stopping : say.busLost);
    return status;
  } finally {
    await system.stop();
  }
}

/** Links and commands are never wrapped, so that they can be copied. */
function welcome(system: System, demo: Demo | undefined, { language, out }: Context): string[] {
  const say = SERVE[language];
  const item = (title: string, ...lines: string[]): string[] => [
    '',
    printable(title),
    ...lines.map((line) => `  ${out.colours.cyan(printable(line))}`),
  ];
  const { url, publicUrl, folder, operatorToken } = system;
  const lines = ['', out.colours.bold(say.running(url))];
  if (folder) lines.push(printable(say.dataIn(folder)));
  if (!process.env.OPERATOR_TOKEN) {
    lines.push(...item(say.operatorToken, operatorToken));
    if (!demo) lines.push(...item(say.signIn, `${publicUrl}/#token=${operatorToken}`));
  }
  if (demo) {
    const { name, shift, date, link } = demo.nurse;
    lines.push(
      ...item(say.demo.ready(demo.clinic, demo.month)),
      ...item(say.demo.signIn, demo.signInLink),
      ...item(say.demo.staffLink(name), link),
      ...item(say.demo.reportSick(name, shift, date), demo.reportSick),
      ...item(say.demo.seeResult, ...demo.seeResult),
    );
  }
  return [...lines, ...item(say.howToStop)];
}

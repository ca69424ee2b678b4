import { SERVE } from '@turnario/roster';
import type { ServiceName } from '@turnario/serve';
import type { Command } from 'commander';
import type { Context } from '../context.ts';
import { addExamples } from '../help.ts';
import { valueReaders } from '../values.ts';

const NAMES: ServiceName[] = ['intake', 'model-builder', 'solver', 'balance-ledger', 'notifier'];

export function addService(program: Command, context: Context): void {
  const { name } = context.text.names;
  const command = program
    .command('service')
    .description(SERVE[context.language].help.service)
    .argument(`<${name}>`, NAMES.join(', '), valueReaders(context).oneOf(name, NAMES))
    .action(async (service: ServiceName) => {
      const { runService } = await import('@turnario/serve');
      await runService(service);
    });
  addExamples(command, context, ['NATS_URL=nats://127.0.0.1:4222 turnario service solver']);
}

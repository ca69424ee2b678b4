import { resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';

export function positive(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Expected a number above 0.');
}

export function count(text: string): number {
  if (Number.isInteger(positive(text))) return Number(text);
  throw new InvalidArgumentError('Expected a whole number.');
}

/** npm runs scripts from the repository's root; a path is meant from where it was typed. */
export const typedPath = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);

export async function runBench(program: Command): Promise<void> {
  try {
    await program.parseAsync();
  } catch (error) {
    program.error(error instanceof Error ? error.message : String(error), { exitCode: 2 });
  }
}

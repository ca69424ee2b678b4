import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { watchMemory } from './memory.ts';

const COMMAND = fileURLToPath(new URL('../../packages/cli/bin/turnario.js', import.meta.url));

export interface Run {
  /** Null when a signal ended the command. */
  status: number | null;
  stdout: string;
  /** Each line of standard error, with the seconds since the command was started. */
  log: { seconds: number; line: string }[];
  seconds: number;
  peakBytes: number | undefined;
}

/** Runs the real command, as a user would, and measures it from outside. */
export async function runTurnario(args: readonly string[]): Promise<Run> {
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  const child = spawn(process.execPath, [COMMAND, ...args], { stdio: ['ignore', 'pipe', 'pipe'] });
  await once(child, 'spawn');
  const stopWatching = watchMemory(child.pid!);
  const log: Run['log'] = [];
  createInterface(child.stderr).on('line', (line) => log.push({ seconds: elapsed(), line }));
  const [stdout] = await Promise.all([text(child.stdout), once(child, 'close')]);
  return { status: child.exitCode, stdout, log, seconds: elapsed(), peakBytes: stopWatching() };
}

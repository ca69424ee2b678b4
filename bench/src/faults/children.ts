import { type ChildProcess, spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';
import type { Environment } from '@turnario/platform';

export interface Child {
  pid?: number;
  /** Resolves with its exit status or signal. */
  ended: Promise<string>;
  kill: () => Promise<unknown>;
}

const running = new Set<ChildProcess>();
process.once('exit', () => running.forEach((child) => child.kill('SIGKILL')));

/** Starts a process that sees no setting but those given, and does not outlive this one. */
export function startChild(command: string[], env: Environment, hear: (line: string) => void): Child {
  const child = spawn(command[0]!, command.slice(1), { env });
  running.add(child);
  for (const input of [child.stdout, child.stderr]) createInterface({ input }).on('line', hear);
  const ended = once(child, 'exit')
    .then(() => `${child.signalCode ?? child.exitCode}`, String)
    .finally(() => running.delete(child));
  return {
    pid: child.pid,
    ended,
    kill() {
      child.kill('SIGKILL');
      return ended;
    },
  };
}

const given = new Set<number>();

/** A free port below those that the system hands out, so that it is still free when its server comes back. */
export async function steadyPort(): Promise<number> {
  for (;;) {
    const port = randomInt(20_000, 32_000);
    if (given.has(port)) continue;
    given.add(port);
    const server = createServer().listen(port, '127.0.0.1');
    try {
      await once(server, 'listening');
    } catch (error) {
      if ((error as { code?: string }).code === 'EADDRINUSE') continue;
      throw error;
    }
    await once(server.close(), 'close');
    return port;
  }
}

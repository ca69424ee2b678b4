import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, realpath, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import type { Environment } from '../settings.ts';
import { findNatsServer } from './binary.ts';
import { stopLeftover } from './leftover.ts';

export interface NatsServerOptions {
  /** Where it keeps its streams. A server that is still running there is stopped first. */
  folder: string;
  /** By default, any free one. */
  port?: number;
  /** Further entries of its configuration. */
  config?: Record<string, unknown>;
  /** Whether to write to disk before acknowledging. On by default; without it, a power cut can lose writes. */
  sync?: boolean;
}

export interface NatsServer {
  url: string;
  pid: number;
  /** Resolves if it ends, for whatever reason. */
  ended: Promise<unknown>;
  stop: (signal?: NodeJS.Signals) => Promise<void>;
}

/** Starts a nats-server with JetStream on loopback, as a child process. */
export async function startNatsServer(
  { folder, port = -1, config, sync = true }: NatsServerOptions,
  environment: Environment = process.env,
): Promise<NatsServer> {
  const binary = await findNatsServer(environment);
  const { stdout: version } = await promisify(execFile)(binary, ['--version']);
  const knowsSync = !/v2\.\d\./.test(version);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const home = await realpath(folder);
  const [file, pidFile] = [join(home, 'server.conf'), join(home, 'server.pid')];
  await stopLeftover(pidFile, file);
  const jetstream = { store_dir: home, ...(sync && knowsSync && { sync_interval: 'always' }) };
  const entries = { host: '127.0.0.1', port, pid_file: pidFile, jetstream, ...config };
  await writeFile(file, JSON.stringify(entries, null, 2), { mode: 0o600 });

  // Its own process group, so that Ctrl-C leaves it running until the services have finished with it.
  const child = spawn(binary, ['--config', file], { stdio: ['ignore', 'ignore', 'pipe'], detached: true });
  const ended = once(child, 'close');
  const kill = (): void => void child.kill();
  process.once('exit', kill);
  child.once('close', () => process.off('exit', kill));

  const url = await new Promise<string>((ready, failed) => {
    let address = '';
    let lastLine = '';
    createInterface({ input: child.stderr }).on('line', (line) => {
      lastLine = line;
      address = /client connections on (\S+)/.exec(line)?.[1] ?? address;
      if (line.includes('Server is ready')) ready(`nats://${address}`);
    });
    ended.then(() => failed(new Error(`nats-server did not start: ${lastLine}`)), failed);
  });
  return {
    url,
    pid: child.pid!,
    ended,
    stop: async (signal) => {
      child.kill(signal);
      await ended;
      await rm(pidFile, { force: true });
    },
  };
}

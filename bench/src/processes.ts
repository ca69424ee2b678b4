import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { type Environment, type NatsServer, startNatsServer } from '@turnario/platform';
import { ApiClient, type ServiceName, SERVICES } from '@turnario/serve';

export interface ServiceProcess {
  pid: number;
  /** Every line that it has written. */
  log: string[];
  /** Where it answers `/livez` and `/readyz`. */
  healthUrl: string;
  /** Where it answers the API, if it is intake. */
  url?: string;
  /** Resolves with its exit status. */
  stop: (signal?: NodeJS.Signals) => Promise<number | null>;
}

export interface Processes {
  url: string;
  /** `/v1`, as the operator. */
  api: ApiClient;
  nats: NatsServer;
  services: Record<ServiceName, ServiceProcess>;
  /** Starts a service anew, after it was stopped, with any settings that are to differ. */
  restart: (name: ServiceName, changed?: Environment) => Promise<void>;
  stop: () => Promise<void>;
}

/** As `nice` takes it, or `idle` for Linux's class that gives way at once to any other process. */
export type Niceness = number | 'idle';

export function prefixOf(niceness: Niceness): string[] {
  if (niceness === 'idle') return ['chrt', '--idle', '0'];
  return niceness > 0 ? ['nice', '-n', `${niceness}`] : [];
}

/** One built service as a process, once it is ready. It sees no setting but those given. */
export async function startProcess(
  name: ServiceName,
  settings: Environment,
  prefix: string[] = [],
): Promise<ServiceProcess> {
  const main = fileURLToPath(new URL(`../../services/${name}/dist/main.js`, import.meta.url));
  const [command, ...words] = [...prefix, process.execPath, main];
  const child = spawn(command, words, {
    env: { PORT: '0', HEALTH_PORT: '0', ...settings },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const kill = (): void => void child.kill('SIGKILL');
  process.once('exit', kill);
  const ended = once(child, 'close').finally(() => process.off('exit', kill));
  const stop = async (signal?: NodeJS.Signals): Promise<number | null> => {
    child.kill(signal);
    await ended;
    return child.exitCode;
  };
  const log: string[] = [];
  createInterface({ input: child.stderr }).on('line', (line) => log.push(line));
  return new Promise((ready, failed) => {
    let url: string | undefined;
    createInterface({ input: child.stdout }).on('line', (line) => {
      log.push(line);
      if (line.includes('"msg":"Listening"')) ({ url } = JSON.parse(line) as { url: string });
      if (!line.includes('"msg":"Ready"')) return;
      const { healthPort } = JSON.parse(line) as { healthPort: number };
      ready({ pid: child.pid!, log, url, healthUrl: `http://127.0.0.1:${healthPort}`, stop });
    });
    ended.then(() => failed(new Error(`${name} exited with ${child.exitCode}:\n${log.join('\n')}`)), failed);
  });
}

/**
 * The five services as five processes, on a nats-server of their own whose data goes when they stop. All but intake
 * run with `niceness`.
 */
export async function startProcesses(
  extra: Environment = {},
  { sync = true, niceness = 0 }: { sync?: boolean; niceness?: Niceness } = {},
): Promise<Processes> {
  const folder = await mkdtemp(join(tmpdir(), 'turnario-system-'));
  const nats = await startNatsServer({ folder, sync });
  const abandon = (): void => {
    void nats.stop('SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once('exit', abandon);
  const token = randomBytes(32).toString('hex');
  const settings = { NATS_URL: nats.url, OPERATOR_TOKEN: token, ...extra };
  const services = {} as Processes['services'];
  const restart = async (name: ServiceName, changed?: Environment): Promise<void> => {
    const port = services[name]?.url && new URL(services[name].url).port;
    services[name] = await startProcess(
      name,
      { ...settings, ...changed, ...(port && { PORT: port }) },
      name === 'intake' ? [] : prefixOf(niceness),
    );
  };
  const stop = async (): Promise<void> => {
    await Promise.all(Object.values(services).map((service) => service.stop()));
    await nats.stop();
    process.off('exit', abandon);
    await rm(folder, { recursive: true, force: true });
  };
  const starts = (Object.keys(SERVICES) as ServiceName[]).map((name) => restart(name));
  for (const start of await Promise.allSettled(starts)) {
    if (start.status === 'fulfilled') continue;
    await stop();
    throw start.reason;
  }
  const url = services.intake.url!;
  return { url, api: new ApiClient(`${url}/v1`, token), nats, services, restart, stop };
}

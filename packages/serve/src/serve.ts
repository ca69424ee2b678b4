import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  COMMON_SETTINGS,
  type Environment,
  isOutage,
  readSettings,
  type Running,
  type Service,
  SettingsError,
  startProbes,
  startService,
  STOP_LIMIT_MS,
} from '@turnario/platform';
import { type Language, SERVE } from '@turnario/roster';
import { openFolder, secret } from './data-folder.ts';
import { mistake } from './mistake.ts';
import { loadService, SERVICES } from './services.ts';

export interface ServeOptions {
  /** Where its own nats-server keeps everything. Unused with `NATS_URL`. */
  data: string;
  environment: Environment;
  language: Language;
}

export interface System {
  url: string;
  /** Where people reach it: `PUBLIC_URL`, else `url`. */
  publicUrl: string;
  operatorToken: string;
  /** Absent with `NATS_URL`. */
  folder?: string;
  now: () => number;
  /** Resolves if the bus is lost for good. */
  lost: Promise<unknown>;
  stop: () => Promise<void>;
}

const WORKERS = ['balance-ledger', 'model-builder', 'solver', 'notifier'] as const;

/** Starts the five services in this process. What the operator can put right is thrown as an `InputError`. */
export async function startSystem({ data, environment, language }: ServeOptions): Promise<System> {
  const say = SERVE[language];
  const operatorToken = environment.OPERATOR_TOKEN || secret();
  const settings: Environment = {
    ...environment,
    OPERATOR_TOKEN: operatorToken,
    LOG_LEVEL: environment.LOG_LEVEL || 'warn',
  };
  const undo: (() => unknown)[] = [];
  const losses: Promise<unknown>[] = [];
  const stop = async (): Promise<void> => {
    for (const step of undo.splice(0).reverse()) await step();
  };

  async function startBus(folder: string): Promise<void> {
    const server = await openFolder(folder, environment, language);
    if (!server) throw mistake('--data', say.folderInUse(folder));
    undo.push(server.stop);
    losses.push(server.ended);
    Object.assign(settings, server.access);
  }

  const running: Running[] = [];
  async function start<Started extends Running>(name: string, starting: Promise<Started>): Promise<Started> {
    const service = await starting.catch((error: unknown) => {
      throw explained(error, name, '--port', language);
    });
    running.push(service);
    losses.push(service.context.bus.link.connection.closed());
    return service;
  }

  try {
    const [{ service: intake }, workers] = await Promise.all([
      SERVICES.intake(),
      Promise.all(WORKERS.map(loadService)),
    ]);
    checkSettings([intake, ...workers], settings);
    const folder = environment.NATS_URL ? undefined : resolve(data);
    if (folder) await startBus(folder);

    // Without a bus they may never finish.
    undo.push(() => Promise.race([stopServices(running), sleep(STOP_LIMIT_MS, undefined, { ref: false })]));
    for (const worker of workers) await start(worker.name, startService(worker, settings));
    const { handle, context } = await start(intake.name, startService(intake, settings));

    const { HOST, HEALTH_PORT } = context.settings;
    if (HEALTH_PORT !== undefined) {
      const isReady = async (): Promise<boolean> =>
        (await Promise.all(running.map((service) => service.isReady()))).every(Boolean);
      const probes = await startProbes(HOST, HEALTH_PORT, isReady).catch((error: unknown) => {
        throw explained(error, 'turnario', 'HEALTH_PORT', language);
      });
      undo.push(probes.close);
    }
    const { url } = handle;
    const publicUrl = (environment.PUBLIC_URL || url).replace(/\/$/, '');
    return { url, publicUrl, operatorToken, folder, now: context.now, lost: Promise.race(losses), stop };
  } catch (error) {
    await stop();
    throw error instanceof SettingsError ? mistake(undefined, error.message) : error;
  }
}

/** The last one started goes first: intake's requests in hand still need the other four. */
async function stopServices(running: Running[]): Promise<void> {
  for (const service of running.toReversed()) await service.stop().catch(() => undefined);
}

/** Names every service's bad settings at once, before anything is opened. */
function checkSettings(services: Service[], environment: Environment): void {
  const faults = services.flatMap(({ settings }) => {
    try {
      readSettings(COMMON_SETTINGS.extend(settings.shape), environment);
      return [];
    } catch (error) {
      if (error instanceof SettingsError) return error.message.split('\n');
      throw error;
    }
  });
  if (faults.length > 0) throw new SettingsError([...new Set(faults)].join('\n'));
}

function explained(error: unknown, service: string, portSetting: string, language: Language): unknown {
  if (!(error instanceof Error) || error instanceof SettingsError) return error;
  const say = SERVE[language];
  const {
    code = '',
    syscall,
    address,
    hostname,
    port,
  } = error as NodeJS.ErrnoException & Record<string, string>;
  if (code === 'EADDRINUSE') return mistake(portSetting, say.portInUse(`${port}`));
  if (syscall === 'listen') {
    return mistake(
      code === 'EACCES' ? portSetting : '--host',
      say.cannotListen(address ?? hostname ?? '', code),
    );
  }
  if (isOutage(error) || error.name === 'AuthorizationError') {
    return mistake('NATS_URL', say.busUnreachable(error.message));
  }
  return mistake(undefined, say.cannotStart(service, error.message));
}

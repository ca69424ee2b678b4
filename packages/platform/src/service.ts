import type { z } from 'zod';
import { observeBacklogs } from './bus/backlog.ts';
import { Bus } from './bus/bus.ts';
import { COMMON_SETTINGS, type CommonSettings, type Environment, readSettings } from './settings.ts';
import { startTelemetry, type Telemetry } from './telemetry.ts';

/** What a service is given. */
export interface Context<Settings = unknown> extends Omit<Telemetry, 'close'> {
  settings: Settings & CommonSettings;
  bus: Bus;
  /** The time, in ms, by which shifts have started or not. */
  now: () => number;
}

export interface Started {
  /** Whether it can work now, the bus aside. */
  isReady?: () => Promise<boolean>;
  /** Called first, to take no more requests. Queues and served calls are then finished for it. */
  drain?: () => Promise<void>;
  /** Called last, to free what it holds. */
  close?: () => Promise<void>;
}

export interface Service<Schema extends z.ZodObject = z.ZodObject, Handle extends Started = Started> {
  name: string;
  /** Its own settings, beyond the common ones. */
  settings: Schema;
  start(context: Context<z.infer<Schema>>): Promise<Handle>;
}

export interface Running<Handle extends Started = Started> {
  handle: Handle;
  context: Context;
  isReady(): Promise<boolean>;
  stop(): Promise<void>;
}

const READY_TIMEOUT_MS = 2000;

/** Starts a service in this process. Bad settings throw a `SettingsError` before anything is opened. */
export async function startService<Schema extends z.ZodObject, Handle extends Started>(
  service: Service<Schema, Handle>,
  environment: Environment,
): Promise<Running<Handle>> {
  const schema = COMMON_SETTINGS.extend(service.settings.shape);
  const settings = readSettings(schema, environment) as z.infer<Schema> & CommonSettings;
  const { close, ...telemetry } = await startTelemetry(service.name, settings);
  const bus = await Bus.connect(
    {
      name: service.name,
      servers: settings.NATS_URL.split(','),
      user: settings.NATS_USER,
      pass: settings.NATS_PASSWORD,
    },
    { ...telemetry, replicas: settings.NATS_REPLICAS, ackWaitMs: settings.ACK_WAIT_SECONDS * 1000 },
  );
  observeBacklogs(bus.link);
  const context = {
    ...telemetry,
    settings,
    bus,
    now: () => Math.round(Date.now() + settings.CLOCK_OFFSET_SECONDS * 1000),
  };
  const handle = await service.start(context).catch(async (error: unknown) => {
    await bus.close();
    throw error;
  });
  await bus.link.connection.flush();

  let stopping: Promise<void> | undefined;
  const stop = async (): Promise<void> => {
    await handle.drain?.();
    await bus.finish();
    await handle.close?.();
    await bus.close();
    await close();
  };
  const isReady = async (): Promise<boolean> => {
    await bus.link.manager.getAccountInfo();
    return (await handle.isReady?.()) ?? true;
  };
  return {
    handle,
    context,
    stop: () => (stopping ??= stop()),
    isReady: () => {
      const late = new Promise<boolean>((done) => setTimeout(done, READY_TIMEOUT_MS, false).unref());
      return stopping ? Promise.resolve(false) : Promise.race([isReady().catch(() => false), late]);
    },
  };
}

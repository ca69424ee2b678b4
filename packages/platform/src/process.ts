import type * as z from 'zod';
import { startProbes } from './probes.ts';
import { type Service, type Started, startService } from './service.ts';
import { SettingsError } from './settings.ts';

/** Less than the 30 s after which Kubernetes kills. Work left unfinished is delivered again. */
export const STOP_LIMIT_MS = 25_000;

/**
 * Runs a service as this process, until SIGTERM or SIGINT. With `HEALTH_PORT` it answers `/livez` and `/readyz`.
 * It exits with 2 for bad settings, and with 1 if it cannot start, loses the bus for good or cannot stop in time.
 */
export async function runAsProcess<Schema extends z.ZodObject, Handle extends Started>(
  service: Service<Schema, Handle>,
): Promise<never> {
  // The listeners stay, since npm passes on a Ctrl-C that the terminal has already sent.
  const asked = new Promise<number>((stop) => {
    for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => stop(0));
  });
  void asked.then(() => setTimeout(() => process.exit(1), STOP_LIMIT_MS));
  const giveUp = (error: unknown): never => {
    const isSettings = error instanceof SettingsError;
    console.error(
      `${service.name} cannot start${isSettings ? `, as its settings are wrong:\n${error.message}` : `: ${String(error)}`}`,
    );
    process.exit(isSettings ? 2 : 1);
  };
  const running = await startService(service, process.env).catch(giveUp);
  const { settings, log, bus } = running.context;
  const probes =
    settings.HEALTH_PORT === undefined
      ? undefined
      : await startProbes(settings.HOST, settings.HEALTH_PORT, () => running.isReady()).catch(giveUp);
  log.info({ healthPort: probes?.port }, 'Ready');

  const status = await Promise.race([asked, bus.link.connection.closed().then(() => 1)]);
  await running.stop();
  log.info('Stopped');
  process.exit(status);
}

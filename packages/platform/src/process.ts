import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type * as z from 'zod';
import { type Service, type Started, startService } from './service.ts';
import { SettingsError } from './settings.ts';

/**
 * Runs a service as this process, until SIGTERM or SIGINT. With `HEALTH_PORT` it answers `/livez` and `/readyz`.
 * It exits with 2 for bad settings, and with 1 if it cannot start or loses the bus for good.
 */
export async function runAsProcess<Schema extends z.ZodObject, Handle extends Started>(
  service: Service<Schema, Handle>,
): Promise<never> {
  const asked = Promise.race([once(process, 'SIGTERM'), once(process, 'SIGINT')]).then(() => 0);
  const running = await startService(service, process.env).catch((error: unknown) => {
    const isSettings = error instanceof SettingsError;
    console.error(
      `${service.name} cannot start${isSettings ? `, as its settings are wrong:\n${error.message}` : `: ${String(error)}`}`,
    );
    process.exit(isSettings ? 2 : 1);
  });
  const { settings, log, bus } = running.context;

  let healthPort: number | undefined;
  if (settings.HEALTH_PORT !== undefined) {
    const probes: Record<string, () => Promise<boolean>> = {
      '/livez': () => Promise.resolve(true),
      '/readyz': () => running.isReady(),
    };
    const server = createServer(({ url = '' }, response) => {
      if (!Object.hasOwn(probes, url)) return void response.writeHead(404).end();
      void probes[url]!().then((isWell) => response.writeHead(isWell ? 200 : 503).end());
    });
    await once(server.listen(settings.HEALTH_PORT, settings.HOST), 'listening');
    healthPort = (server.address() as AddressInfo).port;
  }
  log.info({ healthPort }, 'Ready');

  const status = await Promise.race([asked, bus.link.connection.closed().then(() => 1)]);
  await running.stop();
  log.info('Stopped');
  process.exit(status);
}

import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startNatsServer, startService } from '@turnario/platform';
import * as z from 'zod';

/** A real nats-server on loopback, with a folder of its own that goes when it stops. */
export async function startNats() {
  const folder = await mkdtemp(join(tmpdir(), 'turnario-nats-'));
  const server = await startNatsServer({ folder, sync: false });
  const stop = async () => {
    await server.stop();
    await rm(folder, { recursive: true, force: true });
  };
  return { url: server.url, folder, stop };
}

/** A service that does nothing, whose `context.bus` lets a test publish, consume and answer calls. */
export const startPeer = (url: string, settings = {}) =>
  startService(
    { name: 'peer', settings: z.object({}), start: async () => ({}) },
    { NATS_URL: url, LOG_LEVEL: 'silent', ...settings },
  );

/** Tries until `attempt` stops throwing, and returns what it returns. The limit only guards against a hang. */
export async function eventually<Result>(
  attempt: () => Result | Promise<Result>,
  seconds = 90,
): Promise<Result> {
  for (const end = Date.now() + seconds * 1000; ; await sleep(50)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import type { Service } from '@turnario/platform';
import { Builder } from './builder.ts';
import { SETTINGS } from './settings.ts';

/** Messages in hand at once, for each queue. Nearly all only hold a clinic's place in line, two at most for each. */
const CONCURRENCY = 512;

export const service: Service<typeof SETTINGS> = {
  name: 'model-builder',
  settings: SETTINGS,
  start(context) {
    const { bus, log, settings } = context;
    const stopping = new AbortController();
    const builder = new Builder(context, stopping.signal);
    bus.serve('ModelBuilder', {
      Assemble: (query) => builder.assemble(query),
      CheckFreshness: (query) => builder.checkFreshness(query),
    });
    bus.consume('builder-events', CONCURRENCY, (event, attempt) => builder.take(event, attempt));
    bus.consume('builder-news', CONCURRENCY, (news, attempt) => builder.hear(news, attempt));

    const sweepMs = (settings.JOB_EXPIRY_SECONDS * 1000) / 2;
    const sweeping = (async () => {
      while (await sleep(sweepMs, true, { signal: stopping.signal }).catch(() => false))
        await builder.sweep().catch((err: unknown) => log.warn({ err }, 'Lost jobs could not be looked for'));
    })();
    return Promise.resolve({
      drain() {
        stopping.abort();
        return sweeping;
      },
    });
  },
};

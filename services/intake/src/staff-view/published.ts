import type { Month } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import type { Case } from '@turnario/roster';
import { LRUCache } from 'lru-cache';
import type { Asked } from '../rosters/months.ts';
import { perReplica } from '../rosters/per-replica.ts';
import type { PublishedMonth } from './own-month.ts';

/** In shifts, days of history and changes: about a hundred bytes each. */
const CACHED_ROWS = 300_000;

const rowsIn = ({ assignments, source, versions }: PublishedMonth): number =>
  1 + assignments.length + (source.history?.length ?? 0) + versions.flatMap(({ changes }) => changes).length;

/** A ward's calendars all ask for the same months. A key names a head and what it was judged on, so none goes stale. */
const cacheIn = perReplica(
  () => new LRUCache<string, PublishedMonth>({ maxSize: CACHED_ROWS, sizeCalculation: rowsIn }),
);

async function read(
  { clinic: { id: clinic }, services }: Asked,
  month: Month,
  head: proto.Head,
): Promise<PublishedMonth> {
  const cache = cacheIn(services);
  const key = JSON.stringify([clinic, month, head.number, head.judgedOn]);
  const known = cache.get(key);
  if (known) return known;
  const [{ assignments, caseJson }, { versions }] = await Promise.all([
    services.ledger.GetRoster({ clinic, month, number: head.number }),
    services.ledger.ListVersions({ clinic, month }),
  ]);
  const published = {
    month,
    eventPosition: head.judgedOn?.eventPosition ?? 0,
    source: JSON.parse(caseJson) as Case,
    assignments,
    versions: versions
      .filter(({ state, number }) => state === 'PUBLISHED' && number <= head.number)
      .map(({ number, at, changes }) => ({ number, at, changes })),
  };
  cache.set(key, published);
  return published;
}

/** In order of date. */
export async function publishedMonths(
  asked: Asked,
  { from, to }: { from: Month; to: Month },
): Promise<PublishedMonth[]> {
  const { months } = await asked.services.ledger.ListMonths({ clinic: asked.clinic.id });
  return Promise.all(
    months.flatMap(({ month, published }) =>
      published && from <= month && month <= to ? read(asked, month, published) : [],
    ),
  );
}

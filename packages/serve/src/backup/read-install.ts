import { backup as ledger } from '@turnario/balance-ledger';
import { backup as intake } from '@turnario/intake';
import { backup as notifier } from '@turnario/notifier';
import {
  type Bucket,
  type Bus,
  decode,
  entriesIn,
  findStream,
  heldIn,
  lastPositionIn,
  type proto,
  streamOfBucket,
  TOPICS,
} from '@turnario/platform';
import { remember } from '@turnario/roster';
import { COPIED, type Item } from './items.ts';
import type { Install } from './install.ts';

const EVENTS = TOPICS.clinicEvents.stream;
const PRIVATE: Bucket = 'intake-private';
const MAX_ROUNDS = 1000;

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');

/**
 * An install's items, while it goes on working. The ledger is read before the events that it refers to, and the queues
 * before the log that their work ends in. What is read later is cut back to the ledger and the events.
 */
export async function* itemsOf(install: Install): AsyncGenerator<Item> {
  const { bus } = install;
  const cuts = new Map<string, { head: number; announced: Set<number> }>();
  const cutOf = (clinic: string): { head: number; announced: Set<number> } =>
    remember(cuts, clinic, () => ({ head: 0, announced: new Set() }));

  const reader = await ledger.openReader(install);
  try {
    // The second pass is short, and leaves the ledger close behind the events: little work is then done twice.
    for (let pass = 0; pass < 2; pass++)
      for (const clinic of await bus.clinicsOn('clinicEvents'))
        for await (const saved of reader.commits(clinic, cutOf(clinic).head)) {
          cutOf(clinic).head = saved.step.commit.position;
          yield { kind: 'commit', ...saved };
        }
  } finally {
    await reader.close();
  }
  for (const { head, announced } of cuts.values()) announced.add(head);

  const lastEvent = yield* privateData(bus);
  yield* entriesOf(bus, 'intake-tokens');

  for (const stream of COPIED.streams)
    for await (const { subject, data } of heldIn(bus.link, stream)) {
      const commit = commitToldOf(stream, data);
      if (commit && commit.position > cutOf(commit.clinic).head) continue;
      if (commit && stream === TOPICS.ledgerNews.stream) cutOf(commit.clinic).announced.add(commit.position);
      yield { kind: 'message', stream, subject, data: base64(data) };
    }

  const cutBack: Partial<Record<Bucket, Trim>> = {
    'intake-receipts': (_, value) => (intake.isReceiptWithin(lastEvent, value) ? value : undefined),
    'notifier-deliveries': (key, value) => notifier.logEntryAt(cutOf, key, value),
  };
  for (const bucket of COPIED.buckets)
    if (bucket !== PRIVATE && bucket !== 'intake-tokens') yield* entriesOf(bus, bucket, cutBack[bucket]);
  yield* objects(bus);

  for await (const { position, subject, data } of heldIn(bus.link, EVENTS)) {
    if (position > lastEvent) break;
    yield { kind: 'event', position, subject, data: base64(data) };
  }
  yield { kind: 'last-position', position: lastEvent };
}

/**
 * Names and kinds, and then the position of the last event for which all of them were read. One is written before its
 * event, and erased after the event that replaces it. So the position holds once a round misses no write.
 */
async function* privateData({ link }: Bus): AsyncGenerator<Item, number> {
  for (let [round, read] = [0, 0]; round < MAX_ROUNDS; round++) {
    const lastEvent = await lastPositionIn(link, EVENTS);
    const written = await lastPositionIn(link, streamOfBucket(PRIVATE));
    let [missed, last] = [written - read, written];
    for await (const { revision, key, value } of entriesIn(link, PRIVATE, read)) {
      if (revision <= written) missed--;
      last = Math.max(last, revision);
      yield { kind: 'entry', bucket: PRIVATE, key, data: value && base64(value) };
    }
    // What earlier rounds missed was replaced by an event before `lastEvent`.
    if (missed === 0) return lastEvent;
    read = last;
  }
  throw new Error('Names and absences kept changing faster than they could be read.');
}

type Trim = (key: string, value: Uint8Array) => Uint8Array | undefined;

async function* entriesOf(
  { link }: Bus,
  bucket: Bucket,
  trim: Trim = (_, value) => value,
): AsyncGenerator<Item> {
  for await (const { key, value } of entriesIn(link, bucket)) {
    const kept = value && trim(key, value);
    if (kept || !value) yield { kind: 'entry', bucket, key, data: kept && base64(kept) };
  }
}

async function* objects({ link, stores }: Bus): AsyncGenerator<Item> {
  for (const store of COPIED.objectStores) {
    if (!(await findStream(link.manager, `OBJ_${store}`))) continue;
    const opened = await stores.objects(store);
    for (const { name } of await opened.list()) {
      const bytes = await opened.getBlob(name);
      if (bytes) yield { kind: 'object', store, name, data: base64(bytes) };
    }
  }
}

/** One that cannot be decoded is kept, to become a dead letter as it would have. */
function commitToldOf(stream: string, data: Uint8Array): proto.CommitKey | undefined {
  const topic = [TOPICS.ledgerNews, TOPICS.notices].find((each) => each.stream === stream);
  try {
    return topic && decode(topic.message, data);
  } catch {
    return undefined;
  }
}

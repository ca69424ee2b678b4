import { createHash } from 'node:crypto';
import { type Bus, isOutage, isRace, Refused, tokenOf } from '@turnario/platform';
import { type Backend, BLOBS, type Item, PARTS } from './store.ts';

const NEWLINE = 10;

const bucketOf = (collection: string): 'ledger-rosters' | 'ledger-documents' =>
  collection === BLOBS || collection === PARTS ? 'ledger-rosters' : 'ledger-documents';

/** An id may be too long for a subject, so the key has its hash and the value has the id. */
const keyOf = (collection: string, id: string): string =>
  `${tokenOf(collection)}.${createHash('sha256').update(JSON.stringify(id)).digest('base64url')}`;

/** A line of JSON, then the item's bytes. */
const encode = (id: string, { bytes = new Uint8Array(), ...rest }: Item): Buffer =>
  Buffer.concat([Buffer.from(`${JSON.stringify({ id, ...rest })}\n`), bytes]);

function decode(value: Uint8Array): Item {
  const end = value.indexOf(NEWLINE);
  const item = JSON.parse(new TextDecoder().decode(value.subarray(0, end))) as Item;
  return end + 1 < value.length ? { ...item, bytes: value.subarray(end + 1) } : item;
}

export function refuseOutage(error: unknown): never {
  throw isOutage(error) ? new Refused('unavailable', "The ledger's store on NATS does not answer.") : error;
}

/** The ledger in two JetStream buckets, whose reads come from the leader. */
export function embeddedBackend({ stores }: Bus): Backend {
  return {
    kind: 'embedded',
    async insert(collection, id, item) {
      try {
        const bucket = await stores.bucket(bucketOf(collection));
        await bucket.put(keyOf(collection, id), encode(id, item), { previousSeq: 0 });
        return true;
      } catch (error) {
        return isRace(error) ? false : refuseOutage(error);
      }
    },
    async get(collection, id) {
      const entry = await stores
        .bucket(bucketOf(collection))
        .then((bucket) => bucket.get(keyOf(collection, id)))
        .catch(refuseOutage);
      return entry ? decode(entry.value) : undefined;
    },
    project: () => Promise.resolve(),
    // Its buckets go with the rest of the bus.
    drop: () => Promise.resolve(),
    close: () => Promise.resolve(),
  };
}

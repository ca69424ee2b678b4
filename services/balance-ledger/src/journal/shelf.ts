import { createHash } from 'node:crypto';
import { Refused, tokenOf } from '@turnario/platform';
import { LRUCache } from 'lru-cache';
import type { Store } from '../store/index.ts';

/** Of every document that the ledger stores. Blobs are of the format of the document that names them. */
export const FORMAT = 1;

const CACHED_BYTES = 32 * 2 ** 20;
/** What the cache takes for an entry, beside its text. */
const ENTRY_BYTES = 150;

interface Envelope {
  format: number;
  body: unknown;
}

export const hashOf = (text: string): string => createHash('sha256').update(text).digest('hex');

export const idOf = (clinic: string, part: string | number): string => `${tokenOf(clinic)}.${part}`;

/** Values on the store, with their format. Nothing stored ever changes, so all of it can be cached. */
export class Shelf {
  private readonly texts: LRUCache<string, string>;

  constructor(
    private readonly store: Store,
    maxSize = CACHED_BYTES,
  ) {
    this.texts = new LRUCache({
      maxSize,
      sizeCalculation: (text, key) => text.length + key.length + ENTRY_BYTES,
    });
  }

  /** False if the id is taken. */
  async insert(collection: string, id: string, value: object): Promise<boolean> {
    const isInserted = await this.store.insert(collection, id, { format: FORMAT, body: value });
    if (isInserted) this.texts.set(`${collection}/${id}`, JSON.stringify(value));
    return isInserted;
  }

  async get<Value>(collection: string, id: string): Promise<Value | undefined> {
    let json = this.texts.get(`${collection}/${id}`);
    if (json === undefined) {
      const envelope = await this.store.get<Envelope>(collection, id);
      if (!envelope) return undefined;
      const { format, body } = envelope;
      // As an outage, the work waits for a newer replica, and is not given up.
      if (format > FORMAT)
        throw new Refused(
          'unavailable',
          `The ledger holds data of format ${format}, and this version reads up to ${FORMAT}. Upgrade Turnario.`,
        );
      json = JSON.stringify(body);
      this.texts.set(`${collection}/${id}`, json);
    }
    return JSON.parse(json) as Value;
  }

  /** Returns its name, which is its hash. */
  async putText(text: string): Promise<string> {
    const name = hashOf(text);
    if (!this.texts.has(name)) await this.store.putBlob(name, Buffer.from(text));
    this.texts.set(name, text);
    return name;
  }

  async getText(name: string): Promise<string> {
    let text = this.texts.get(name);
    if (text === undefined) {
      const bytes = await this.store.getBlob(name);
      text = bytes && Buffer.from(bytes).toString();
      if (text === undefined || hashOf(text) !== name)
        throw new Error(`The blob ${name} is missing or damaged.`);
      this.texts.set(name, text);
    }
    return text;
  }
}

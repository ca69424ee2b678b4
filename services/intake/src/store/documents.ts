import { createHash } from 'node:crypto';
import { type Bucket, type Bus, isRace } from '@turnario/platform';
import { HttpProblem } from '../http/problem.ts';

/** The broker's 1 MB for a message, less room for its subject and headers. */
const MAX_STORED_BYTES = 2 ** 20 - 8192;
const FORMAT = 1;

export const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

export function refuseOversized({ length }: Uint8Array): void {
  if (length > MAX_STORED_BYTES)
    throw new HttpProblem('too-large', (say) => say.tooLargeToStore(length, MAX_STORED_BYTES));
}

/** JSON values in a bucket, each with its format's version. */
export class Documents<Value> {
  constructor(
    private readonly bus: Bus,
    private readonly bucket: Bucket,
  ) {}

  async get(key: string): Promise<Value | undefined> {
    return (await this.read(key)).value;
  }

  /** Resolves with the revision, which grows with every write to the bucket. */
  async put(key: string, value: Value, previousSeq?: number): Promise<number> {
    const bytes = Buffer.from(JSON.stringify({ format: FORMAT, value }));
    refuseOversized(bytes);
    return (await this.bus.stores.bucket(this.bucket)).put(key, bytes, { previousSeq });
  }

  /** Goes round again if another writer came between. To change nothing, return the value given. */
  async update(key: string, change: (value: Value | undefined) => Value | undefined): Promise<void> {
    for (;;) {
      const { value, revision } = await this.read(key);
      const changed = change(value);
      if (changed === undefined || changed === value) return;
      try {
        return void (await this.put(key, changed, revision));
      } catch (error) {
        if (!isRace(error)) throw error;
      }
    }
  }

  /** Removes the keys that match, or those of them written before a revision, and leaves no marker. */
  async erase(pattern: string, before?: number): Promise<void> {
    // The broker takes "before the first" to mean everything.
    if (before === 1) return;
    const filter = `$KV.${this.bucket}.${pattern}`;
    await this.bus.link.manager.streams.purge(
      `KV_${this.bucket}`,
      before ? { filter, seq: before } : { filter },
    );
  }

  private async read(key: string): Promise<{ value?: Value; revision: number }> {
    const entry = await (await this.bus.stores.bucket(this.bucket)).get(key);
    if (entry?.operation !== 'PUT') return { revision: entry?.revision ?? 0 };
    const { format, value } = entry.json<{ format: number; value: Value }>();
    if (format !== FORMAT)
      throw new Error(`${this.bucket} holds format ${format}, which this version cannot read.`);
    return { value, revision: entry.revision };
  }
}

import { randomUUID } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { JetStreamApiError } from '@nats-io/jetstream';
import { type KV, Kvm } from '@nats-io/kv';
import { Objm, type ObjectStore } from '@nats-io/obj';
import { nanos } from '@nats-io/transport-node';
import { shared } from '../concurrency.ts';
import { Refused } from '../errors.ts';
import { decode, encode, type MessageName } from '../messages/codec.ts';
import type { Messages, Reference } from '../messages/generated.ts';
import type { Link } from './link.ts';
import { readObject } from './objects.ts';
import { type Bucket, BUCKETS, OBJECT_STORES, type ObjectStoreName } from './topology.ts';

const WRONG_LAST_SEQUENCE = [10071, 10164];

/** Whether a conditional write lost to another writer. */
export const isRace = (error: unknown): boolean =>
  error instanceof JetStreamApiError && WRONG_LAST_SEQUENCE.includes(error.code);

/** For the `catch` of a conditional write: nothing, if it lost. */
export function unlessRace(error: unknown): undefined {
  if (!isRace(error)) throw error;
  return undefined;
}

/** The buckets and object stores, each opened on first use. */
export class Stores {
  private readonly opened = new Map<string, Promise<unknown>>();

  constructor(private readonly link: Link) {}

  /** It keeps one revision of a key, so what is overwritten is gone, and reads come from the leader. */
  bucket(name: Bucket): Promise<KV> {
    const { connection, replicas } = this.link;
    return this.open(name, () =>
      new Kvm(connection).create(name, { ...BUCKETS[name], history: 1, replicas, allow_direct: false }),
    );
  }

  objects(name: ObjectStoreName): Promise<ObjectStore> {
    const { connection, replicas } = this.link;
    const { ttl = 0 }: { ttl?: number } = OBJECT_STORES[name];
    return this.open(name, () => new Objm(connection).create(name, { ttl: nanos(ttl), replicas }));
  }

  async putBytes(store: ObjectStoreName, name: string, bytes: Uint8Array): Promise<void> {
    await (await this.objects(store)).putBlob({ name }, gzipSync(bytes, { level: 1 }));
  }

  async getBytes(store: ObjectStoreName, name: string): Promise<Uint8Array | undefined> {
    const bytes = await readObject(this.link, await this.objects(store), name);
    return bytes ? gunzipSync(bytes) : undefined;
  }

  /** Stores a message for another to refer to. */
  async put<Name extends MessageName>(type: Name, message: Messages[Name]): Promise<Reference> {
    const name = randomUUID();
    await this.putBytes('payloads', name, encode(type, message));
    return { name };
  }

  async get<Name extends MessageName>(type: Name, reference: Reference | undefined): Promise<Messages[Name]> {
    const bytes = reference && (await this.getBytes('payloads', reference.name));
    if (!bytes) throw new Refused('not-found', `The ${type} is not in the payload store.`);
    return decode(type, bytes);
  }

  private open<Store>(name: string, create: () => Promise<Store>): Promise<Store> {
    return shared(this.opened, name, create) as Promise<Store>;
  }
}

import { RetentionPolicy } from '@nats-io/jetstream';
import type { MsgHdrs } from '@nats-io/transport-node';
import type { Link } from '../bus/link.ts';
import { type Bucket, BUCKETS, findStream, OBJECT_STORES, STREAMS } from '../bus/topology.ts';

export interface Held {
  position: number;
  subject: string;
  data: Uint8Array;
  headers?: MsgHdrs;
}

const BATCH = 500;

export const streamOfBucket = (bucket: Bucket): string => `KV_${bucket}`;

/** Every stream that holds an install's data, those behind its buckets and object stores included. */
export const ALL_STREAMS = [
  ...Object.keys(STREAMS),
  ...(Object.keys(BUCKETS) as Bucket[]).map(streamOfBucket),
  ...Object.keys(OBJECT_STORES).map((store) => `OBJ_${store}`),
];

/** 0 for a stream that has never held anything. */
export const lastPositionIn = async ({ manager }: Link, stream: string): Promise<number> =>
  (await findStream(manager, stream))?.state.last_seq ?? 0;

/**
 * What a stream holds after a position, in order, and with nothing taken from it. It reads on until it has caught up,
 * because a key that is overwritten meanwhile moves to the end.
 */
export async function* heldIn({ manager, jetStream }: Link, stream: string, after = 0): AsyncGenerator<Held> {
  const info = await findStream(manager, stream);
  if (!info) return;
  let position = after;
  let left = Math.min(info.state.messages, info.state.last_seq - after);

  // A consumer is much faster, but on a queue it would count as one of its workers.
  if (info.config.retention === RetentionPolicy.Limits && left > BATCH) {
    const consumer = await jetStream.consumers.get(stream, { opt_start_seq: after + 1 });
    try {
      while (left > 0) {
        const batch: Held[] = [];
        const asked = await consumer.fetch({ max_messages: Math.min(left, BATCH), expires: 1000 });
        left = 0;
        for await (const { seq, subject, data, headers, info } of asked) {
          batch.push({ position: (position = seq), subject, data, headers });
          left = info.pending;
        }
        yield* batch;
      }
    } finally {
      await consumer.delete().catch(() => undefined);
    }
  }

  // Only the leader can say that there is no more.
  for (;;) {
    const query = { seq: position + 1, next_by_subj: '>' };
    const next = await manager.streams.getMessage(stream, query);
    if (!next) return;
    position = next.seq;
    yield { position, subject: next.subject, data: next.data, headers: next.header };
  }
}

/** A bucket's writes after a revision. A key may come twice: the later stands. With no `value`, it was deleted. */
export async function* entriesIn(
  link: Link,
  bucket: Bucket,
  after = 0,
): AsyncGenerator<{ revision: number; key: string; value?: Uint8Array }> {
  for await (const { position, subject, data, headers } of heldIn(link, streamOfBucket(bucket), after))
    yield {
      revision: position,
      key: subject.slice(`$KV.${bucket}.`.length),
      value: headers?.has('KV-Operation') ? undefined : data,
    };
}

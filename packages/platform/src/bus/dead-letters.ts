import type { JsMsg } from '@nats-io/jetstream';
import { headers } from '@nats-io/transport-node';
import { decode, encode } from '../messages/codec.ts';
import type { DeadLetter } from '../messages/generated.ts';
import type { Link } from './link.ts';
import { nextStored } from './reading.ts';
import { DEAD_LETTERS, type Queue, REPLAYS } from './topology.ts';

const MAX_REASON_LENGTH = 500;

export async function bury({ jetStream }: Link, queue: Queue, raw: JsMsg, error: unknown): Promise<void> {
  const traceparent = raw.headers?.get('traceparent');
  const letter = encode('DeadLetter', {
    subject: raw.subject,
    consumer: queue,
    data: raw.data,
    headers: traceparent ? { traceparent } : {},
    reason: String(error).slice(0, MAX_REASON_LENGTH),
    at: Date.now(),
  });
  await jetStream.publish(`${DEAD_LETTERS.subject}.${queue}`, letter, {
    msgID: `${queue}/${raw.info.stream}/${raw.seq}`,
  });
}

/** The oldest dead letters with an id above `after`. */
export async function listDeadLetters(
  link: Link,
  after: number,
  limit: number,
): Promise<(DeadLetter & { id: number })[]> {
  const letters: (DeadLetter & { id: number })[] = [];
  while (letters.length < limit) {
    const stored = await nextStored(
      link,
      DEAD_LETTERS.stream,
      `${DEAD_LETTERS.subject}.*`,
      letters.at(-1)?.id ?? after,
    );
    if (!stored) break;
    letters.push({ ...decode('DeadLetter', stored.data), id: stored.seq });
  }
  return letters;
}

/** Takes a dead letter off the list, and with `replay` gives it back to its queue. False if there is none. */
export async function settleDeadLetter(
  link: Link,
  id: number,
  action: 'replay' | 'discard',
): Promise<boolean> {
  const [letter] = await listDeadLetters(link, id - 1, 1);
  if (letter?.id !== id) return false;
  if (action === 'replay') {
    const carried = headers();
    for (const [key, value] of Object.entries(letter.headers)) carried.set(key, value);
    await link.jetStream.publish(`${REPLAYS.subject}.${letter.consumer}`, letter.data, {
      headers: carried,
      msgID: `${id}`,
    });
  }
  await link.manager.streams.deleteMessage(DEAD_LETTERS.stream, id, false);
  return true;
}

import { setTimeout as sleep } from 'node:timers/promises';
import { type ConsumerMessages, type JsMsg, PubHeaders } from '@nats-io/jetstream';
import { SpanKind } from '@opentelemetry/api';
import { isOutage, RetryLater } from '../errors.ts';
import { decode } from '../messages/codec.ts';
import type { Messages } from '../messages/generated.ts';
import { bury } from './dead-letters.ts';
import { Failures } from './failures.ts';
import type { Link, Stoppable } from './link.ts';
import { type Queue, QUEUES, replayConsumer, REPLAYS, type Topic, TOPICS } from './topology.ts';
import { traced } from './tracing.ts';

export type MessageOf<Name extends Topic> = Messages[(typeof TOPICS)[Name]['message']];

export interface Attempt {
  /** From 1. */
  number: number;
  /** Whether failing now makes it a dead letter. */
  isLast: boolean;
  /** Aborted when the service is stopping. Long work then throws `RetryLater` to hand its message back. */
  stopping: AbortSignal;
  /** Its position on the topic, and that of its clinic's message before, if it was published `after` one. */
  place?: { position: number; after: number };
}

/** Delivery is at least once, in no promised order, so a handler must be idempotent. */
export type Handler<Name extends Queue> = (
  message: MessageOf<(typeof QUEUES)[Name]['topic']>,
  attempt: Attempt,
) => Promise<void>;

const PULL_MS = 5000;
const RECONNECT_MS = 250;
const backoffMs = (attempt: number): number => Math.min(5000, 100 * 2 ** (attempt - 1));

/** The broker keeps the condition that it stored a message on. A replayed dead letter has none. */
function placeOf({ headers, seq }: JsMsg): Attempt['place'] {
  const after = headers?.get(PubHeaders.ExpectedLastSubjectSequenceHdr);
  return after ? { position: seq, after: Number(after) } : undefined;
}

/** Works through a queue, `concurrency` messages at a time, asking for each only when there is room for it. */
export function consume<Name extends Queue>(
  link: Link,
  queue: Name,
  concurrency: number,
  handler: Handler<Name>,
): Stoppable {
  const { topic, attempts } = QUEUES[queue];
  const { log, tracer, meter } = link;
  const durations = meter.createHistogram('turnario.queue.duration', { unit: 's' });
  const waits = meter.createHistogram('turnario.queue.wait', { unit: 's' });
  const failures = new Failures();
  const inHand = new Set<JsMsg>();
  const stopping = new AbortController();
  const pulls = new Set<ConsumerMessages>();

  async function handle(raw: JsMsg): Promise<string> {
    const number = raw.info.deliveryCount;
    const isLast = failures.of(raw) + 1 >= attempts;
    let isDecoded = false;
    try {
      const message = decode(TOPICS[topic].message, raw.data) as Parameters<Handler<Name>>[0];
      isDecoded = true;
      await handler(message, { number, isLast, stopping: stopping.signal, place: placeOf(raw) });
      raw.ack();
      return 'done';
    } catch (error) {
      if (error instanceof RetryLater) {
        raw.nak(error.delayMs || undefined);
        return 'later';
      }
      if (isDecoded && (isOutage(error) || !isLast)) {
        if (!isOutage(error)) failures.add(raw);
        log.warn({ err: error, queue, attempt: number }, 'A message failed, and will be tried again');
        raw.nak(backoffMs(number));
        return 'failed';
      }
      log.error({ err: error, queue, attempt: number }, 'A message is now a dead letter');
      await bury(link, queue, raw, error);
      raw.ack();
      return 'dead';
    }
  }

  async function work(raw: JsMsg): Promise<void> {
    const began = performance.now();
    const { deliveryCount, timestampNanos } = raw.info;
    if (deliveryCount === 1) waits.record(Math.max(0, Date.now() - timestampNanos / 1e6) / 1000, { queue });
    inHand.add(raw);
    try {
      const outcome = await traced(tracer, queue, SpanKind.CONSUMER, raw.headers, () => handle(raw));
      durations.record((performance.now() - began) / 1000, { queue, outcome });
    } catch (error) {
      log.debug({ err: error, queue }, 'A message could not be settled, and will come again');
    } finally {
      inHand.delete(raw);
    }
  }

  /** One request at a time, for as many messages as there is room for: a request costs more than most messages. */
  async function pullFrom(stream: string, name: string, most: number): Promise<void> {
    const working = new Set<Promise<void>>();
    let makeRoom = (): void => {};
    let consumer;
    while (!stopping.signal.aborted && !link.connection.isClosed()) {
      if (working.size >= most) {
        await new Promise<void>((resolve) => (makeRoom = resolve));
        continue;
      }
      try {
        consumer ??= await link.jetStream.consumers.get(stream, name);
        const room = most - working.size;
        const pull = await consumer.fetch({ max_messages: room, expires: PULL_MS, idle_heartbeat: 1000 });
        pulls.add(pull);
        if (stopping.signal.aborted) pull.stop();
        try {
          for await (const raw of pull) {
            const done: Promise<void> = work(raw).then(() => {
              working.delete(done);
              makeRoom();
            });
            working.add(done);
          }
        } finally {
          pulls.delete(pull);
        }
      } catch (error) {
        log.debug({ err: error, queue }, 'The queue cannot be reached');
        await sleep(RECONNECT_MS);
      }
    }
    await Promise.all(working);
  }

  const heartbeat = setInterval(() => {
    if (!link.connection.isClosed()) for (const raw of inHand) raw.working();
  }, link.ackWaitMs / 4);
  const pulling = Promise.all([
    pullFrom(TOPICS[topic].stream, queue, concurrency),
    pullFrom(REPLAYS.stream, replayConsumer(queue), 1),
  ]).finally(() => clearInterval(heartbeat));
  return {
    async stop() {
      stopping.abort();
      for (const pull of pulls) pull.stop();
      await pulling;
    },
  };
}

import { setTimeout as sleep } from 'node:timers/promises';
import type { ConsumerMessages, JsMsg } from '@nats-io/jetstream';
import { SpanKind } from '@opentelemetry/api';
import { isOutage, RetryLater } from '../errors.ts';
import { decode } from '../messages/codec.ts';
import type { Messages } from '../messages/generated.ts';
import { bury } from './dead-letters.ts';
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
}

/** Delivery is at least once, in no promised order, so a handler must be idempotent. */
export type Handler<Name extends Queue> = (
  message: MessageOf<(typeof QUEUES)[Name]['topic']>,
  attempt: Attempt,
) => Promise<void>;

const PULL_MS = 5000;
const RECONNECT_MS = 250;
const backoffMs = (attempt: number): number => Math.min(5000, 100 * 2 ** (attempt - 1));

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
  const stopping = new AbortController();
  const pulls = new Set<ConsumerMessages>();

  async function handle(raw: JsMsg): Promise<string> {
    const number = raw.info.deliveryCount;
    let isDecoded = false;
    try {
      const message = decode(TOPICS[topic].message, raw.data) as Parameters<Handler<Name>>[0];
      isDecoded = true;
      await handler(message, { number, isLast: number >= attempts, stopping: stopping.signal });
      raw.ack();
      return 'done';
    } catch (error) {
      if (error instanceof RetryLater) {
        raw.nak(error.delayMs || undefined);
        return 'later';
      }
      if (isDecoded && (isOutage(error) || number < attempts)) {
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
    const heartbeat = setInterval(() => link.connection.isClosed() || raw.working(), link.ackWaitMs / 4);
    try {
      const outcome = await traced(tracer, queue, SpanKind.CONSUMER, raw.headers, () => handle(raw));
      durations.record((performance.now() - began) / 1000, { queue, outcome });
    } finally {
      clearInterval(heartbeat);
    }
  }

  async function pullFrom(stream: string, name: string): Promise<void> {
    let consumer;
    while (!stopping.signal.aborted && !link.connection.isClosed()) {
      try {
        consumer ??= await link.jetStream.consumers.get(stream, name);
        const pull = await consumer.fetch({ max_messages: 1, expires: PULL_MS, idle_heartbeat: 1000 });
        const received: JsMsg[] = [];
        pulls.add(pull);
        if (stopping.signal.aborted) pull.stop();
        try {
          for await (const raw of pull) received.push(raw);
        } finally {
          pulls.delete(pull);
        }
        for (const raw of received) await work(raw);
      } catch (error) {
        log.debug({ err: error, queue }, 'The queue cannot be reached');
        await sleep(RECONNECT_MS);
      }
    }
  }

  const loops = Array.from({ length: concurrency }, () => pullFrom(TOPICS[topic].stream, queue));
  loops.push(pullFrom(REPLAYS.stream, replayConsumer(queue)));
  return {
    async stop() {
      stopping.abort();
      for (const pull of pulls) pull.stop();
      await Promise.all(loops);
    },
  };
}

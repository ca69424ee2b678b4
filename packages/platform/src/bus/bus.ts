import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import { connect, type ConnectionOptions } from '@nats-io/transport-node';
import { decode, encode } from '../messages/codec.ts';
import type { DeadLetter, Messages } from '../messages/generated.ts';
import { backlogOf } from './backlog.ts';
import { clientOf, type Methods, serve, type ServiceName } from './calls.ts';
import { listDeadLetters, settleDeadLetter } from './dead-letters.ts';
import type { Link, Stoppable } from './link.ts';
import { consume, type Handler, type MessageOf } from './queues.ts';
import { nextStored } from './reading.ts';
import { requesterOf } from './requests.ts';
import { Stores } from './stores.ts';
import {
  ensureTopology,
  type Queue,
  type Signal,
  SIGNALS,
  tokenOf,
  type Topic,
  TOPICS,
  textOfToken,
} from './topology.ts';
import { traceHeaders } from './tracing.ts';

export interface PublishOptions {
  /** The broker drops a second message with this id for two minutes. That saves work; it is no guarantee. */
  id?: string;
  /** The clinic's last position on the topic, 0 for none. If it is another, the publish fails as a race. */
  after?: number;
}

type Channel = Topic | Signal;
const CHANNELS = { ...TOPICS, ...SIGNALS };
type Heard<Name extends Channel> = Messages[(typeof CHANNELS)[Name]['message']];

const subjectOf = (channel: Channel, clinic: string): string =>
  `${CHANNELS[channel].subject}.${tokenOf(clinic)}`;

/** One service's connection to NATS, in terms of the declared topics, queues, calls and stores. */
export class Bus {
  readonly stores: Stores;
  private readonly running: Stoppable[] = [];

  constructor(readonly link: Link) {
    this.stores = new Stores(link);
  }

  static async connect(
    options: ConnectionOptions,
    rest: Omit<Link, 'connection' | 'jetStream' | 'manager'>,
  ): Promise<Bus> {
    const connection = await connect({
      maxReconnectAttempts: -1,
      reconnectTimeWait: 250,
      pingInterval: 5000,
      // Or the client takes three stack traces for every request, in case it fails.
      noAsyncTraces: true,
      ...options,
    });
    // JetStream's clients make all their requests through it.
    connection.request = requesterOf(connection);
    try {
      const manager = await jetstreamManager(connection);
      await ensureTopology(manager, rest);
      return new Bus({ ...rest, connection, manager, jetStream: jetstream(connection) });
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  /** Resolves, with its position, once the message is stored. */
  async publish<Name extends Topic>(
    topic: Name,
    clinic: string,
    message: MessageOf<Name>,
    { id, after }: PublishOptions = {},
  ): Promise<number> {
    const { seq } = await this.link.jetStream.publish(
      subjectOf(topic, clinic),
      encode(TOPICS[topic].message, message),
      {
        headers: traceHeaders(),
        msgID: id,
        expect: after === undefined ? undefined : { lastSubjectSequence: after },
      },
    );
    return seq;
  }

  /** A clinic's first stored message after a position. One that cannot be decoded has a position and no message. */
  async next<Name extends Topic>(
    topic: Name,
    clinic: string,
    after: number,
  ): Promise<{ position: number; message?: MessageOf<Name> } | undefined> {
    const stored = await nextStored(this.link, TOPICS[topic].stream, subjectOf(topic, clinic), after);
    return (
      stored && {
        position: stored.seq,
        message: tryDecode<Topic>(topic, stored.data) as MessageOf<Name> | undefined,
      }
    );
  }

  /** The clinics that have messages stored on a topic. */
  async clinicsOn(topic: Topic): Promise<string[]> {
    const { stream, subject } = TOPICS[topic];
    const { state } = await this.link.manager.streams.info(stream, { subjects_filter: `${subject}.*` });
    return Object.keys(state.subjects ?? {}).map((name) => textOfToken(name.slice(subject.length + 1)));
  }

  consume<Name extends Queue>(queue: Name, concurrency: number, handler: Handler<Name>): void {
    this.running.push(consume(this.link, queue, concurrency, handler));
  }

  backlog(queue: Queue): Promise<number> {
    return backlogOf(this.link, queue);
  }

  signal<Name extends Signal>(signal: Name, clinic: string, message: Heard<Name>): void {
    this.link.connection.publish(subjectOf(signal, clinic), encode(SIGNALS[signal].message, message));
  }

  /** Overhears one clinic's messages, or every clinic's, in every replica and with no guarantee. Returns how to stop. */
  listen<Name extends Channel>(
    channel: Name,
    clinic: string | undefined,
    hear: (message: Heard<Name>) => void,
  ): () => void {
    const subject = clinic === undefined ? `${CHANNELS[channel].subject}.*` : subjectOf(channel, clinic);
    const subscription = this.link.connection.subscribe(subject, {
      callback: (error, raw) => {
        const message = error ? undefined : tryDecode(channel, raw.data);
        if (message) hear(message);
      },
    });
    return () => subscription.unsubscribe();
  }

  client<Name extends ServiceName>(service: Name): Methods<Name> {
    return clientOf(this.link, this.stores, service);
  }

  serve<Name extends ServiceName>(service: Name, methods: Methods<Name>): void {
    this.running.push(serve(this.link, this.stores, service, methods));
  }

  deadLetters(after = 0, limit = 100): Promise<(DeadLetter & { id: number })[]> {
    return listDeadLetters(this.link, after, limit);
  }

  settleDeadLetter(id: number, action: 'replay' | 'discard'): Promise<boolean> {
    return settleDeadLetter(this.link, id, action);
  }

  /** Stops every queue and every served call, and waits for the work in hand. */
  async finish(): Promise<void> {
    await Promise.all(this.running.splice(0).map((running) => running.stop()));
  }

  async close(): Promise<void> {
    await this.finish();
    const { connection } = this.link;
    // Acknowledgements still in the buffer are worth a moment, but a server that is gone is not worth waiting for.
    await Promise.race([
      connection.flush().catch(() => undefined),
      new Promise((done) => setTimeout(done, 1000).unref()),
    ]);
    await connection.close();
  }
}

function tryDecode<Name extends Channel>(channel: Name, bytes: Uint8Array): Heard<Name> | undefined {
  try {
    return decode<(typeof CHANNELS)[Name]['message']>(CHANNELS[channel].message, bytes);
  } catch {
    return undefined;
  }
}

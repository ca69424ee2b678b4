import { EventEmitter } from 'node:events';
import { type Bus, isRace, tokenOf, type Topic, TOPICS } from '@turnario/platform';
import type { Random } from '../random.ts';
import type { Stage } from './stage.ts';
import { until } from './waiting.ts';

type Connection = Bus['link']['connection'];
type Overheard = Pick<Awaited<ReturnType<Connection['request']>>, 'subject' | 'data' | 'headers'>;

const ALL_TOPICS = Object.keys(TOPICS) as Topic[];

/** A field of a wire type that does not exist. */
export const UNDECODABLE = Buffer.from([0xff, 0x7f]);

/** Overhears what the services put on the bus, emits each topic as it does, and can send it all again. */
export class Wiretap extends EventEmitter {
  private readonly heard = new Map<Topic, Overheard[]>(ALL_TOPICS.map((topic) => [topic, []]));
  readonly injected = { duplicates: 0, undecodable: 0 };

  constructor(private readonly stage: Stage) {
    super();
    for (const [topic, messages] of this.heard)
      stage.bus.link.connection.subscribe(`${TOPICS[topic].subject}.*`, {
        callback: (error, { subject, data, headers }) => {
          if (error || !headers || headers.has('Injected')) return;
          // With its id, the broker would drop the copy before any service saw it.
          headers.delete('Nats-Msg-Id');
          headers.set('Injected', 'true');
          messages.push({ subject, data: data.slice(), headers });
          this.emit(topic);
        },
      });
  }

  /** Sends again, on every topic, each clinic's last message and some from any time. */
  async duplicate(random: Random, older: number): Promise<void> {
    for (const messages of this.heard.values()) {
      if (messages.length === 0) continue;
      const latest = new Map(messages.map((message) => [message.subject, message])).values();
      const copies = new Set([...latest, ...Array.from({ length: older }, () => random.pick(messages))]);
      await Promise.all([...copies].map((copy) => this.publish(copy)));
      this.injected.duplicates += copies.size;
    }
  }

  async garble(clinic: string): Promise<void> {
    for (const topic of ALL_TOPICS) {
      await this.publish({ subject: `${TOPICS[topic].subject}.${tokenOf(clinic)}`, data: UNDECODABLE });
      this.injected.undecodable++;
    }
  }

  private async publish({ subject, data, headers }: Overheard): Promise<void> {
    const { bus, signal } = this.stage;
    await until('the bus to take a message', signal, () =>
      bus.link.jetStream.publish(subject, data, { headers }).catch((error: unknown) => {
        // A clinic's event names the position that it follows, so the stream itself refuses a copy.
        if (!isRace(error)) throw error;
        return true;
      }),
    );
  }
}

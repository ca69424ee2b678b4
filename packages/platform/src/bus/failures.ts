import type { JsMsg } from '@nats-io/jetstream';

const REMEMBERED = 10_000;

const keyOf = ({ info }: JsMsg): string => `${info.stream}/${info.streamSequence}`;

/**
 * How often each message has failed in this replica by its own fault. The broker's count of deliveries takes in
 * outages, restarts and waits too, after which a single failure would make a dead letter.
 */
export class Failures {
  private readonly counts = new Map<string, number>();

  of(raw: JsMsg): number {
    return this.counts.get(keyOf(raw)) ?? 0;
  }

  add(raw: JsMsg): void {
    this.counts.set(keyOf(raw), this.of(raw) + 1);
    if (this.counts.size > REMEMBERED) this.counts.delete(this.counts.keys().next().value!);
  }
}

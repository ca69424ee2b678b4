import type { StoredMsg } from '@nats-io/jetstream';
import type { Link } from './link.ts';

/** The first message on a subject after a position, from the stream's leader. */
export async function nextStored(
  { manager }: Link,
  stream: string,
  subject: string,
  after: number,
): Promise<StoredMsg | undefined> {
  const query = { seq: after + 1, next_by_subj: subject };
  return (await manager.streams.getMessage(stream, query)) ?? undefined;
}

import { DeliverPolicy, StorageType } from '@nats-io/jetstream';
import { RequestError } from '@nats-io/transport-node';
import type { Bus } from '../bus/bus.ts';
import type { Link } from '../bus/link.ts';
import { findStream, QUEUES, RESTORE, STREAMS, TOPICS } from '../bus/topology.ts';
import { isOutage } from '../errors.ts';
import { ALL_STREAMS, lastPositionIn } from './contents.ts';

const EVENTS = TOPICS.clinicEvents;
/** No clinic's id has this token. */
const GAP_SUBJECT = `${EVENTS.subject}.gap`;

/** Whether any service is at work on the install: one waits on a queue, or intake answers. */
export async function hasServices(bus: Bus): Promise<boolean> {
  const { manager } = bus.link;
  for (const stream of Object.keys(STREAMS))
    if (await findStream(manager, stream))
      for await (const consumer of manager.consumers.list(stream)) if (consumer.num_waiting > 0) return true;
  const asked = bus.client('Intake').GetDirectory({ clinic: '-' });
  return asked.then(
    () => true,
    (error: unknown) => !isOutage(error),
  );
}

export async function isEmpty(link: Link): Promise<boolean> {
  for (const stream of ALL_STREAMS)
    if ((await findStream(link.manager, stream))?.state.messages) return false;
  // An event's position cannot be used twice.
  return (await lastPositionIn(link, EVENTS.stream)) === 0;
}

/** False if another restore is running. The claim ends with the connection, so it is never stale. */
export async function claimRestore({ connection }: Link): Promise<boolean> {
  connection.subscribe(RESTORE.subject, { callback: (error, raw) => void (error ?? raw.respond()) });
  await connection.flush();
  return connection.request(RESTORE.subject, '', { timeout: 5000 }).then(
    () => false,
    (error: unknown) => error instanceof RequestError && error.isNoResponders(),
  );
}

/** The id of the restore that has begun and not ended, if any. While there is one, no service starts. */
export const unfinishedRestore = async ({ manager }: Link): Promise<string | undefined> =>
  (await findStream(manager, RESTORE.stream))?.config.description;

export async function beginRestore({ manager, replicas }: Link, id: string): Promise<void> {
  const { stream: name } = RESTORE;
  await manager.streams.add({ name, description: id, storage: StorageType.File, num_replicas: replicas });
}

export const endRestore = ({ manager }: Link): Promise<boolean> => manager.streams.delete(RESTORE.stream);

/** Removes all that an unfinished restore wrote on the bus. */
export async function dropStreams({ manager }: Link): Promise<void> {
  for (const stream of ALL_STREAMS)
    if (await findStream(manager, stream)) await manager.streams.delete(stream);
}

/** Rosters and receipts refer to events by position, so each gets the one that it had. With no event, it is a gap. */
export async function placeEvent(
  { jetStream }: Link,
  position: number,
  event?: { subject: string; data: Uint8Array },
): Promise<void> {
  const { seq } = await jetStream.publish(event?.subject ?? GAP_SUBJECT, event?.data);
  if (seq !== position) throw new Error(`The event of position ${position} was stored at ${seq}.`);
}

/** Empties the gaps, and starts the events' queues after the last one: they are history, and no work to do. */
export async function sealEvents(link: Link): Promise<void> {
  const { streams, consumers } = link.manager;
  await streams.purge(EVENTS.stream, { filter: GAP_SUBJECT });
  const start = (await lastPositionIn(link, EVENTS.stream)) + 1;
  for (const [queue, { topic }] of Object.entries(QUEUES)) {
    if (topic !== 'clinicEvents') continue;
    const { config } = await consumers.info(EVENTS.stream, queue);
    await consumers.delete(EVENTS.stream, queue);
    await consumers.add(EVENTS.stream, {
      ...config,
      deliver_policy: DeliverPolicy.StartSequence,
      opt_start_seq: start,
    });
  }
}

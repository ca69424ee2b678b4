import type { Link } from './link.ts';
import { DEAD_LETTERS, type Queue, QUEUES, TOPICS } from './topology.ts';

/** A queue's messages that are not done: those that wait, those in hand and those to be tried again. */
export async function backlogOf({ manager }: Link, queue: Queue): Promise<number> {
  const info = await manager.consumers.info(TOPICS[QUEUES[queue].topic].stream, queue);
  return info.num_pending + info.num_ack_pending;
}

/**
 * Every service reports every queue, so that the backlog of a service that is down still shows. Nothing is asked of
 * the broker unless metrics are exported.
 */
export function observeBacklogs(link: Link): void {
  const { meter, manager } = link;
  meter.createObservableGauge('turnario.queue.backlog').addCallback(async (gauge) => {
    await Promise.allSettled(
      (Object.keys(QUEUES) as Queue[]).map(async (queue) =>
        gauge.observe(await backlogOf(link, queue), { queue }),
      ),
    );
  });
  meter.createObservableGauge('turnario.dead_letters').addCallback(async (gauge) => {
    const info = await manager.streams.info(DEAD_LETTERS.stream).catch(() => undefined);
    if (info) gauge.observe(info.state.messages);
  });
}

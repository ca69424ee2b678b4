import type { proto } from '@turnario/platform';
import { batchOf, deliveryId, noticesOf } from './batch.ts';
import { RETENTION_MS } from './log.ts';
import type { Notifier } from './notifier.ts';

const AT_ONCE = 64;

/** Queues a commit's notices. Done twice, or halfway, it queues some again, and the log stops those. */
export async function announce(
  { bus, deliveries, sources, now }: Notifier,
  { clinic, position }: proto.LedgerNews,
): Promise<void> {
  if (position === 0) return;
  const known = await deliveries.batch(clinic, position);
  if (known?.value.isQueued) return;
  const story = await sources.story({ clinic, position });
  if (story.published.length + story.commit.alerts.length === 0) return;
  // The log can no longer say whether it was told.
  if (now() - story.commit.at >= RETENTION_MS) return;

  const batch = await deliveries.record(known?.value ?? batchOf(story, await sources.directory(clinic)));
  const notices = noticesOf(batch.value);
  for (let start = 0; start < notices.length; start += AT_ONCE) {
    const some = notices.slice(start, start + AT_ONCE);
    await Promise.all(
      some.map((notice) => bus.publish('notices', clinic, notice, { id: deliveryId(notice) })),
    );
  }
  await deliveries.markQueued(batch);
}

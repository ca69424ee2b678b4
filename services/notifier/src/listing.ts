import type { proto } from '@turnario/platform';
import { deliveryId, noticesOf } from './batch.ts';
import { textOf } from './letter.ts';
import { addressOf, messageOf, webhookOf } from './message.ts';
import type { Notifier } from './notifier.ts';

const DEFAULT_LIMIT = 100;
const MOST_LISTED = 1000;
/** A search for kept messages looks no further back than this many notices. */
const MOST_READ = 5000;
const AT_ONCE = 100;

async function* newestFirst(
  { deliveries }: Notifier,
  query: proto.DeliveryQuery,
): AsyncGenerator<proto.Delivery> {
  let read = 0;
  for (const position of await deliveries.positions(query)) {
    const batch = await deliveries.batch(query.clinic, position);
    const notices = (batch ? noticesOf(batch.value) : []).filter(
      ({ version, webhook }) =>
        version === (query.version ?? version) && !(query.onlyKept && webhook !== undefined),
    );
    for (let start = 0; start < notices.length; start += AT_ONCE) {
      if (read >= MOST_READ) return;
      const some = notices.slice(start, start + AT_ONCE);
      read += some.length;
      yield* await Promise.all(
        some.map(async (notice): Promise<proto.Delivery> => {
          const progress = await deliveries.progress(notice);
          const { state = 'PENDING', attempts = 0, at = notice.at, error } = progress?.value ?? {};
          return { id: deliveryId(notice), notice, state, attempts, at, error };
        }),
      );
    }
  }
}

/** The log, or the outbox. Addresses and text are worked out now, from today's directory, and never stored. */
export async function listDeliveries(
  notifier: Notifier,
  query: proto.DeliveryQuery,
): Promise<proto.Deliveries> {
  const limit = Math.min(query.limit > 0 ? query.limit : DEFAULT_LIMIT, MOST_LISTED);
  const deliveries: proto.Delivery[] = [];
  for await (const delivery of newestFirst(notifier, query)) {
    if (!query.onlyKept || delivery.state === 'KEPT') deliveries.push(delivery);
    if (deliveries.length === limit) break;
  }
  if (!query.withText || deliveries.length === 0) return { deliveries };

  const directory = await notifier.sources.directory(query.clinic);
  for (const delivery of deliveries) {
    const notice = delivery.notice!;
    const { letter } = messageOf(notice, await notifier.sources.story(notice), directory);
    delivery.to =
      notice.webhook === undefined ? addressOf(notice, directory) : webhookOf(notice, directory)?.url;
    delivery.subject = letter.subject;
    delivery.text = textOf(letter);
  }
  return { deliveries };
}

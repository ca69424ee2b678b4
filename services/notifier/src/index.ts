import type { Service } from '@turnario/platform';
import { announce } from './announce.ts';
import { Courier } from './courier.ts';
import { WORKERS } from './lanes.ts';
import { listDeliveries } from './listing.ts';
import { DeliveryLog } from './log.ts';
import { SETTINGS } from './settings.ts';
import { Sources } from './sources.ts';

export * as backup from './backup.ts';

const NEWS_AT_ONCE = 8;

export const service: Service<typeof SETTINGS> = {
  name: 'notifier',
  settings: SETTINGS,
  async start(context) {
    const { bus } = context;
    await bus.stores.bucket('notifier-deliveries');
    const notifier = { ...context, deliveries: new DeliveryLog(bus), sources: new Sources(bus) };
    const courier = new Courier(notifier);
    bus.consume('notifier-news', NEWS_AT_ONCE, (news) => announce(notifier, news));
    bus.consume('notifier-notices', WORKERS, (notice, attempt) => courier.deliver(notice, attempt));
    bus.serve('Notifier', { ListDeliveries: (query) => listDeliveries(notifier, query) });
    return { drain: () => Promise.resolve(courier.close()) };
  },
};

import type { Context } from '@turnario/platform';
import type { DeliveryLog } from './log.ts';
import type { Settings } from './settings.ts';
import type { Sources } from './sources.ts';

/** What the parts of one replica share. */
export interface Notifier extends Context<Settings> {
  deliveries: DeliveryLog;
  sources: Sources;
}

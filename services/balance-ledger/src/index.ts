import type { Service } from '@turnario/platform';
import * as z from 'zod';
import { adjust, closeMonth } from './decide/accounts.ts';
import { decide } from './decide/decisions.ts';
import { FollowUp } from './journal/follow-up.ts';
import { Journal } from './journal/journal.ts';
import { Shelf } from './journal/shelf.ts';
import { queriesOf } from './queries.ts';
import { openStore, STORE_SETTINGS } from './store/index.ts';
import { Writer } from './writer.ts';

export * as backup from './backup.ts';

const RESULTS_AT_ONCE = 16;
const REMINDERS_AT_ONCE = 4;

const settings = z.object(STORE_SETTINGS);

export const service: Service<typeof settings> = {
  name: 'balance-ledger',
  settings,
  async start(context) {
    const { bus } = context;
    const store = await openStore(context);
    const cacheBytes = context.settings.CACHE_MEGABYTES * 2 ** 20;
    const journal = new Journal(new Shelf(store, cacheBytes / 4), (cacheBytes * 3) / 4);
    const writer = new Writer(context, journal, new FollowUp(journal, store, bus));

    bus.serve('Ledger', {
      ...queriesOf(journal),
      Decide: (decision) =>
        writer.command(decision.origin, async (situation) => {
          const { action, monthCase } = decision;
          const isFresh = action === 'DISCARD' || !monthCase || (await writer.freshness(monthCase)).current;
          return decide({ ...situation, now: context.now() }, decision, isFresh);
        }),
      Adjust: (adjustment) => writer.command(adjustment.origin, (situation) => adjust(situation, adjustment)),
      CloseMonth: (origin) => writer.command(origin, (situation) => closeMonth(situation, origin)),
    });
    bus.consume('ledger-results', RESULTS_AT_ONCE, (result) => writer.result(result));
    bus.consume('ledger-reminders', REMINDERS_AT_ONCE, (reminder, attempt) =>
      writer.remind(reminder, attempt),
    );
    return { isReady: () => store.isReady(), close: () => store.close() };
  },
};

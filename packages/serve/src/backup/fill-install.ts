import { backup as ledger } from '@turnario/balance-ledger';
import { type Bus, createTopology, placeEvent, type proto, sealEvents } from '@turnario/platform';
import type { Install } from './install.ts';
import type { Item } from './items.ts';

const WRITES_AT_ONCE = 64;
const COMMITS_AT_ONCE = 16;

const bytesOf = (base64: string): Buffer => Buffer.from(base64, 'base64');

/** Writes that are sent in order and awaited together, since each waits for the disk. */
class Writes {
  private pending: Promise<unknown>[] = [];

  async add(write: Promise<unknown>): Promise<void> {
    write.catch(() => undefined);
    if (this.pending.push(write) >= WRITES_AT_ONCE) await this.finish();
  }

  async finish(): Promise<void> {
    const writes = this.pending.splice(0);
    await Promise.allSettled(writes);
    await Promise.all(writes);
  }
}

/** Writes a backup's items into an empty install. `id` names the restore, and its ledger. */
export async function fill(
  install: Install,
  id: string,
  items: AsyncIterable<Item>,
  signal?: AbortSignal,
): Promise<void> {
  const { bus } = install;
  const { link } = bus;
  await createTopology(link.manager, link);
  const refiller = await ledger.openRefiller(install, id);
  const writes = new Writes();
  const commits: ledger.Saved[] = [];
  const heads = new Map<string, proto.LedgerNews>();
  let placed = 0;
  try {
    for await (const item of items) {
      signal?.throwIfAborted();
      if (item.kind === 'commit') {
        const { clinic, month, position } = item.step.commit;
        heads.set(clinic, { clinic, month, position });
        if (commits.push(item) === COMMITS_AT_ONCE) await refiller.add(commits.splice(0));
      } else if (item.kind === 'event' || item.kind === 'last-position') {
        const event = item.kind === 'event' ? { subject: item.subject, data: bytesOf(item.data) } : undefined;
        while (placed < item.position)
          await writes.add(placeEvent(link, ++placed, placed === item.position ? event : undefined));
      } else await copy(bus, item, writes);
    }
    await refiller.add(commits);
    await writes.finish();
    await sealEvents(link);

    // This wakes the model builder, which makes again any job that was in flight. It also finishes a last commit that
    // was not yet announced; the delivery log knows one that was.
    for (const clinic of await bus.clinicsOn('clinicEvents'))
      await writes.add(
        bus.publish('ledgerNews', clinic, heads.get(clinic) ?? { clinic, month: '', position: 0 }),
      );
    await writes.finish();
  } finally {
    await writes.finish().catch(() => undefined);
    await refiller.close();
  }
}

async function copy(
  { link, stores }: Bus,
  item: Extract<Item, { kind: 'message' | 'entry' | 'object' }>,
  writes: Writes,
): Promise<void> {
  if (item.kind === 'message') return writes.add(link.jetStream.publish(item.subject, bytesOf(item.data)));
  if (item.kind === 'object')
    return writes.add((await stores.objects(item.store)).putBlob({ name: item.name }, bytesOf(item.data)));
  const bucket = await stores.bucket(item.bucket);
  return writes.add(
    item.data === undefined ? bucket.delete(item.key) : bucket.put(item.key, bytesOf(item.data)),
  );
}

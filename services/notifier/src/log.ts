import { BUCKETS, type Bus, type proto, tokenOf, unlessRace } from '@turnario/platform';
import { type Batch, deliveryId } from './batch.ts';

const FORMAT = 1;
export const RETENTION_MS = BUCKETS['notifier-deliveries'].ttl;
/** How many batches can be listed: a clinic's newest, and each month's. */
const INDEXED = { clinic: 200, month: 2000 };

/** Where one notice stands. */
export interface Progress {
  state: proto.Delivery['state'];
  attempts: number;
  at: number;
  error?: string;
  /** While pending: the real time before which nobody may try, as it waits or as another replica has it. */
  notBefore?: number;
}

export interface Stored<Value> {
  value: Value;
  revision: number;
}

type Queued = Batch & { isQueued: boolean };

/** A batch's position, then the versions that it tells of. */
type Listed = [position: number, ...versions: number[]];

const batchKey = (clinic: string, position: number): string => `${tokenOf(clinic)}.batch.${position}`;
const progressKey = (notice: proto.Notice): string =>
  `${tokenOf(notice.clinic)}.notice.${deliveryId(notice)}`;
const indexKey = (clinic: string, month?: string): string =>
  `${tokenOf(clinic)}.${month ? `month.${tokenOf(month)}` : 'newest'}`;

/** The delivery log. It holds ids only, and every write is conditional, so replicas cannot undo each other. */
export class DeliveryLog {
  constructor(private readonly bus: Bus) {}

  batch(clinic: string, position: number): Promise<Stored<Queued> | undefined> {
    return this.read(batchKey(clinic, position));
  }

  /** Returns the commit's batch: this one, unless another was recorded first. */
  async record(proposed: Batch): Promise<Stored<Queued>> {
    const { clinic, month, position } = proposed;
    await this.write(batchKey(clinic, position), { ...proposed, isQueued: false }, 0);
    const stored = (await this.batch(clinic, position))!;
    const { published, alerts } = stored.value;
    const listed: Listed = [position, ...new Set([...published.map(({ version }) => version), ...alerts])];
    await Promise.all([
      this.addToIndex(indexKey(clinic), listed, INDEXED.clinic),
      this.addToIndex(indexKey(clinic, month), listed, INDEXED.month),
    ]);
    return stored;
  }

  async markQueued({ value, revision }: Stored<Queued>): Promise<void> {
    await this.write(batchKey(value.clinic, value.position), { ...value, isQueued: true }, revision);
  }

  /** The positions of the batches that may answer a query, newest first. */
  async positions({ clinic, month, version }: proto.DeliveryQuery): Promise<number[]> {
    const index = await this.read<Listed[]>(indexKey(clinic, month));
    return (index?.value ?? [])
      .filter(([, ...versions]) => version === undefined || versions.includes(version))
      .map(([position]) => position);
  }

  progress(notice: proto.Notice): Promise<Stored<Progress> | undefined> {
    return this.read(progressKey(notice));
  }

  /** Returns the new revision, or nothing if another replica has written since `revision` (0 for none). */
  advance(notice: proto.Notice, progress: Progress, revision: number): Promise<number | undefined> {
    return this.write(progressKey(notice), progress, revision);
  }

  private async addToIndex(key: string, listed: Listed, most: number): Promise<void> {
    for (;;) {
      const { value = [], revision = 0 } = (await this.read<Listed[]>(key)) ?? {};
      if (value.some(([position]) => position === listed[0])) return;
      const newest = [listed, ...value].sort(([a], [b]) => b - a).slice(0, most);
      if (await this.write(key, newest, revision)) return;
    }
  }

  private async read<Value>(key: string): Promise<Stored<Value> | undefined> {
    const entry = await (await this.bus.stores.bucket('notifier-deliveries')).get(key);
    if (!entry) return undefined;
    const { format, value } = entry.json<{ format: number; value: Value }>();
    if (format !== FORMAT)
      throw new Error(`The delivery log holds format ${format}; this release reads format ${FORMAT}.`);
    return { value, revision: entry.revision };
  }

  private async write(key: string, value: unknown, revision: number): Promise<number | undefined> {
    const bucket = await this.bus.stores.bucket('notifier-deliveries');
    return bucket
      .put(key, JSON.stringify({ format: FORMAT, value }), { previousSeq: revision })
      .catch(unlessRace);
  }
}

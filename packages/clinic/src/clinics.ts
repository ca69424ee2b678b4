import { type Context, type ObjectStoreName, type proto, tokenOf } from '@turnario/platform';
import { LRUCache } from 'lru-cache';
import { type Clinic, newClinic } from './clinic.ts';
import { evolve } from './evolve.ts';

/** What one person, absence or request takes in memory, and a clinic with none. */
const ROW_BYTES = 150;
const CLINIC_BYTES = 20_000;
/** At most this many events are read to load a clinic, however long its history. */
const SNAPSHOT_EVERY = 100;
/** A snapshot is only a cache: one of another format is ignored, and the events are read instead. */
const SNAPSHOT_FORMAT = 1;

interface Known {
  clinic: Clinic;
  sinceSnapshot: number;
}

function bytesOf({ clinic }: Known): number {
  let rows = clinic.history.length;
  for (const part of Object.values(clinic)) if (part instanceof Map) rows += part.size;
  return CLINIC_BYTES + rows * ROW_BYTES;
}

/** Clinics as their events have left them, for one service, which keeps its own snapshots. */
export class Clinics {
  private readonly cache: LRUCache<string, Known>;
  private readonly readings = new Map<string, { done: Promise<Clinic>; next?: Promise<Clinic> }>();

  constructor(
    private readonly context: Pick<Context, 'bus' | 'log' | 'settings'>,
    private readonly snapshots: ObjectStoreName,
  ) {
    const maxSize = context.settings.CACHE_MEGABYTES * 2 ** 20;
    // A clinic larger than the whole cache is kept alone.
    this.cache = new LRUCache({ maxSize, sizeCalculation: (known) => Math.min(maxSize, bytesOf(known)) });
  }

  /** With every event that was stored before the call. Calls that come during one reading share the next. */
  load(id: string): Promise<Clinic> {
    const reading = this.readings.get(id);
    if (reading) {
      const again = (): Promise<Clinic> => this.load(id);
      return (reading.next ??= reading.done.then(again, again));
    }
    const done = this.read(id).finally(() => this.readings.delete(id));
    this.readings.set(id, { done });
    return done;
  }

  private async read(id: string): Promise<Clinic> {
    const { bus, log } = this.context;
    let { clinic, sinceSnapshot } = this.cache.get(id) ?? {
      clinic: await this.restore(id),
      sinceSnapshot: 0,
    };
    for (let next; (next = await bus.next('clinicEvents', id, clinic.position)); sinceSnapshot++) {
      const { position, message } = next;
      try {
        if (message?.clinic !== id) throw new Error('It cannot be decoded.');
        clinic = evolve(clinic, message, position);
      } catch (error) {
        log.warn({ err: error, clinic: id, position }, 'An event was skipped');
        clinic = { ...clinic, position };
      }
      // What has been learnt meanwhile is not read.
      const known = this.cache.peek(id);
      if (known && known.clinic.position > clinic.position) ({ clinic, sinceSnapshot } = known);
    }
    await this.keep({ clinic, sinceSnapshot });
    return clinic;
  }

  /** As this replica last saw it, with nothing read. */
  lastSeen(id: string): Clinic | undefined {
    return this.cache.get(id)?.clinic;
  }

  /** Takes in the event that was stored next after `before`, to save reading it. */
  async learn(before: Clinic, event: proto.ClinicEvent, position: number): Promise<Clinic> {
    const sinceSnapshot = (this.cache.peek(before.id)?.sinceSnapshot ?? 0) + 1;
    const clinic = evolve(before, event, position);
    await this.keep({ clinic, sinceSnapshot });
    return clinic;
  }

  private async keep({ clinic, sinceSnapshot }: Known): Promise<void> {
    const { id } = clinic;
    const { log } = this.context;
    if (clinic.position > (this.cache.peek(id)?.clinic.position ?? 0)) {
      const isDue = sinceSnapshot >= SNAPSHOT_EVERY;
      this.cache.set(id, { clinic, sinceSnapshot: isDue ? 0 : sinceSnapshot });
      if (isDue)
        await this.save(clinic).catch((err: unknown) =>
          log.warn({ err, clinic: id }, 'No snapshot was saved'),
        );
    }
  }

  private async save(clinic: Clinic): Promise<void> {
    const json = JSON.stringify({ format: SNAPSHOT_FORMAT, clinic }, (_, value: unknown) =>
      value instanceof Map ? [...value] : value,
    );
    await this.context.bus.stores.putBytes(this.snapshots, tokenOf(clinic.id), Buffer.from(json));
  }

  private async restore(id: string): Promise<Clinic> {
    const empty = newClinic(id);
    // Two replicas that save at once can leave a snapshot unreadable for a moment.
    const bytes = await this.context.bus.stores.getBytes(this.snapshots, tokenOf(id)).catch(() => undefined);
    if (!bytes) return empty;
    const { format, clinic } = JSON.parse(Buffer.from(bytes).toString()) as {
      format: number;
      clinic: Record<string, unknown>;
    };
    if (format !== SNAPSHOT_FORMAT) return empty;
    for (const [key, value] of Object.entries(empty))
      if (value instanceof Map) clinic[key] = new Map(clinic[key] as [string, unknown][]);
    return clinic as unknown as Clinic;
  }
}

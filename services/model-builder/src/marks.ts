import { type Bus, type proto, textOfToken, tokenOf, unlessRace } from '@turnario/platform';

const MARK_FORMAT = 1;

/** What is known of one clinic's jobs of one kind for one month. Without a `job`, none is in flight. */
export interface Mark {
  at: number;
  job?: proto.Job;
  /** Present when the job needed no solver. */
  outcome?: proto.Reference;
  /** In its stream. Missing until the job is known to have been published. */
  position?: number;
  /** How many jobs in a row were lost. */
  losses: number;
  dropped?: { planId: string; count: number; outcome?: proto.Reference };
}

/** A key as it was read. A write succeeds only if nobody has written since. */
export interface Slot {
  key: string;
  revision: number;
  mark?: Mark;
}

export const keyOf = ({ clinic, month, kind }: Pick<proto.Job, 'clinic' | 'month' | 'kind'>): string =>
  `${tokenOf(clinic)}.${tokenOf(month)}.${kind}`;

export const clinicOfKey = (key: string): string => textOfToken(key.split('.')[0]!);

/** The marks that all replicas share. */
export class Marks {
  constructor(private readonly bus: Bus) {}

  async read(key: string): Promise<Slot> {
    const entry = await (await this.bus.stores.bucket('builder-jobs')).get(key);
    const stored = entry?.operation === 'PUT' ? entry.json<Mark & { format: number }>() : undefined;
    return { key, revision: entry?.revision ?? 0, mark: stored?.format === MARK_FORMAT ? stored : undefined };
  }

  /** Undefined if another writer came first. */
  async write({ key, revision }: Slot, mark: Mark): Promise<Slot | undefined> {
    const bucket = await this.bus.stores.bucket('builder-jobs');
    const json = JSON.stringify({ ...mark, format: MARK_FORMAT });
    const written = await bucket.put(key, json, { previousSeq: revision }).catch(unlessRace);
    return written === undefined ? undefined : { key, revision: written, mark };
  }

  /** False if another writer came first. */
  async clear({ key, revision }: Slot): Promise<boolean> {
    const bucket = await this.bus.stores.bucket('builder-jobs');
    const cleared = bucket.delete(key, { previousSeq: revision }).then(() => true);
    return (await cleared.catch(unlessRace)) ?? false;
  }

  async keys(): Promise<string[]> {
    const keys: string[] = [];
    for await (const key of await (await this.bus.stores.bucket('builder-jobs')).keys()) keys.push(key);
    return keys;
  }
}

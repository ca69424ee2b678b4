import { randomUUID } from 'node:crypto';
import type { Clinic, Clinics } from '@turnario/clinic';
import { type Context, type proto, tokenOf } from '@turnario/platform';
import type { Language } from '@turnario/roster';
import { Documents } from './documents.ts';

export interface Contact {
  name?: string;
  email?: string;
  language?: Language;
}

export interface Directory {
  /** By employee. Those who have left keep their name, for the rosters that they are on. */
  contacts: ReadonlyMap<string, Contact>;
  coordinatorEmails: string[];
  webhooks: proto.Webhook[];
}

type Stored = Omit<Directory, 'contacts'> & { contacts: [string, Contact][] };
type Report = Pick<proto.AbsenceReported, 'id' | 'occurredAt'>;

/** What a decision changes beside its event. */
export interface PrivateChanges {
  /** Each part replaces the old one. */
  directory?: Partial<Directory>;
  /** The kinds of the absences that the event reports, by id. */
  kinds?: ReadonlyMap<string, string>;
}

export interface Staged {
  /** For the event to name, if the directory changes. */
  directory?: string;
  /** Erases what the event, now stored, has replaced. */
  tidy(): Promise<unknown>;
}

export const directoryKey = (clinic: string, id: string): string => `directory.${tokenOf(clinic)}.${id}`;
export const kindsOf = (clinic: string): string => `kind.${tokenOf(clinic)}.>`;
export const kindKey = (clinic: string, { id, occurredAt }: Report): string =>
  `kind.${tokenOf(clinic)}.${tokenOf(id)}.${occurredAt}`;

/**
 * Personal data, in an erasable bucket. It is written first, under a key that only its event leads to, so it takes
 * effect with that event or not at all.
 */
export class PrivateDirectory {
  private readonly directories: Documents<Stored>;
  private readonly kinds: Documents<string>;

  constructor(
    { bus }: Pick<Context, 'bus'>,
    private readonly clinics: Clinics,
  ) {
    this.directories = new Documents(bus, 'intake-private');
    this.kinds = new Documents(bus, 'intake-private');
  }

  async of(clinic: Clinic): Promise<Directory> {
    if (clinic.directory) {
      const stored = await this.directories.get(directoryKey(clinic.id, clinic.directory));
      if (stored) return { ...stored, contacts: new Map(stored.contacts) };
      const latest = await this.clinics.load(clinic.id);
      if (latest.directory !== clinic.directory) return this.of(latest);
    }
    return { contacts: new Map(), coordinatorEmails: [], webhooks: [] };
  }

  kindOf(clinic: Clinic, absence: Report): Promise<string | undefined> {
    return this.kinds.get(kindKey(clinic.id, absence));
  }

  async stage(clinic: Clinic, facts: proto.Fact[], changes: PrivateChanges): Promise<Staged> {
    const written = new Set<string>();
    await inBatches(facts, async ({ absenceReported }) => {
      const kind = absenceReported && changes.kinds?.get(absenceReported.id);
      if (kind === undefined) return;
      const key = kindKey(clinic.id, absenceReported!);
      written.add(key);
      await this.kinds.put(key, kind);
    });
    const eraseKinds = (): Promise<unknown> =>
      inBatches(facts, async ({ absenceReported, absenceWithdrawn }) => {
        const report = absenceReported ?? absenceWithdrawn;
        const replaced = report && clinic.absences.get(report.id);
        const key = replaced && kindKey(clinic.id, replaced);
        if (key && !written.has(key)) await this.kinds.erase(key);
      });
    if (!changes.directory) return { tidy: eraseKinds };

    const { contacts, ...rest } = { ...(await this.of(clinic)), ...changes.directory };
    const directory = randomUUID();
    const revision = await this.directories.put(directoryKey(clinic.id, directory), {
      ...rest,
      contacts: [...contacts],
    });
    // Any written earlier is replaced, or was for an event that has now lost its race.
    const eraseOlder = (): Promise<void> => this.directories.erase(directoryKey(clinic.id, '*'), revision);
    return { directory, tidy: () => Promise.all([eraseKinds(), eraseOlder()]) };
  }
}

const AT_ONCE = 100;

/** Maps a long list without flooding the broker. */
export async function inBatches<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let from = 0; from < items.length; from += AT_ONCE)
    results.push(...(await Promise.all(items.slice(from, from + AT_ONCE).map(work))));
  return results;
}

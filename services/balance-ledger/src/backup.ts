import type { Context } from '@turnario/platform';
import { groupBy } from '@turnario/roster';
import { type Book, evolve } from './book/book.ts';
import { FollowUp } from './journal/follow-up.ts';
import { Journal, type StoredStep } from './journal/journal.ts';
import { idOf, Shelf } from './journal/shelf.ts';
import { dropLedger, ledgerIdIn, nameLedger } from './store/home.ts';
import { backendOf, openStore } from './store/index.ts';
import type { Backend } from './store/store.ts';

/** The ledger's part in a backup: its commits, and the texts that they name. All else is made again from those. */

export { STORE_SETTINGS as SETTINGS } from './store/index.ts';

type Place = Context<{ MONGODB_URL?: string | undefined }>;

export interface Saved {
  step: StoredStep;
  /** The rosters and cases that it is the first of its clinic to name. */
  texts: string[];
}

export interface Reader {
  /** A clinic's commits after a position, up to its latest. */
  commits(clinic: string, after: number): AsyncGenerator<Saved>;
  close(): Promise<void>;
}

export interface Refiller {
  /** Each clinic's commits must come in order. Nothing is announced. */
  add(commits: Saved[]): Promise<void>;
  close(): Promise<void>;
}

const MOST_AT_ONCE = 32;

export async function openReader(place: Place): Promise<Reader> {
  const store = await openStore(place);
  const journal = new Journal(new Shelf(store));
  async function* commits(clinic: string, after: number): AsyncGenerator<Saved> {
    const named = new Set<string>();
    const savedOf = async (step: StoredStep): Promise<Saved> => {
      const names = step.judged.flatMap((judged) => [judged.roster, judged.case]);
      const fresh = names.filter((name) => !named.has(name) && named.add(name));
      return { step, texts: await Promise.all(fresh.map((name) => journal.shelf.getText(name))) };
    };
    for (let [last, count] = [after, 1]; ; last += count, count = Math.min(2 * count, MOST_AT_ONCE)) {
      const steps = await Promise.all(
        Array.from({ length: count }, (_, nth) => journal.step(clinic, last + nth + 1)),
      );
      const end = steps.indexOf(undefined);
      yield* await Promise.all((steps.slice(0, end < 0 ? count : end) as StoredStep[]).map(savedOf));
      if (end >= 0) return;
    }
  }
  return { commits, close: () => store.close() };
}

async function withBackend<Result>(
  { bus, settings }: Place,
  work: (backend: Backend) => Promise<Result>,
): Promise<Result> {
  const backend = await backendOf(bus, settings.MONGODB_URL);
  return work(backend).finally(() => backend.close());
}

/** The id of the ledger that is in MongoDB, if there is one. */
export const idInDatabase = (place: Place): Promise<string | undefined> =>
  place.settings.MONGODB_URL ? withBackend(place, ledgerIdIn) : Promise.resolve(undefined);

/** Removes from MongoDB what the restore with this id wrote. */
export const undoRefill = (place: Place, id: string): Promise<void> =>
  place.settings.MONGODB_URL ? withBackend(place, (backend) => dropLedger(backend, id)) : Promise.resolve();

/** The restored ledger has an id of its own, so neither install can be started on the other's database. */
export async function openRefiller(place: Place, id: string): Promise<Refiller> {
  if (!(await withBackend(place, (backend) => nameLedger(backend, id))))
    throw new Error('The store holds a ledger already.');
  const store = await openStore(place);
  const shelf = new Shelf(store);
  const journal = new Journal(shelf);
  const followUp = new FollowUp(journal, store, { publish: () => Promise.resolve(0) });

  async function add(commits: Saved[]): Promise<void> {
    const steps = commits.map(({ step }) => step);
    const books: Book[] = [];
    for (const [clinic, own] of groupBy(steps, ({ commit }) => commit.clinic)) {
      let book = await journal.load(clinic);
      for (const step of own) {
        if (step.commit.position !== book.position + 1)
          throw new Error(`Commit ${book.position + 1} is missing from the backup.`);
        books.push((book = evolve(book, step)));
      }
    }
    await all(commits.flatMap(({ texts }) => texts).map((text) => shelf.putText(text)));
    await all(
      steps.map((step) => shelf.insert('commits', idOf(step.commit.clinic, step.commit.position), step)),
    );
    await all(books.map((book) => followUp.run(book)));
  }
  return { add, close: () => store.close() };
}

/** Fails only when every write has ended, so that none lands after the restore is undone. */
async function all(writes: Promise<unknown>[]): Promise<void> {
  await Promise.allSettled(writes);
  await Promise.all(writes);
}

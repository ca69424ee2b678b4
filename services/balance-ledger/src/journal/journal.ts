import { type Month, SLOTS } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { type Assignment, sumOf } from '@turnario/roster';
import { LRUCache } from 'lru-cache';
import { type Book, evolve, pageOf, type Step } from '../book/book.ts';
import type { Decided, Judged, Situation } from '../decide/situation.ts';
import { lastCheckpoint } from './checkpoints.ts';
import { hashOf, idOf, type Shelf } from './shelf.ts';

const CACHED_BYTES = 96 * 2 ** 20;
/** What one person's month takes in memory, and a book with none. */
const ACCOUNT_BYTES = 250;
const BOOK_BYTES = 20_000;

const bytesOf = ({ pages }: Book): number =>
  BOOK_BYTES + ACCOUNT_BYTES * sumOf(pages.values(), ({ accounts }) => accounts.size);

/** What a commit answers: a job's result, or a call with an idempotency key. */
export interface Source {
  job?: proto.Job;
  key?: string;
  request?: string;
}

export interface StoredStep extends Step, Source {
  /** Each with the names of the blobs that hold its roster and its case. */
  judged: (Omit<Judged, 'assignments' | 'caseJson'> & { roster: string; case: string })[];
}

/** The ways to find a commit, other than by its position. */
export type Index = 'key' | 'job' | 'plan';

export const indexId = (clinic: string, index: Index, name: string): string =>
  idOf(clinic, `${index}.${hashOf(name)}`);

/** Every clinic's commits, and the books that they add up to. */
export class Journal {
  private readonly books: LRUCache<string, Book>;

  constructor(
    readonly shelf: Shelf,
    maxSize = CACHED_BYTES,
  ) {
    // A book larger than the whole cache is kept alone.
    this.books = new LRUCache({ maxSize, sizeCalculation: (book) => Math.min(maxSize, bytesOf(book)) });
  }

  /** With every commit that was stored before the call. */
  async load(clinic: string): Promise<Book> {
    let book = this.books.get(clinic) ?? (await lastCheckpoint(this.shelf, clinic));
    for (let step; (step = await this.step(clinic, book.position + 1));) book = evolve(book, step);
    return this.keep(book);
  }

  /** The one atomic step. Returns the book after it, or nothing if another commit took its position. */
  async append(book: Book, decided: Decided, source: Source): Promise<Book | undefined> {
    const judged = await Promise.all(
      decided.judged.map(async ({ assignments, caseJson, ...rest }) => {
        const [roster, monthCase] = await Promise.all([
          this.shelf.putText(JSON.stringify(assignments)),
          this.shelf.putText(caseJson),
        ]);
        return { ...rest, roster, case: monthCase };
      }),
    );
    const step: StoredStep = { ...decided, ...source, judged };
    const isInserted = await this.shelf.insert('commits', idOf(book.clinic, step.commit.position), step);
    return isInserted ? this.keep(evolve(book, step)) : undefined;
  }

  step(clinic: string, position: number): Promise<StoredStep | undefined> {
    return this.shelf.get('commits', idOf(clinic, position));
  }

  /** Commits that a book names. */
  async steps(clinic: string, positions: readonly number[]): Promise<StoredStep[]> {
    const steps: StoredStep[] = [];
    for (let from = 0; from < positions.length; from += 32) {
      const batch = positions.slice(from, from + 32).map(async (position) => {
        const step = await this.step(clinic, position);
        if (!step) throw new Error(`Commit ${position} is missing from the store.`);
        return step;
      });
      steps.push(...(await Promise.all(batch)));
    }
    return steps;
  }

  /** The last commit may not be in the index yet; every earlier one is. */
  async find(clinic: string, index: Index, name: string): Promise<StoredStep | undefined> {
    const found = await this.shelf.get<{ position: number }>('lookups', indexId(clinic, index, name));
    return found && this.step(clinic, found.position);
  }

  /** A version that the book has, as it was last judged. */
  async judged(book: Book, month: Month, number: number): Promise<Judged> {
    const [step] = await this.steps(book.clinic, [pageOf(book, month).versions[number - 1]!.judgedAt]);
    const { roster, case: monthCase, ...rest } = step!.judged.find((each) => each.number === number)!;
    const [assignments, caseJson] = await Promise.all([this.roster(roster), this.shelf.getText(monthCase)]);
    return { ...rest, assignments, caseJson };
  }

  async roster(blob: string): Promise<Assignment[]> {
    return JSON.parse(await this.shelf.getText(blob)) as Assignment[];
  }

  /** The book, with the rosters at a month's heads. */
  async situation(book: Book, month: Month): Promise<Omit<Situation, 'now'>> {
    const { heads } = pageOf(book, month);
    const [published, draft, held] = await Promise.all(
      SLOTS.map(async (slot) => heads[slot] && this.judged(book, month, heads[slot].number)),
    );
    return { book, month, published, draft, held };
  }

  private keep(book: Book): Book {
    if (book.position > (this.books.peek(book.clinic)?.position ?? 0)) this.books.set(book.clinic, book);
    return book;
  }
}

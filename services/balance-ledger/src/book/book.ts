import type { Month } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { groupBy } from '@turnario/roster';
import { type Figures, NOTHING, plus } from './figures.ts';

/** One person's entries for one month, summed. `roster` takes in the corrections. */
export type Account = Partial<Record<'opening' | 'roster' | 'adjustment', Figures>>;

/** What a commit sets for its month. */
export interface MonthState {
  heads: proto.MonthHeads;
  /** The event position that the last plan was assembled at, so that an older plan cannot take its place. */
  plannedOn: number;
  /** The shifts under way that an absence has hit, and that the coordinators know of. */
  alerted: string[];
}

export interface Page extends MonthState {
  /** For each version, the positions of the commits that made it and that last judged it. */
  versions: { madeAt: number; judgedAt: number }[];
  /** The positions of the month's commits, and of the commits with entries for it. */
  commits: number[];
  entriesAt: number[];
  accounts: ReadonlyMap<string, Account>;
}

/** What a clinic's commits add up to. */
export interface Book {
  clinic: string;
  position: number;
  pages: ReadonlyMap<Month, Page>;
  /** The month in which each person's account opens. */
  openedIn: ReadonlyMap<string, Month>;
}

/** A commit, with all that it does to the book. */
export interface Step {
  commit: proto.Commit;
  state: MonthState;
  entries: proto.Entry[];
  /** The versions that it judged, new or not. */
  judged: { number: number }[];
}

export const newBook = (clinic: string): Book => ({
  clinic,
  position: 0,
  pages: new Map(),
  openedIn: new Map(),
});

export const pageOf = ({ pages }: Pick<Book, 'pages'>, month: Month): Page =>
  pages.get(month) ?? {
    heads: { month, lastVersion: 0, closed: false },
    plannedOn: 0,
    alerted: [],
    versions: [],
    commits: [],
    entriesAt: [],
    accounts: new Map(),
  };

export const pagesInOrder = ({ pages }: Book): Page[] =>
  [...pages.keys()].sort().map((month) => pages.get(month)!);

/** The book after a commit. The one before is left as it was. */
export function evolve(book: Book, { commit, state, entries, judged }: Step): Book {
  const { month, position } = commit;
  const pages = new Map(book.pages);
  const page = pageOf(book, month);
  const versions = [...page.versions];
  for (const { number } of judged)
    versions[number - 1] = { madeAt: versions[number - 1]?.madeAt ?? position, judgedAt: position };
  pages.set(month, { ...page, ...state, versions, commits: [...page.commits, position] });

  for (const [entered, ofMonth] of groupBy(entries, (entry) => entry.month)) {
    const before = pageOf({ pages }, entered);
    const accounts = new Map(before.accounts);
    for (const entry of ofMonth) {
      const part = entry.kind === 'opening' || entry.kind === 'adjustment' ? entry.kind : 'roster';
      const account = accounts.get(entry.employee);
      accounts.set(entry.employee, { ...account, [part]: plus(account?.[part] ?? NOTHING, entry) });
    }
    pages.set(entered, { ...before, accounts, entriesAt: [...before.entriesAt, position] });
  }

  const openings = entries.filter((entry) => entry.kind === 'opening' && entry.month === month);
  const openedIn =
    openings.length === 0
      ? book.openedIn
      : new Map([...book.openedIn, ...openings.map(({ employee }) => [employee, month] as const)]);
  return { clinic: book.clinic, position, pages, openedIn };
}

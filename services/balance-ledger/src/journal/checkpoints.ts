import { type Account, type Book, newBook, type Page } from '../book/book.ts';
import { idOf, type Shelf } from './shelf.ts';

/** At most this many commits are read to load a clinic. Checkpoints are numbered by it, so it is part of the format. */
export const CHECKPOINT_EVERY = 100;

interface Checkpoint {
  position: number;
  pages: (Omit<Page, 'accounts'> & { accounts: [string, Account][] })[];
  openedIn: [string, string][];
}

/** Saves the book, if its position calls for that. */
export async function saveCheckpoint(
  shelf: Shelf,
  { clinic, position, pages, openedIn }: Book,
): Promise<void> {
  if (position % CHECKPOINT_EVERY !== 0) return;
  const checkpoint: Checkpoint = {
    position,
    pages: [...pages.values()].map((page) => ({ ...page, accounts: [...page.accounts] })),
    openedIn: [...openedIn],
  };
  // Always a blob, so that the search for the last one reads only names.
  const blob = await shelf.putText(JSON.stringify(checkpoint));
  await shelf.insert('checkpoints', idOf(clinic, position / CHECKPOINT_EVERY), { blob });
}

/** The book at its last checkpoint. They have no gap, so doubling and then halving finds it. */
export async function lastCheckpoint(shelf: Shelf, clinic: string): Promise<Book> {
  let blob: string | undefined;
  let [found, missing] = [0, Infinity];
  while (missing - found > 1) {
    const number = missing === Infinity ? found * 2 + 1 : Math.floor((found + missing) / 2);
    const stored = await shelf.get<{ blob: string }>('checkpoints', idOf(clinic, number));
    if (stored) [found, blob] = [number, stored.blob];
    else missing = number;
  }
  if (blob === undefined) return newBook(clinic);
  const { position, pages, openedIn } = JSON.parse(await shelf.getText(blob)) as Checkpoint;
  return {
    clinic,
    position,
    pages: new Map(pages.map((page) => [page.heads.month, { ...page, accounts: new Map(page.accounts) }])),
    openedIn: new Map(openedIn),
  };
}

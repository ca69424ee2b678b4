import type { Month, Slot } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import type { Assignment } from '@turnario/roster';
import type { Book, Step } from '../book/book.ts';
import type { Figures } from '../book/figures.ts';

/** A shift that was worked before its code or its ward was removed, and what it counted for then. */
export type Retired = Assignment & Pick<Figures, 'workedMinutes' | 'nights' | 'weekends'>;

/** A version, as it was last judged. */
export interface Judged {
  number: number;
  assignments: Assignment[];
  caseJson: string;
  violations: proto.Finding[];
  retired: Retired[];
}

/** All that a decision on one month may look at. */
export interface Situation extends Partial<Record<Slot, Judged>> {
  book: Book;
  month: Month;
  now: number;
}

/** A commit that is yet to be stored. */
export interface Decided extends Step {
  judged: Judged[];
}

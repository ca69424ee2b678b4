import type { Problem } from '@turnario/roster';

/** No case or roster comes near this, and parsers recurse. */
export const MAX_DEPTH = 32;

/** A parsed file. */
export interface Document {
  value: unknown;
  /** The line of each value or, for one that is missing, of what should hold it. Asked only on failure. */
  linesOf(paths: Problem['path'][]): Promise<(number | undefined)[]>;
}

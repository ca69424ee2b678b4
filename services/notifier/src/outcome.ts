/** How an attempt ended. An `error` is made of codes, never of what a server said, which can quote an address. */
export type Outcome =
  | { state: 'SENT' }
  | { state: 'KEPT' }
  | { state: 'FAILED'; error: string }
  | { state: 'PENDING'; error: string; retryAfterMs?: number };

/** With a first wait of 5 s, waits double up to an hour, and the attempts span a day. */
export const MOST_ATTEMPTS = 34;
const LONGEST_WAIT = 720;

/** The wait after a failed attempt, counted from 1. A target may ask for a longer one, up to the longest. */
export const waitAfter = (attempt: number, firstMs: number, askedMs = 0): number =>
  Math.ceil(Math.min(LONGEST_WAIT * firstMs, Math.max(askedMs, firstMs * 2 ** (attempt - 1))));

export function codeOf(error: unknown): string {
  const { code } = error as { code?: unknown };
  return typeof code === 'string' && /^\w{1,60}$/.test(code) ? code : 'no answer';
}

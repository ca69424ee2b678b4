import { inspect } from 'node:util';
import { type Assignment, type Language, LANGUAGES } from '@turnario/roster';

export const ENGINES = ['default', 'cp-sat'] as const;
export type Engine = (typeof ENGINES)[number];

export interface Progress {
  seconds: number;
  /** Whether the best roster so far keeps every hard rule. */
  legal: boolean;
  /** The best roster's objective. */
  objective: number;
  /** Moves tried so far, over all threads. */
  steps: number;
}

export interface SolveOptions {
  /** Seconds of wall clock. With neither this nor `steps`, the search stops when it does not improve. */
  time?: number;
  /** A budget of moves. With the same seed and threads, and no `time`, it gives the same roster every run. */
  steps?: number;
  /** Defaults to the cores available. */
  threads?: number;
  seed?: number;
  engine?: Engine;
  /** When no legal roster is found, break the rules in the case's `relax`, as little as possible. */
  relax?: boolean;
  /** In a recalculation, change only what is needed to be legal again. */
  repair?: boolean;
  /** Shifts in the horizon to start from, legal or not. A legal roster never yields a worse one. */
  hint?: readonly Assignment[];
  language?: Language;
  /** Gives an explanation in the other languages too, as `translations`. */
  translate?: boolean;
  /** Aborting returns the best roster so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export const MAX_THREADS = 256;

/** Throws a `RangeError` for an option that makes no sense. */
export function assertOptions({ time, steps, threads, seed, engine, language }: SolveOptions): void {
  const expect = (name: string, value: unknown, isValid: boolean, expected: string): void => {
    if (value !== undefined && !isValid)
      throw new RangeError(`${name} must be ${expected}, not ${inspect(value)}.`);
  };
  const isCount = (value: number | undefined, most: number): boolean =>
    Number.isInteger(value) && value! >= 1 && value! <= most;
  expect('time', time, Number.isFinite(time) && time! > 0, 'a number of seconds above 0');
  expect('steps', steps, isCount(steps, Number.MAX_SAFE_INTEGER), 'a whole number above 0');
  expect('threads', threads, isCount(threads, MAX_THREADS), `a whole number from 1 to ${MAX_THREADS}`);
  expect('seed', seed, Number.isSafeInteger(seed), 'a whole number');
  expect('engine', engine, ENGINES.includes(engine!), ENGINES.join(' or '));
  expect('language', language, LANGUAGES.includes(language!), LANGUAGES.join(' or '));
}

import type { Language } from '@turnario/roster';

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
  language?: Language;
  /** Aborting returns the best roster so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

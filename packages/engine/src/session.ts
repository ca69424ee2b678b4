import { availableParallelism } from 'node:os';
import { type Language, LANGUAGES, sumOf } from '@turnario/roster';
import type { SolveOptions } from './options.ts';
import type { Search } from './search/search.ts';
import type { Workshop } from './workshop.ts';

/** How much of the time and of the moves is left, or allotted to something. Either may be infinite. */
export interface Budget {
  seconds: number;
  steps: number;
}

/** One solve's settings, clock and progress. */
export class Session {
  readonly threads: number;
  readonly seed: number;
  readonly language: Language;
  /** The languages to explain in: `language`, then any to translate into. */
  readonly languages: Language[];
  readonly signal: AbortSignal;
  /** With no time limit nothing may depend on the clock, so that a seed gives the same roster every run. */
  readonly isTimed: boolean;
  readonly isRepair: boolean;
  /** Moves tried so far. */
  steps = 0;
  /** The searches whose best grids make up the roster being reported on. */
  watched: Search[] = [];
  private readonly began = performance.now();
  private readonly limit: Budget;
  private seedsGiven = 0;

  constructor(
    readonly workshop: Workshop,
    private readonly options: SolveOptions,
  ) {
    this.threads = options.threads ?? availableParallelism();
    this.seed = options.seed ?? 0;
    this.language = options.language ?? 'en';
    this.languages = [...new Set([this.language, ...(options.translate ? LANGUAGES : [])])];
    this.signal = options.signal ?? new AbortController().signal;
    this.isRepair = options.repair === true;
    this.isTimed = options.time !== undefined;
    this.limit = { seconds: options.time ?? Infinity, steps: options.steps ?? Infinity };
  }

  get seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  /** Keeps time back for what follows the search. */
  reserve(seconds: number): void {
    this.limit.seconds -= seconds;
  }

  /** A fraction of what is left, to be spent from now on. */
  allot(fraction = 1): Allowance {
    return new Allowance(this, this.limit).allot(fraction);
  }

  nextSeeds(): number[] {
    return [this.seed, this.seedsGiven++];
  }

  report(): void {
    if (!this.options.onProgress) return;
    const objective = sumOf(this.watched, (search) => search.objective);
    if (this.watched.length === 0 || objective === Infinity) return;
    const legal = this.watched.every((search) => search.isLegal);
    this.options.onProgress({ seconds: this.seconds, steps: this.steps, legal, objective });
  }
}

/** A part of a session's budget, which runs down as the session spends. */
export class Allowance implements Budget {
  constructor(
    private readonly session: Session,
    /** The session's clock and step count at which it runs out. */
    private readonly end: Budget,
  ) {}

  get seconds(): number {
    return Math.max(0, this.end.seconds - this.session.seconds);
  }

  get steps(): number {
    return Math.max(0, this.end.steps - this.session.steps);
  }

  get isOpenEnded(): boolean {
    return this.end.seconds === Infinity && this.end.steps === Infinity;
  }

  get isSpent(): boolean {
    return this.session.signal.aborted || this.seconds < 0.01 || this.steps === 0;
  }

  plus(seconds: number): Allowance {
    return new Allowance(this.session, { ...this.end, seconds: this.end.seconds + seconds });
  }

  atMost(steps: number): Allowance {
    return new Allowance(this.session, {
      ...this.end,
      steps: Math.min(this.end.steps, this.session.steps + steps),
    });
  }

  allot(fraction: number): Allowance {
    const { session } = this;
    return new Allowance(session, {
      // Infinity times 0 is not a number.
      seconds: session.seconds + (this.seconds * fraction || 0),
      steps: session.steps + Math.ceil(this.steps * fraction || 0),
    });
  }
}

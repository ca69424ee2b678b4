import type { Language } from './messages/language.ts';
import type { HardRule, Term } from './names.ts';

export interface ShiftInWard {
  shift: string;
  ward: string;
}

export interface Assignment extends ShiftInWard {
  employee: string;
  date: string;
}

/** A requirement of the case, in a sentence, with what it is about. */
export interface Requirement {
  rule: HardRule;
  message: string;
  date?: string;
  employee?: string;
  ward?: string;
  shift?: string;
}

export interface Violation extends Requirement {
  date: string;
  /** The size of the breach: people for coverage and overstaffing, minutes for hours, else occurrences. */
  amount: number;
}

export interface Change {
  employee: string;
  date: string;
  before: ShiftInWard | null;
  after: ShiftInWard | null;
}

export interface Blocker {
  rule: HardRule;
  /** How many times the nearest roster breaks it. */
  count: number;
  message: string;
}

/** A change to the case that would, or might, let it be planned. */
export interface Fix extends Requirement {
  /** True only if a legal roster was found with this change alone. */
  certain: boolean;
}

export type Status = 'optimal' | 'feasible' | 'relaxed' | 'infeasible' | 'unknown';

export const ROSTER_FORMAT_VERSION = 1;

/** What `solve` returns and writes. */
export interface Roster {
  formatVersion: number;
  status: Status;
  objective: number;
  terms: Record<Term, number>;
  /** A proven lower bound on the objective. */
  bound?: number;
  assignments: Assignment[];
  violations: Violation[];
  changes?: Change[];
  /** Requirements that cannot all hold: why it is `infeasible`, or why it had to be `relaxed`. */
  conflicts?: Requirement[];
  /** The same in a short paragraph; or, when `unknown`, what held the search back. */
  explanation?: string;
  /** When `unknown`: the rules that blocked the search, the worst first. */
  blockers?: Blocker[];
  fixes?: Fix[];
  /** Only if asked for: the same reasons in other languages. */
  translations?: (Reasons & { language: Language })[];
}

/** Why a case has no legal roster, in words. */
export type Reasons = Pick<Roster, 'conflicts' | 'explanation' | 'blockers' | 'fixes'>;

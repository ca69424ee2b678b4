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
  conflicts?: Requirement[];
}

import type { HardRule } from '@turnario/roster/model';

/** One hard rule of a model, for one person or one demand line, on one day or for the period that ends then. */
export interface Clause {
  rule: HardRule;
  /** On the model's timeline: a cell's day, a pattern's last day, or a bound's `day`. */
  day: number;
  /** A position in the model's `rows`, or else in its `covers`. */
  row?: number;
  cover?: number;
  /** For a bound. */
  side?: 'over' | 'under';
}

/** Why a conflict holds, when a count shows it. Figures are in people, shifts or minutes, as the kind says. */
export type Count =
  | { kind: 'tooFewPeople'; needed: number; available: number }
  | { kind: 'tooFewNights' | 'tooFewShifts' | 'tooFewMinutes'; needed: number; available: number }
  /** Everyone's least hours add up to more minutes than the demand's caps allow. */
  | { kind: 'tooLittleWork'; needed: number; available: number };

/** Clauses that cannot all hold, even with every other hard rule of the model switched off. */
export interface Conflict {
  clauses: Clause[];
  count?: Count;
}

import type { Term } from '../names.ts';
import type { Change, Violation } from '../roster.ts';

/** The checker's verdict on a roster. */
export interface Report {
  objective: number;
  terms: Record<Term, number>;
  /** By date. The roster is legal when there are none. */
  violations: Violation[];
  /** Every cost, person by person. They sum to the objective. */
  penalties: Penalty[];
  /** In the order of the case's staff. */
  people: PersonReport[];
  /** In a recalculation, by date. */
  changes?: Change[];
}

export interface Penalty {
  term: Term;
  cost: number;
  employee?: string;
  /** The day to mark. A cost of a month or of the whole horizon has none. */
  date?: string;
  ward?: string;
  /** For a priced demand line, its position in the case's demand. */
  line?: number;
  message: string;
}

export interface HoursReport {
  /** Includes the history that comes earlier in the month. */
  paidMinutes: number;
  creditMinutes: number;
  dueMinutes: number;
  /** Paid + credit − due. */
  changeMinutes: number;
}

export interface MonthReport extends HoursReport {
  /** `YYYY-MM`. */
  month: string;
}

export interface FairShare {
  /** The counter to date, plus such shifts in the horizon. */
  count: number;
  /** What it would be if the ward shared them fairly. */
  share: number;
}

/** What one person's shifts add up to. */
export interface PersonTotals extends HoursReport {
  months: MonthReport[];
  openingBalanceMinutes: number;
  finalBalanceMinutes: number;
  /** Night shifts, and weekend or holiday shifts, in the horizon. */
  nights: number;
  weekends: number;
}

export interface PersonReport extends PersonTotals {
  employee: string;
  cost: number;
  terms: Record<Term, number>;
  /** Missing for someone who can work no such shift. */
  fairShares: { nights?: FairShare; weekends?: FairShare };
}

/** The verdict on one person's shifts, apart from everyone else's. */
export interface EmployeeReport extends Omit<PersonReport, 'fairShares'> {
  violations: Violation[];
  penalties: Penalty[];
}

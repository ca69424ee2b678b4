import {
  type Grid,
  groupBy,
  type HardRule,
  type Model,
  OPTIONAL_RULES,
  PAIR_RULES,
} from '@turnario/roster/model';
import { clauseKey } from '../../cp-sat/assumptions.ts';
import { type CpSatOptions, type CpSatResult, modelSize } from '../../cp-sat/index.ts';
import { cpSatLimit } from '../../proof.ts';
import { HOPELESS_SIZE } from '../../proof.ts';
import type { Allowance, Session } from '../../session.ts';
import type { Clause, Conflict } from '../conflict.ts';
import { modelWith, withIdleCellsOff } from './clauses.ts';
import { scopesNear, wholeScope } from './scopes.ts';

/** In CP-SAT's deterministic time: the most for a guess at a scope, and the least for a step of shrinking. */
const GUESS_WORK = 0.1;
const STEP_WORK = 0.03;
/** With no time limit: the work for all the guesses, and for all the shrinking. */
const GUESSING_WORK = 0.3;
const SHRINKING_WORK = 0.6;
/** What writing and loading a model costs, which CP-SAT does not count, in the same units. */
const WORK_PER_SOLVE = 0.005;
const WORK_PER_CHOICE = 3e-6;

/** What a coordinator can change, the easiest last. Shrinking drops other rules first, so that these remain. */
const CHANGEABLE: HardRule[] = [
  'eligibility',
  'maxWeeklyHours',
  'maxMonthlyHours',
  'maxBalanceChange',
  'maxNightsPerWeek',
  'maxNightsPerMonth',
  ...OPTIONAL_RULES,
  'nightBeforeAbsence',
  'absence',
  'overstaffing',
  'coverage',
  ...PAIR_RULES,
  'lock',
];

/** Ways to group clauses, coarsest first. */
const GROUPINGS: ((clause: Clause) => unknown)[] = [
  ({ rule }) => rule,
  ({ row, day }) => row ?? `day ${day}`,
  ({ rule, row, day }) => `${rule} ${row ?? day}`,
  (clause) => clause,
];

/** Puts sets of one model's clauses to CP-SAT, and keeps count of the work. */
class Court {
  /** With a time limit, only the clock counts. */
  workLeft = Infinity;

  constructor(
    private readonly session: Session,
    private readonly model: Model,
    private readonly allowance: Allowance,
  ) {}

  get isOpen(): boolean {
    return this.workLeft > 0 && cpSatLimit(this.session, this.allowance) !== undefined;
  }

  grant(work: number): void {
    this.workLeft = this.session.isTimed ? Infinity : work;
  }

  async judge(clauses: Clause[], options: CpSatOptions): Promise<CpSatResult> {
    const { session } = this;
    const model = withIdleCellsOff(modelWith(this.model, clauses));
    const size = modelSize(model);
    const limit = cpSatLimit(session, this.allowance);
    if (!limit || this.workLeft <= 0 || size > HOPELESS_SIZE) return { status: 'unknown' };
    const { seed, signal } = session;
    const result = await session.workshop.cpSat.solve(model, {
      proof: 'verdict',
      seed,
      signal,
      ...limit,
      ...options,
    });
    this.workLeft -= (result.work ?? 0) + WORK_PER_SOLVE + size * WORK_PER_CHOICE;
    if (result.crash) {
      process.emitWarning(`CP-SAT stopped: ${result.crash}`);
      this.workLeft = 0;
    }
    return result;
  }
}

/**
 * A conflict that CP-SAT proves, as small as the allowance lets it be made. `near` is the least illegal grid known,
 * whose faults show where to look first.
 */
export async function conflictBySolving(
  session: Session,
  model: Model,
  allowance: Allowance,
  near?: Grid,
): Promise<Conflict | undefined> {
  const court = new Court(session, model, allowance);
  if (!court.isOpen) return undefined;
  court.grant(GUESSING_WORK);
  for (const scope of near ? scopesNear(model, near) : []) {
    if (!court.isOpen) break;
    const { status, work } = await court.judge(scope, { hint: near, deterministicTime: GUESS_WORK });
    if (status === 'infeasible') return shrunk(court, scope, work);
  }
  court.grant(Infinity);
  const whole = wholeScope(model);
  const { status, work } = await court.judge(whole, { hint: near });
  return status === 'infeasible' ? shrunk(court, whole, work) : undefined;
}

/** Every step leaves clauses that are proven to conflict, so it can stop at any point. */
async function shrunk(court: Court, scope: Clause[], proofWork = 0): Promise<Conflict> {
  court.grant(SHRINKING_WORK);
  const deterministicTime = Math.max(STEP_WORK, 1.5 * proofWork);
  let clauses = scope;

  /** Groups that could not be dropped. A finer grouping often gives the same ones again. */
  const needed = new Set<string>();
  const nameOf = (group: Clause[]): string => group.map(clauseKey).join();

  const sift = async (groups: Clause[][]): Promise<void> => {
    if (groups.length === 0 || !court.isOpen) return;
    const dropped = new Set(groups.flat());
    const rest = clauses.filter((clause) => !dropped.has(clause));
    if (rest.length > 0 && (await court.judge(rest, { deterministicTime })).status === 'infeasible') {
      clauses = rest;
    } else if (groups.length === 1) {
      needed.add(nameOf(groups[0]!));
    } else {
      // Among a few, most are needed, and halving would only add solves.
      const size = groups.length > 4 ? Math.ceil(groups.length / 2) : 1;
      for (let from = 0; from < groups.length; from += size) await sift(groups.slice(from, from + size));
    }
  };

  for (const [nth, keyOf] of GROUPINGS.entries()) {
    const ranked = clauses.toSorted((a, b) => CHANGEABLE.indexOf(a.rule) - CHANGEABLE.indexOf(b.rule));
    await sift([...groupBy(ranked, keyOf).values()].filter((group) => !needed.has(nameOf(group))));
    // A core heeds no preference and is slow to find among many rules, so it comes once the rules are chosen.
    if (nth === 0)
      clauses = (await court.judge(clauses, { proof: 'core', deterministicTime })).core ?? clauses;
  }
  return { clauses: clauses.toSorted((a, b) => (a.row ?? -1) - (b.row ?? -1) || a.day - b.day) };
}

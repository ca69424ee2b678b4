import {
  checkRoster,
  type Instance,
  type Roster,
  ROSTER_FORMAT_VERSION,
  sumOf,
  type Term,
  TERMS,
} from '@turnario/roster';
import { diagnose, explain } from './explain/index.ts';
import { conflictBySolving } from './explain/proof/index.ts';
import type { Search } from './search/search.ts';
import { assignmentsIn } from './searches.ts';
import type { Allowance, Session } from './session.ts';

/** The checked roster of searches that are all legal. `illegal` has the parts that only a relaxed search could plan. */
export async function rosterOf(
  instance: Instance,
  session: Session,
  searches: Search[],
  illegal: Search[],
): Promise<Roster> {
  const assignments = assignmentsIn(searches);
  const { objective, terms, violations, changes } = checkRoster(instance, assignments, session.language);
  const unpardoned = violations.find(({ rule }) => illegal.length === 0 || !instance.relax.includes(rule));
  if (unpardoned) throw new Error(`The checker refused the solver's roster: ${unpardoned.rule}.`);
  const roster = {
    formatVersion: ROSTER_FORMAT_VERSION,
    status: 'feasible' as const,
    objective,
    terms,
    assignments,
    violations,
    ...(changes && { changes }),
  };

  if (violations.length > 0) {
    const found = await conflictsIn(session, illegal, session.allot(0.5));
    const allowance = session.allot(session.isRepair ? 0 : 1);
    const why =
      found.length > 0 && (await explain(session, instance, found, allowance, { near: assignments }));
    return { ...roster, status: 'relaxed', ...why };
  }
  // What a repair minimises is not the objective, so it proves nothing about that.
  if (session.isRepair || illegal.length > 0) return roster;
  if (searches.every((search) => search.isOptimal)) return { ...roster, status: 'optimal', bound: objective };
  const gap = sumOf(searches, ({ best, bound }) => best.cost - bound);
  return searches.some(({ bound }) => bound > 0) ? { ...roster, bound: objective - gap } : roster;
}

/** The conflicts that counting found, or else one from CP-SAT in the smallest part proven infeasible. */
async function conflictsIn(
  session: Session,
  searches: Search[],
  allowance: Allowance,
): Promise<Parameters<typeof explain>[2]> {
  const counted = searches.flatMap(({ model, conflict }) => (conflict ? { model, conflict } : []));
  const [smallest] = searches.filter((search) => search.isInfeasible).sort((a, b) => a.size - b.size);
  if (counted.length > 0 || !smallest) return counted;
  const conflict = await conflictBySolving(session, smallest.model, allowance, smallest.best.grid);
  return conflict ? [{ model: smallest.model, conflict }] : [];
}

/** What is returned when some part has no legal grid, with the reason as far as it can be found. */
export async function noRoster(instance: Instance, session: Session, searches: Search[]): Promise<Roster> {
  const isInfeasible = searches.some((search) => search.isInfeasible);
  const found = await conflictsIn(session, searches, session.allot(0.6));
  const why =
    found.length > 0
      ? await explain(session, instance, found, session.allot())
      : await diagnose(session, instance, assignmentsIn(searches), session.allot());
  return {
    formatVersion: ROSTER_FORMAT_VERSION,
    status: isInfeasible ? 'infeasible' : 'unknown',
    objective: 0,
    terms: Object.fromEntries(TERMS.map((term) => [term, 0])) as Record<Term, number>,
    assignments: [],
    violations: [],
    ...why,
  };
}

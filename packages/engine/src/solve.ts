import {
  checkRoster,
  type Instance,
  type Roster,
  ROSTER_FORMAT_VERSION,
  sumOf,
  type Term,
  TERMS,
} from '@turnario/roster';
import { planByRows } from './by-rows.ts';
import { diagnose, explain } from './explain/index.ts';
import { conflictByCounting, conflictBySolving } from './explain/proof/index.ts';
import { findLegal, improve } from './optimise.ts';
import { assertOptions, type SolveOptions } from './options.ts';
import { consultCpSat } from './proof.ts';
import { relax } from './relaxation.ts';
import type { Search } from './search/search.ts';
import { assignmentsIn, searchesOf } from './searches.ts';
import { type Allowance, Session } from './session.ts';
import { Workshop } from './workshop.ts';

/** About what the final check takes for each cell of the roster, before it is compiled. */
const CHECK_SECONDS_PER_CELL = 2e-5;
/** With fewer moves than this, a relaxed roster's breaches come from haste and not from the case. */
const LEAST_MOVES_PER_CELL = 25;
const LONG_SECONDS = 2.5;
/** The share of the time that may go on looking for a legal roster. The rest is for saying why there is none. */
const SEARCH_SHARE = 0.85;
/** A legal roster a moment late beats none on time, so a very short limit stretches a little until there is one. */
const GRACE_SECONDS = 0.35;
const GRACE_SHARE = 0.3;
/** The search's share when rules may give way, which takes longer. */
const SEARCH_SHARE_IF_RELAXING = 0.3;

/** Plans a case. Pass a workshop to reuse its threads; without one, it starts and stops its own. */
export async function solveInstance(
  instance: Instance,
  options: SolveOptions = {},
  shared?: Workshop,
): Promise<Roster> {
  assertOptions(options);
  if (options.repair && !instance.recalculation) throw new RangeError('repair needs a previous roster.');
  const workshop = shared ?? new Workshop();
  try {
    return await plan(instance, new Session(workshop, options), options);
  } finally {
    if (shared) shared.tidy();
    else await workshop.close();
  }
}

async function plan(instance: Instance, session: Session, options: SolveOptions): Promise<Roster> {
  // The threads that are sure to be needed warm up while the models are built.
  const isLong = !session.isRepair && session.allot().seconds > LONG_SECONDS;
  if (options.engine !== 'cp-sat') session.workshop.threads(isLong ? session.threads : 1);
  const searches = searchesOf(instance, options);
  session.watched = searches;
  session.reserve(0.02 + CHECK_SECONDS_PER_CELL * sumOf(searches, ({ size }) => size));

  const mayRelax = options.relax === true && instance.relax.length > 0;

  if (options.engine === 'cp-sat') await cpSatAlone(session, searches, session.allot(mayRelax ? 0.5 : 1));
  else {
    await planByRows(session, searches, session.allot(mayRelax ? SEARCH_SHARE_IF_RELAXING : 1));
    // A relaxed search finds a legal roster too if there is one, so a repair does not wait for a proof first.
    const briefly = mayRelax && session.isRepair;
    const grace = Math.min(GRACE_SECONDS, session.allot(GRACE_SHARE).seconds);
    const allowance = mayRelax
      ? session.allot(SEARCH_SHARE_IF_RELAXING)
      : session.allot(SEARCH_SHARE).plus(grace);
    await findLegal(session, searches, allowance, { briefly });
  }

  const legal = searches.filter((search) => search.isLegal);
  const illegal = searches.filter((search) => !search.isLegal);
  if (illegal.length > 0 && !mayRelax) return noRoster(instance, session, searches);

  const share =
    sumOf(illegal, ({ size }) => 2 * size + 1) /
    sumOf(searches, (s) => (s.isLegal ? s.size : 2 * s.size) + 1);
  const relaxed =
    illegal.length > 0 ? await relax(session, illegal, instance.relax, session.allot(0.8 * share)) : [];
  const final = searches.map((part) => relaxed.find(({ of }) => of === part)?.search ?? part);
  const unproven = relaxed.flatMap(({ search }) => (search.isOptimal ? [] : search));
  const isCutShort =
    !instance.recalculation && session.steps < LEAST_MOVES_PER_CELL * sumOf(unproven, ({ size }) => size);
  if (isCutShort || !final.every((search) => search.isLegal)) return noRoster(instance, session, final);
  if (options.engine !== 'cp-sat') await improve(session, legal, session.allot(illegal.length > 0 ? 0.8 : 1));

  const assignments = assignmentsIn(final);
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
  };
  if (changes) Object.assign(roster, { changes });

  if (violations.length > 0) {
    const found = await conflictsIn(session, illegal, session.allot(0.5));
    const why =
      found.length > 0 &&
      (await explain(session, instance, found, session.allot(session.isRepair ? 0 : 1), {
        near: assignments,
      }));
    return { ...roster, status: 'relaxed', ...why };
  }
  // What a repair minimises is not the objective, so it proves nothing about that.
  if (session.isRepair || illegal.length > 0) return roster;
  if (searches.every((search) => search.isOptimal)) return { ...roster, status: 'optimal', bound: objective };
  const gap = sumOf(searches, ({ best, bound }) => best.cost - bound);
  return searches.some(({ bound }) => bound > 0) ? { ...roster, bound: objective - gap } : roster;
}

async function cpSatAlone(session: Session, searches: Search[], allowance: Allowance): Promise<void> {
  for (const search of searches) if (!search.isLegal) search.refute(conflictByCounting(search.model));
  for (const [nth, search] of searches.entries()) {
    if (searches.some(({ isInfeasible }) => isInfeasible)) return;
    const { seconds } = allowance.allot(1 / (searches.length - nth));
    if (!search.isSettled)
      await consultCpSat(session, search, session.isTimed ? { seconds } : { deterministicTime: 30 });
  }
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

async function noRoster(instance: Instance, session: Session, searches: Search[]): Promise<Roster> {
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

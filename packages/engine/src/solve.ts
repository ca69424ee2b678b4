import {
  assignmentsOf,
  buildModel,
  checkRoster,
  gridOf,
  type Instance,
  partsOf,
  type Roster,
  ROSTER_FORMAT_VERSION,
  sumOf,
  type Term,
  TERMS,
} from '@turnario/roster';
import { findLegal, improve } from './optimise.ts';
import { assertOptions, type SolveOptions } from './options.ts';
import { consultCpSat } from './proof.ts';
import { Search } from './search/search.ts';
import { Session } from './session.ts';
import { Workshop } from './workshop.ts';

/** About what the final check takes for each cell of the roster, before it is compiled. */
const CHECK_SECONDS_PER_CELL = 3e-5;

/** Plans a case. Pass a workshop to reuse its threads; without one, it starts and stops its own. */
export async function solveInstance(
  instance: Instance,
  options: SolveOptions = {},
  shared?: Workshop,
): Promise<Roster> {
  assertOptions(options);
  const workshop = shared ?? new Workshop();
  try {
    return await plan(instance, new Session(workshop, options), options);
  } finally {
    if (shared) shared.tidy();
    else await workshop.close();
  }
}

async function plan(instance: Instance, session: Session, options: SolveOptions): Promise<Roster> {
  if (options.engine !== 'cp-sat') session.workshop.threads(session.threads);
  const searches = partsOf(instance).map((part) => {
    const model = buildModel(instance, part);
    return new Search(model, gridOf(model));
  });
  session.watched = searches;
  session.reserve(0.02 + CHECK_SECONDS_PER_CELL * sumOf(searches, ({ size }) => size));

  if (options.engine === 'cp-sat') {
    for (const [nth, search] of searches.entries()) {
      const { seconds } = session.allot(1 / (searches.length - nth));
      await consultCpSat(session, search, session.isTimed ? { seconds } : { deterministicTime: 30 });
      if (search.isInfeasible) break;
    }
  } else if (await findLegal(session, searches, session.allot())) {
    await improve(session, searches, session.allot());
  }

  if (!searches.every((search) => search.isLegal)) {
    const status = searches.some((search) => search.isInfeasible) ? 'infeasible' : 'unknown';
    const terms = Object.fromEntries(TERMS.map((term) => [term, 0])) as Record<Term, number>;
    return {
      formatVersion: ROSTER_FORMAT_VERSION,
      status,
      objective: 0,
      terms,
      assignments: [],
      violations: [],
    };
  }
  const assignments = searches.flatMap(({ model, best }) => assignmentsOf(model, best.grid));
  const { objective, terms, violations, changes } = checkRoster(instance, assignments, session.language);
  if (violations[0]) throw new Error(`The checker refused the solver's roster: ${violations[0].rule}.`);
  const isOptimal = searches.every((search) => search.isOptimal);
  const gap = sumOf(searches, ({ best, bound }) => best.cost - bound);
  return {
    formatVersion: ROSTER_FORMAT_VERSION,
    status: isOptimal ? 'optimal' : 'feasible',
    objective,
    terms,
    ...((isOptimal || searches.some(({ bound }) => bound > 0)) && {
      bound: isOptimal ? objective : objective - gap,
    }),
    assignments,
    violations,
    ...(changes && { changes }),
  };
}

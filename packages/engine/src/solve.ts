import { type Instance, type Roster, sumOf } from '@turnario/roster';
import { planByRows } from './by-rows.ts';
import { conflictByCounting } from './explain/proof/index.ts';
import { findLegal, improve } from './optimise.ts';
import { assertOptions, type SolveOptions } from './options.ts';
import { noRoster, rosterOf } from './outcome.ts';
import { consultCpSat } from './proof.ts';
import { relaxIllegal } from './relaxation.ts';
import type { Search } from './search/search.ts';
import { searchesOf } from './searches.ts';
import { type Allowance, Session } from './session.ts';
import { Workshop } from './workshop.ts';

/** About what the final check takes for each cell of the roster, before it is compiled. */
const CHECK_SECONDS_PER_CELL = 2e-5;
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
    await planByRows(session, searches, session.allot(), mayRelax ? SEARCH_SHARE_IF_RELAXING : SEARCH_SHARE);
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

  const { final, isCutShort } = await relaxIllegal(session, instance, searches);
  if (isCutShort || !final.every((search) => search.isLegal)) return noRoster(instance, session, final);
  if (options.engine !== 'cp-sat') await improve(session, legal, session.allot(illegal.length > 0 ? 0.8 : 1));
  return rosterOf(instance, session, final, illegal);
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

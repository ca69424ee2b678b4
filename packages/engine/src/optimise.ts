import { sumOf } from '@turnario/roster';
import { conflictByCounting } from './explain/proof/index.ts';
import { consultCpSat, cpSatLimit, isProvable, isWithinReach, mendExactly } from './proof.ts';
import { runOnThreads, type RunPlan } from './search/run.ts';
import type { Search } from './search/search.ts';
import type { Allowance, Session } from './session.ts';

/** A run of length 1 over the whole roster: enough moves to be legal on an ordinary case. */
const MOVES_PER_CELL = 50;
const FEWEST_MOVES = 10_000;
/** A local run of length 1: enough for an ordinary sick call. */
const LOCAL_MOVES = 25_000;
/** With no limit given: when a longer run gains less than this share of the cost, the search stops. */
const WORTHWHILE_GAIN = 0.02;
/** With no limit given: how many ever longer runs may look for a legal grid, and for a better one. */
const LEGAL_RUNS = 3;
const BETTER_RUNS = 4;
const LONG_RUN_SECONDS = 5;
const GLANCE_SHARE = 0.1;
/** The hottest temperatures only shape a roster roughly, which finding a legal one has done. */
const SKIPPED_ONCE_LEGAL = 0.15;
const LOCAL_RUNS = 12;
/** A local run has gained if it saves this share of the price of one change. */
const LOCAL_GAIN = 0.1;

type Manner = Omit<RunPlan, 'seconds' | 'steps'>;

const unsettled = (searches: Search[]): Search[] => searches.filter((search) => !search.isSettled);
export const isRecalculation = (searches: Search[]): boolean =>
  searches.some(({ temper }) => temper.change !== undefined);

/** One annealing run of a given length, or as much of it as the allowance has room for. */
export function run(
  session: Session,
  searches: Search[],
  allowance: Allowance,
  length: number,
  plan: Manner,
): Promise<void> {
  const moves = plan.isLocal
    ? LOCAL_MOVES * searches.length
    : sumOf(searches, ({ size }) => Math.max(FEWEST_MOVES, size * MOVES_PER_CELL));
  const steps = Math.min(allowance.steps, length * moves);
  return runOnThreads(session, searches, { ...plan, seconds: allowance.seconds, steps });
}

/**
 * Searches until every model has a legal grid, one is proven to have none, or the allowance is spent.
 * Says whether all are legal. `briefly` gives up after a few short runs.
 */
export async function findLegal(
  session: Session,
  searches: Search[],
  allowance: Allowance,
  { briefly = false } = {},
): Promise<boolean> {
  const illegal = (): Search[] => searches.filter((search) => !search.isLegal);
  const isOver = (): boolean => illegal().length === 0 || searches.some((search) => search.isInfeasible);
  const goesOn = (): boolean => !isOver() && !allowance.isSpent;
  const isLocal = isRecalculation(searches);

  if (goesOn())
    await run(session, illegal(), allowance.allot(0.8), 1, { style: isLocal ? 'patient' : 'hasty', isLocal });
  // A recalculation looks near the disruption first, and widens only if that fails.
  if (isLocal && goesOn())
    await run(session, illegal(), allowance.allot(0.8), 2, { style: 'hasty', isLocal });
  // Counting costs about as much as those first runs, which are enough for most cases.
  for (const search of unsettled(illegal())) search.refute(conflictByCounting(search.model));
  if (goesOn()) await run(session, illegal(), allowance.allot(0.5), 4, { style: 'firm' });
  if (briefly || !goesOn()) return illegal().length === 0;

  const stop = new AbortController();
  const signal = AbortSignal.any([stop.signal, session.signal]);
  const searchOn = async (): Promise<void> => {
    for (let nth = 0; goesOn() && (nth < LEGAL_RUNS || !allowance.isOpenEnded); nth++) {
      await run(session, illegal(), allowance, 2 ** (nth + 4), {
        style: nth % 2 ? 'firm' : 'patient',
        signal,
      });
    }
    if (isOver()) stop.abort();
  };
  const prove = async (): Promise<void> => {
    const candidates = illegal().filter(isWithinReach);
    for (const [nth, search] of candidates.sort((a, b) => a.size - b.size).entries()) {
      const share = allowance.allot(1 / (candidates.length - nth));
      if (isLocal && !isOver() && !search.isLegal) await mendExactly(session, search, share);
      const limit = !isOver() && !search.isLegal && cpSatLimit(session, share);
      if (limit) await consultCpSat(session, search, { ...limit, feasibilityOnly: true, signal });
    }
    if (isOver()) stop.abort();
  };
  // Racing the two is faster, but who wins would depend on the clock.
  if (session.isTimed) await Promise.all([searchOn(), prove()]);
  else await prove().then(searchOn);
  return illegal().length === 0;
}

/**
 * Spends the allowance on lowering the cost of legal grids, unless their optimum is proven first.
 * A repair is awaited by someone, so it stops as soon as it gains nothing.
 */
export async function improve(session: Session, searches: Search[], allowance: Allowance): Promise<void> {
  await proveSmall(session, searches, allowance);
  if (isRecalculation(searches)) await improveLocally(session, searches, allowance);
  if (session.isRepair || allowance.isSpent) return;
  const plan = { style: 'patient', skipped: isRecalculation(searches) ? 0 : SKIPPED_ONCE_LEGAL } as const;
  if (!allowance.isOpenEnded) {
    // A long run is poor until it has cooled, so a short one first gives whoever stops early a fair roster.
    const isLong = session.isTimed && allowance.seconds > LONG_RUN_SECONDS;
    if (isLong) await glanceAndBound(session, unsettled(searches), allowance, plan);
    return run(session, unsettled(searches), allowance, Infinity, plan);
  }

  let gaining = unsettled(searches);
  for (let nth = 0; nth < BETTER_RUNS && gaining.length > 0 && !allowance.isSpent; nth++) {
    const before = gaining.map(({ best }) => best.cost);
    await run(session, gaining, allowance, 24 * 2 ** nth, plan);
    gaining = unsettled(gaining.filter(({ best }, i) => best.cost < before[i]! * (1 - WORTHWHILE_GAIN)));
  }
}

/** A short run, and beside it on a thread of its own a proof of how low the cost could be. */
async function glanceAndBound(
  session: Session,
  searches: Search[],
  allowance: Allowance,
  plan: Manner,
): Promise<void> {
  const last = session.threads - 1;
  const unbounded = searches.filter(({ bound }) => bound === 0);
  const bound = (share: Allowance): Promise<void> =>
    run(session, unbounded, share, Infinity, { style: 'patient', brief: 'bound', crew: [last, last + 1] });
  if (last === 0) {
    await run(session, searches, allowance.allot(GLANCE_SHARE / 2), 8, plan);
    return bound(allowance.allot(GLANCE_SHARE / 2));
  }
  const share = allowance.allot(GLANCE_SHARE);
  await Promise.all([run(session, searches, share, 32, { ...plan, crew: [0, last] }), bound(share)]);
}

export async function proveSmall(session: Session, searches: Search[], allowance: Allowance): Promise<void> {
  const small = unsettled(searches).filter(isProvable);
  // A proof is worth most when it ends the whole solve, so beside larger parts it gets only a small share.
  const proving = allowance.allot(small.length === unsettled(searches).length ? 0.7 : 0.1);
  if (!proving.isSpent) await run(session, small, proving.allot(0.2), 10, { style: 'patient' });
  for (const search of unsettled(small)) {
    const limit = cpSatLimit(session, proving);
    if (limit) await consultCpSat(session, search, limit);
  }
}

/** Ever longer local runs, for as long as they gain; then, given a time limit with room for it, an exact look. */
async function improveLocally(session: Session, searches: Search[], whole: Allowance): Promise<void> {
  const allowance = whole.allot(session.isRepair ? 1 : 0.8);
  let idle = 0;
  for (let nth = 0; nth < LOCAL_RUNS && !allowance.isSpent; nth++) {
    const open = unsettled(searches);
    // The more cells have changed, the more ways there are to change fewer.
    const patience = session.isRepair
      ? Math.max(
          2,
          sumOf(open, (search) => search.changedCells),
        )
      : 32;
    if (open.length === 0 || idle >= patience) break;
    const length = 2 ** Math.min(nth + 1, 4);
    const before = open.map(({ best }) => best.cost);
    await run(session, open, allowance, length, { style: 'patient', isLocal: true });
    const gained = open.some(
      ({ best, temper }, i) => best.cost < before[i]! - LOCAL_GAIN * (temper.change ?? 0),
    );
    idle = gained ? 0 : idle + length;
  }
  if (session.isTimed)
    for (const search of unsettled(searches)) await mendExactly(session, search, allowance);
}

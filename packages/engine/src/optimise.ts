import { sumOf } from '@turnario/roster';
import { modelSize } from './cp-sat/index.ts';
import { consultCpSat } from './proof.ts';
import { anneal } from './search/run.ts';
import type { Search } from './search/search.ts';
import type { Allowance, Session } from './session.ts';

/** The first run's moves for each free cell: enough to be legal on an ordinary case. */
const FIRST_RUN = 50;
const SHORTEST_RUN = 10_000;
/** Choices up to which CP-SAT usually proves the optimum within a few seconds. */
const PROVABLE_SIZE = 250;
/** Choices past which CP-SAT settles nothing in useful time, and needs too much memory. */
const HOPELESS_SIZE = 40_000;
/** Starting CP-SAT and loading a model takes about this long. */
const CP_SAT_SECONDS = 0.7;
/** With no limit given: when a longer run gains less than this share of the cost, the search stops. */
const WORTHWHILE_GAIN = 0.005;
/** With no limit given: how many ever longer runs may look for a legal grid, and for a better one. */
const LEGAL_RUNS = 3;
const BETTER_RUNS = 5;

const runLength = (searches: Search[], perCell: number): number =>
  sumOf(searches, ({ size }) => Math.max(SHORTEST_RUN, size * FIRST_RUN)) * (perCell / FIRST_RUN);

const unsettled = (searches: Search[]): Search[] => searches.filter((search) => !search.isSettled);

/**
 * Searches until every model has a legal grid, one is proven to have none, or the allowance is spent.
 * Says whether all are legal.
 */
export async function findLegal(
  session: Session,
  searches: Search[],
  allowance: Allowance,
): Promise<boolean> {
  const illegal = (): Search[] => searches.filter((search) => !search.isLegal);
  const isOver = (): boolean => illegal().length === 0 || searches.some((search) => search.isInfeasible);
  const run = (perCell: number, share: number, signal?: AbortSignal): Promise<void> => {
    const { seconds, steps } = allowance.allot(share);
    const style = perCell === FIRST_RUN ? 'hasty' : 'firm';
    return anneal(session, illegal(), {
      seconds,
      steps: Math.min(steps, runLength(illegal(), perCell)),
      style,
      signal,
    });
  };

  await run(FIRST_RUN, 0.5);
  if (!isOver() && !allowance.isSpent) await run(4 * FIRST_RUN, 0.5);
  if (isOver() || allowance.isSpent) return illegal().length === 0;

  const stop = new AbortController();
  const signal = AbortSignal.any([stop.signal, session.signal]);
  const searchOn = async (): Promise<void> => {
    for (
      let nth = 0;
      !isOver() && !allowance.isSpent && (nth < LEGAL_RUNS || !allowance.isOpenEnded);
      nth++
    ) {
      await run(FIRST_RUN * 2 ** (nth + 4), 1, signal);
    }
    if (isOver()) stop.abort();
  };
  const prove = async (): Promise<void> => {
    const candidates = illegal().filter(({ model }) => modelSize(model) <= HOPELESS_SIZE);
    for (const [nth, search] of candidates.sort((a, b) => a.size - b.size).entries()) {
      if (isOver() || search.isLegal) continue;
      const limit = cpSatLimit(session, allowance.allot(1 / (candidates.length - nth)));
      if (limit) await consultCpSat(session, search, { ...limit, feasibilityOnly: true, signal });
    }
    if (isOver()) stop.abort();
  };
  // Racing the two is faster, but who wins would depend on the clock.
  if (session.isTimed) await Promise.all([searchOn(), prove()]);
  else await prove().then(searchOn);
  return illegal().length === 0;
}

/** Spends the allowance on lowering the cost of legal grids, unless their optimum is proven first. */
export async function improve(session: Session, searches: Search[], allowance: Allowance): Promise<void> {
  const small = unsettled(searches).filter(({ model }) => modelSize(model) <= PROVABLE_SIZE);
  // A proof is worth most when it ends the whole solve, so beside larger parts it gets only their share.
  const proving = allowance.allot(small.length === unsettled(searches).length ? 0.7 : 0.1);
  await anneal(session, small, {
    ...sized(proving.allot(0.2), runLength(small, 10 * FIRST_RUN)),
    style: 'patient',
  });
  for (const search of unsettled(small)) {
    const limit = cpSatLimit(session, proving);
    if (limit) await consultCpSat(session, search, limit);
  }

  if (!allowance.isOpenEnded) {
    if (allowance.isSpent) return;
    return anneal(session, unsettled(searches), { ...sized(allowance, Infinity), style: 'patient' });
  }
  let gaining = unsettled(searches);
  for (let nth = 0; nth < BETTER_RUNS && gaining.length > 0 && !allowance.isSpent; nth++) {
    const before = gaining.map(({ best }) => best.cost);
    const steps = runLength(gaining, FIRST_RUN * 2 ** (nth + 5));
    await anneal(session, gaining, { seconds: Infinity, steps, style: 'patient' });
    gaining = unsettled(gaining.filter(({ best }, i) => best.cost < before[i]! * (1 - WORTHWHILE_GAIN)));
  }
}

const sized = ({ seconds, steps }: Allowance, most: number): { seconds: number; steps: number } => ({
  seconds,
  steps: Math.min(steps, most),
});

/** CP-SAT's own measure of work stands in for the clock when a run must be reproducible. */
export function cpSatLimit(
  session: Session,
  allowance: Allowance,
): { seconds: number } | { deterministicTime: number } | undefined {
  if (session.signal.aborted) return undefined;
  if (!session.isTimed) return { deterministicTime: 1 };
  const isWarm = session.workshop.cpSat.pid !== undefined;
  return allowance.seconds > (isWarm ? 0.05 : CP_SAT_SECONDS) ? { seconds: allowance.seconds } : undefined;
}

import { type CpSatOptions, type CpSatResult, modelSize } from './cp-sat/index.ts';
import { neighbourhoodOf } from './neighbourhood.ts';
import type { Search } from './search/search.ts';
import type { Allowance, Session } from './session.ts';

/** Choices up to which CP-SAT usually proves the optimum within a second. */
const PROVABLE_SIZE = 250;
/** Choices past which CP-SAT settles nothing in useful time, and needs too much memory. */
export const HOPELESS_SIZE = 40_000;
/** Starting CP-SAT and loading a model takes about this long. */
const START_SECONDS = 0.7;
/** The most that an exact look round a repair may take, once CP-SAT has started. */
const NEIGHBOURHOOD_SECONDS = 0.5;

export const isProvable = ({ model }: Search): boolean => modelSize(model) <= PROVABLE_SIZE;
export const isWithinReach = ({ model }: Search): boolean => modelSize(model) <= HOPELESS_SIZE;

const isWarm = (session: Session): boolean => session.workshop.cpSat.pid !== undefined;

/** CP-SAT's own measure of work stands in for the clock when a run must be reproducible. */
export function cpSatLimit(
  session: Session,
  allowance: Allowance,
): { seconds: number } | { deterministicTime: number } | undefined {
  if (session.signal.aborted) return undefined;
  if (!session.isTimed) return { deterministicTime: 1 };
  return allowance.seconds > (isWarm(session) ? 0.05 : START_SECONDS)
    ? { seconds: allowance.seconds }
    : undefined;
}

/** Hands a search's model to CP-SAT, hinted with its best grid, and takes in whatever that finds or proves. */
export async function consultCpSat(session: Session, search: Search, options: CpSatOptions): Promise<void> {
  const { status, bound = 0 } = await solveFor(session, search, search.model, options);
  if (status === 'infeasible') {
    if (search.isLegal) throw new Error('CP-SAT calls a model infeasible that has a legal grid.');
    search.bound = Infinity;
  } else if (!options.feasibilityOnly && search.isLegal) {
    const { cost } = search.best;
    search.bound = status === 'optimal' ? cost : Math.max(search.bound, Math.min(bound, cost));
  }
}

/** Solves exactly the days and people round a recalculation's changes and faults. It proves nothing of the whole. */
export async function mendExactly(session: Session, search: Search, allowance: Allowance): Promise<void> {
  const seconds = NEIGHBOURHOOD_SECONDS + (isWarm(session) ? 0 : 2 * START_SECONDS);
  if (session.signal.aborted || allowance.seconds < seconds) return;
  const near = neighbourhoodOf(search.model, search.best.grid, PROVABLE_SIZE);
  if (near) await solveFor(session, search, near, session.isTimed ? { seconds } : { deterministicTime: 0.2 });
}

async function solveFor(
  session: Session,
  search: Search,
  model: Search['model'],
  options: CpSatOptions,
): Promise<CpSatResult> {
  const result = await session.workshop.cpSat.solve(model, {
    seed: session.seed,
    hint: search.best.points < Infinity ? search.best.grid : undefined,
    signal: session.signal,
    ...options,
  });
  if (result.crash) process.emitWarning(`CP-SAT stopped: ${result.crash}`);
  if (result.grid) search.consider(result.grid);
  session.report();
  return result;
}

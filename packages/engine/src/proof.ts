import { totalsOf } from '@turnario/roster';
import type { CpSatOptions } from './cp-sat/index.ts';
import type { Search } from './search/search.ts';
import type { Session } from './session.ts';

/** Hands a search's model to CP-SAT, hinted with its best grid, and takes in whatever that finds or proves. */
export async function consultCpSat(session: Session, search: Search, options: CpSatOptions): Promise<void> {
  const { status, grid, bound, crash } = await session.workshop.cpSat.solve(search.model, {
    seed: session.seed,
    hint: search.best.points < Infinity ? search.best.grid : undefined,
    signal: session.signal,
    ...options,
  });
  if (crash) process.emitWarning(`CP-SAT stopped: ${crash}`);
  if (grid) {
    const { cost, breaches } = totalsOf(search.model, grid);
    if (breaches === 0) search.offer({ grid, cost, points: 0 });
  }
  if (status === 'infeasible') {
    if (search.isLegal) throw new Error('CP-SAT calls a model infeasible that has a legal grid.');
    search.bound = Infinity;
  } else if (!options.feasibilityOnly && search.isLegal) {
    search.bound =
      status === 'optimal'
        ? search.best.cost
        : Math.max(search.bound, Math.min(bound ?? 0, search.best.cost));
  }
  session.report();
}

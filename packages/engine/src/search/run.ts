import { cellsOf, type Grid, sumOf } from '@turnario/roster/model';
import type { Session } from '../session.ts';
import type { Brief, Leg, Style, Task } from './protocol.ts';
import type { Search } from './search.ts';
import { type Share, sharesOf } from './shares.ts';

/** Threads report after a round this long, which is how soon an abort is heard. */
const ROUND_MILLIS = 80;
const ROUND_STEPS = 100_000;
/** Planning by rows can pause less often, so its rounds are this many times longer. */
const ROW_ROUNDS = 3;
/** A thread takes about this many moves' time to warm up, and slows the others meanwhile: a shorter run does without. */
const STEPS_PER_THREAD = 250_000;
const STEPS_PER_SECOND = 400_000;
/** A run ends with whole grids on each thread, so that wards planned apart are reconciled. */
const SPLIT_UNTIL = 0.92;

/** It ends at `steps` moves over all threads or after `seconds`; either may be infinite. */
export interface RunPlan {
  steps: number;
  seconds: number;
  style: Style;
  isLocal?: boolean;
  skipped?: Leg['skipped'];
  /** To plan by whole rows instead of annealing. */
  brief?: Brief;
  /** Which of the session's threads to use, if not all: the first, and the one after the last. */
  crew?: [from: number, to: number];
  signal?: AbortSignal;
}

/** One run, hot to cold, on each search from its best grid. Given only steps, it is reproducible. */
export async function runOnThreads(session: Session, searches: Search[], plan: RunPlan): Promise<void> {
  if (searches.length === 0 || session.signal.aborted) return;
  const work = Math.min(plan.steps, plan.seconds * STEPS_PER_SECOND);
  const { isLocal = false, skipped, brief, crew } = plan;
  const threads = crew
    ? session.workshop.threads(crew[1]).slice(crew[0])
    : session.workshop.threads(Math.max(1, Math.min(session.threads, Math.floor(work / STEPS_PER_THREAD))));
  const began = performance.now();
  const millis = Math.max(1e-3, plan.seconds * 1000);
  const steps = Math.max(1, plan.steps / threads.length);
  const stride = Math.min(1, (brief ? ROW_ROUNDS : 1) * Math.max(ROUND_MILLIS / millis, ROUND_STEPS / steps));
  /** The grids that the next round starts from; a search without one goes on from where each thread is. */
  let grids = new Map(searches.map((search) => [search, search.best.grid]));

  for (let round = 0, from = 0; from < 1 - 1e-9; round++) {
    const to = Math.min(1, from + stride);
    const hands = sharesOf(searches, threads.length, round, !isLocal && !brief && to <= SPLIT_UNTIL);
    const starts = grids;
    grids = new Map();
    const results = await Promise.all(
      hands.map((hand, nth) => {
        const thread = threads[nth]!;
        const handSize = sumOf(hand, ({ size }) => size) || 1;
        const tasks = hand.map(({ search, size, wards }): Task => {
          const part = (Math.max(1, size) / handSize) * (to - from);
          const isNew = !thread.searches.has(search.id);
          return {
            search: search.id,
            opening: isNew
              ? { model: search.model, temper: search.temper, seeds: session.nextSeeds() }
              : undefined,
            grid: starts.get(search) ?? (isNew ? search.best.grid : undefined),
            ...{
              from,
              to,
              wards,
              isLocal,
              skipped,
              brief,
              best: brief && search.best,
              style: plan.style,
              steps: Math.ceil(steps * part),
              millis: millis * part,
            },
          };
        });
        return thread.run(tasks);
      }),
    );
    hands.forEach((hand, nth) => {
      hand.forEach((share, task) => {
        const { best, grid, steps, bound = 0 } = results[nth]![task]!;
        share.search.offer(best);
        share.search.raiseBound(bound);
        session.steps += steps;
        if (share.wards) merge(share, grid, grids);
      });
    });
    session.report();
    const isOver = searches.every((search) => search.isSettled) || results.flat().every((leg) => leg.isOver);
    if (isOver || session.signal.aborted || plan.signal?.aborted) return;
    from = Math.max(to, (performance.now() - began) / millis);
  }
}

/** Copies the rows that one thread planned into the search's common grid. */
function merge({ search, wards }: Share, grid: Grid, grids: Map<Search, Grid>): void {
  const { model } = search;
  if (!grids.has(search)) grids.set(search, grid.slice());
  model.rows.forEach(({ ward }, row) => {
    if (wards?.includes(ward)) cellsOf(model, grids.get(search)!, row).set(cellsOf(model, grid, row));
  });
}

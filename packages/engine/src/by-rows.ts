import { HARD, sumOf } from '@turnario/roster';
import { conflictByCounting } from './explain/proof/index.ts';
import { isRecalculation, run } from './optimise.ts';
import { isProvable } from './proof.ts';
import type { Search } from './search/search.ts';
import type { Allowance, Session } from './session.ts';

/** With no limit given: the most steps for each cell, the fewest in all, and the dives that may gain nothing. */
const STEPS_PER_CELL = 8000;
const LEAST_STEPS = 30e6;
const PATIENCE = 12;
/** The most annealing before the rows. A part that needs more to be legal gets there sooner by rows. */
const FIRST_STEPS = 600_000;
const WARM_STEPS_PER_SECOND = 1e6;
/** Every thread holds graphs of its own, so more would cost memory and gain little. */
const MOST_THREADS_EACH = 4;

/**
 * Whether prices on demand tell nearly all that ties the rows together. Where hours and fairness are priced too, most
 * of the cost lies in how whole shifts add up, which prices do not see, and annealing does better.
 */
const suitsRows = ({ model }: Search): boolean =>
  model.spreads.length === 0 &&
  model.rows.every(({ tallies }) =>
    tallies.every(({ bounds }) => bounds.every(({ price }) => price === HARD)),
  ) &&
  model.covers.some(({ bounds }) => bounds.some(({ side, price }) => side === 'under' && price !== HARD));

/**
 * Plans by whole rows the parts that suit it, with their share of the allowance. With no legal grid by the share
 * `legalBy` of it, the rest is left for annealing.
 */
export async function planByRows(
  session: Session,
  searches: Search[],
  whole: Allowance,
  legalBy: number,
): Promise<void> {
  const suited = isRecalculation(searches)
    ? []
    : searches.filter((search) => suitsRows(search) && !isProvable(search));
  if (suited.length === 0) return;
  const sizeOf = (parts: Search[]): number => sumOf(parts, ({ size }) => size);
  const allowance = whole.allot(sizeOf(suited) / sizeOf(searches));
  // The first dive takes a while, and whoever stops early should have something.
  await run(session, suited, allowance.allot(0.05).atMost(FIRST_STEPS), 4, { style: 'firm' });
  for (const search of suited) if (!search.isLegal) search.refute(conflictByCounting(search.model));
  if (searches.some(({ isInfeasible }) => isInfeasible) || allowance.isSpent) return;

  const { isOpenEnded } = allowance;
  const budget = isOpenEnded
    ? allowance.atMost(Math.max(LEAST_STEPS, STEPS_PER_CELL * sizeOf(suited)))
    : allowance;
  const crew: [number, number] = [0, Math.min(session.threads, MOST_THREADS_EACH * suited.length)];
  const effort = Math.min(budget.seconds, budget.steps / WARM_STEPS_PER_SECOND / crew[1]);
  const brief = { effort, patience: isOpenEnded ? PATIENCE : Infinity, legalBy };
  await run(session, suited, budget, Infinity, { style: 'patient', brief, crew });
}

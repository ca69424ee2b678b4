import { daysOf, type Instance } from '@turnario/roster';

const EXIT_RESERVE_SECONDS = 0.05;
/** Scoring, drawing and saving all take time in proportion to the cells of the grid. */
const RESERVE_SECONDS_PER_CELL = 25e-6;
/** When reading has used up the time, the engine still gets a moment to answer. */
const LEAST_SECONDS = 0.05;

/** What is left for the engine of a limit on the whole command. */
export function searchSeconds(limit: number, elapsed: number, { staff, horizon }: Instance): number {
  const reserve = EXIT_RESERVE_SECONDS + staff.length * daysOf(horizon).length * RESERVE_SECONDS_PER_CELL;
  return Math.max(LEAST_SECONDS, limit - elapsed - reserve);
}

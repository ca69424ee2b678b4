import { daysOf, type Instance } from '@turnario/roster';

const EXIT_RESERVE_SECONDS = 0.05;
/** Output takes time in proportion to the cells of the grid. A report also has to score and draw them. */
const RESERVE_SECONDS_PER_CELL = { json: 10e-6, report: 30e-6 };
/** When reading has used up the time, the engine still gets a moment to answer. */
const LEAST_SECONDS = 0.05;

/** What is left for the engine, from now, of a limit on the whole command. */
export function searchSeconds(
  limit: number,
  { staff, horizon }: Instance,
  output: 'json' | 'report',
): number {
  const cells = staff.length * daysOf(horizon).length;
  const reserve = EXIT_RESERVE_SECONDS + cells * RESERVE_SECONDS_PER_CELL[output];
  return Math.max(LEAST_SECONDS, limit - process.uptime() - reserve);
}

import { daysOf, type Instance, sumOf } from '@turnario/roster';
import type { ExportFormat } from '@turnario/sheets';

type Output = 'json' | 'report' | ExportFormat;

const EXIT_RESERVE_SECONDS = 0.05;
/** Each output takes some seconds to start, and then some for each cell of the grid. */
const RESERVE_SECONDS: Record<Output, { fixed: number; perCell: number }> = {
  json: { fixed: 0, perCell: 10e-6 },
  report: { fixed: 0, perCell: 30e-6 },
  csv: { fixed: 0.02, perCell: 25e-6 },
  html: { fixed: 0.02, perCell: 25e-6 },
  ics: { fixed: 0.1, perCell: 170e-6 },
  xlsx: { fixed: 0.2, perCell: 60e-6 },
  'hours.csv': { fixed: 0.02, perCell: 20e-6 },
  'hours.xlsx': { fixed: 0.15, perCell: 30e-6 },
};
/** When reading has used up the time, the engine still gets a moment to answer. */
const LEAST_SECONDS = 0.05;

/** A wait for input also looks like a busy machine. */
const MAX_SLOWDOWN = 4;

/** On a busy machine, output will wait for a core as start-up has had to. */
function slowdown(): number {
  const { user, system } = process.cpuUsage();
  return Math.min(MAX_SLOWDOWN, Math.max(1, process.uptime() / ((user + system) / 1e6)));
}

/** What is left for the engine, from now, of a limit on the whole command. */
export function searchSeconds(
  limit: number,
  { staff, horizon }: Instance,
  outputs: readonly Output[],
): number {
  const cells = staff.length * daysOf(horizon).length;
  const reserve = sumOf(
    outputs,
    (output) => RESERVE_SECONDS[output].fixed + cells * RESERVE_SECONDS[output].perCell,
  );
  // A report or JSON alone is too quick for the load to matter.
  const margin = outputs.length > 1 ? slowdown() : 1;
  return Math.max(LEAST_SECONDS, limit - process.uptime() - EXIT_RESERVE_SECONDS - reserve * margin);
}

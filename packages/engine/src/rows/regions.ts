import { cellsOf, type Grid, type Model } from '@turnario/roster/model';
import type { Random } from '../search/random.ts';
import type { Market } from './market.ts';
import type { Network } from './network.ts';
import type { Trader } from './traders.ts';

/** A region is everyone's days over one to two times this many days, or the whole rows of about this many people. */
const DAYS = 10;
const PEOPLE = 14;
const MOST_PEOPLE_SHARE = 0.6;
/** Windows may start this far outside the horizon, so that its ends are drawn about as often as its middle. */
const OVERHANG = 4;

/** Whether a cell may change. */
export type Region = (row: number, day: number) => boolean;

/** Some days of every row, or some whole rows. Rows that break a rule are always in it, whole. */
export function drawRegion(
  { rows, horizon }: Model,
  random: Random,
  isBroken: (row: number) => boolean,
): Region {
  const broken = rows.map((_, row) => isBroken(row));
  if (broken.includes(true) || random.below(2) === 0) {
    const people = Math.min(MOST_PEOPLE_SHARE * rows.length, PEOPLE);
    const free = broken.map((isFree) => isFree || random.below(rows.length) < people);
    return (row) => free[row]!;
  }
  const days = horizon.to - horizon.from + 1;
  const length = Math.min(days, DAYS + random.below(DAYS));
  const start = random.below(days - length + 1 + 2 * OVERHANG) - OVERHANG;
  const from = horizon.from + Math.max(0, Math.min(days - length, start));
  return (_, day) => day >= from && day < from + length;
}

/** Confines a trader to the paths of `network` that agree with a grid outside a region, if there are any. */
export function pinOutside(
  { row, blend }: Trader,
  network: Network,
  region: Region,
  grid: Grid,
  market: Market,
): void {
  const cells = cellsOf(market.model, grid, row);
  const { biases, days, values } = network.slots;
  days.forEach(
    (day, slot) => (biases[slot] = values[slot] === cells[day] || region(row, day) ? 0 : Infinity),
  );
  blend.confine(blend.trimmed(network, market.prices.values, Number.MAX_VALUE) ?? network);
  biases.fill(0);
}

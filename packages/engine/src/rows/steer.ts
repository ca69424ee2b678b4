import type { Desk } from './desk.ts';
import type { Network } from './network.ts';

/** The hard bounds of a priced sum, in steps. */
export interface Limit {
  sum: number;
  least: number;
  most: number;
}

/** A path's slots, and whether it keeps every limit. */
export interface Path {
  slots: number[];
  isLegal: boolean;
}

/** In steps: more than rounding can add to a total. */
export const TOLERANCE = 1e-6;
const MOST_PASSES = 40;
/** A price's stride grows while it keeps its direction, and shrinks when it turns. */
const GROWTH = 1.3;
const SHRINKAGE = 0.5;

/**
 * Puts prices on a row's own limits until its cheapest path breaks them by at most `near` steps, or is as near as it
 * will get. Over a long horizon, a search that only looked at the breach would spend in January what December needs.
 */
export function steer(
  network: Network,
  prices: Float64Array,
  limits: Limit[],
  { stride, near }: { stride: number; near: number },
  desk: Desk,
): Path {
  const strides = limits.map(() => stride);
  const directions = limits.map(() => 0);
  const totals = new Float64Array(prices.length);
  let best = { breach: Infinity, slots: [] as number[], prices: [] as number[] };
  for (const { sum } of limits) prices[sum] = 0;
  for (let pass = 0; pass < MOST_PASSES && best.breach > near + TOLERANCE; pass++) {
    const slots = desk.survey.path(network, prices);
    desk.work += 2 * network.tails.length + 4 * network.slots.count;
    for (const { sum } of limits) totals[sum] = 0;
    for (const slot of slots) network.slots.addTo(slot, totals);
    let breach = 0;
    for (const { sum, least, most } of limits)
      breach += Math.max(0, least - totals[sum]!, totals[sum]! - most);
    if (breach < best.breach) best = { breach, slots, prices: limits.map(({ sum }) => prices[sum]!) };

    limits.forEach(({ sum, least, most }, nth) => {
      const [price, total] = [prices[sum]!, totals[sum]!];
      const isOver = price > 0 || (price === 0 && total > most);
      const direction = Math.sign(total - (isOver ? most : least));
      const turn = direction * directions[nth]!;
      if (turn !== 0) strides[nth]! *= turn > 0 ? GROWTH : SHRINKAGE;
      prices[sum] = (isOver ? Math.max : Math.min)(0, price + direction * strides[nth]!);
      directions[nth] = prices[sum] === price ? 0 : direction;
    });
  }
  limits.forEach(({ sum }, nth) => (prices[sum] = best.prices[nth]!));
  return { slots: best.slots, isLegal: best.breach <= TOLERANCE };
}

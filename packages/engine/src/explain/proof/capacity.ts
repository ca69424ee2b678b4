import type { DayRange } from '@turnario/roster/model';
import type { Cap, Outlook } from './outlook.ts';

/** By day and value: what it is worth to a count, never less than 0. A day that is left out is worth nothing. */
export type Gains = (Int32Array | undefined)[];

/** The most that a row can gain from `from` to `to` under one cap: by the best rate, or by how many days fit. */
function underCap({ choices }: Outlook, { tally, at }: Cap, from: number, to: number, gains: Gains): number {
  const { adds } = tally;
  if ('mark' in adds) return Infinity;
  const costs: number[] = [];
  let rate = 0;
  let richest = 0;
  let free = 0;
  let total = 0;
  let isSorted = true;
  for (let day = from; day <= to; day++) {
    const worths = gains[day];
    if (!worths) continue;
    const amounts = adds[day - tally.from]!;
    const values = choices[day]!;
    let cheapest = Infinity;
    for (let nth = 0; nth < values.length; nth++) {
      const worth = worths[values[nth]!]!;
      if (worth === 0) continue;
      const cost = amounts[values[nth]!]!;
      if (cost < cheapest) cheapest = cost;
      if (worth > rate * cost) rate = worth / cost;
      if (worth > richest) richest = worth;
    }
    if (cheapest === 0) free++;
    else if (cheapest < Infinity) {
      isSorted &&= costs.length === 0 || costs[costs.length - 1]! <= cheapest;
      costs.push(cheapest);
      total += cheapest;
    }
  }
  let days = costs.length;
  if (total > at && !isSorted) costs.sort((a, b) => a - b);
  while (total > at && days > 0) total -= costs[--days]!;
  const byRate = rate === Infinity ? Infinity : Math.floor(Math.max(0, at) * rate + 1e-6);
  return Math.min(byRate, (free + days) * richest);
}

/** No legal row gains more than this in the period, going by its bans and its caps. */
export function capacityOf(outlook: Outlook, period: DayRange, gains: Gains): number {
  const { choices, caps } = outlook;
  // The period is cut into single days and capped stretches, in the way that allows least.
  const upTo = [0];
  for (let day = period.from; day <= period.to; day++) {
    const worths = gains[day];
    const values = choices[day]!;
    let best = 0;
    for (let nth = 0; worths && nth < values.length; nth++) best = Math.max(best, worths[values[nth]!]!);
    let most = upTo[day - period.from]! + best;
    for (let nth = 0; nth < caps.length && most > 0; nth++) {
      const cap = caps[nth]!;
      if (Math.min(cap.tally.to, period.to) !== day) continue;
      const from = Math.max(cap.tally.from, period.from);
      if (from <= day)
        most = Math.min(most, upTo[from - period.from]! + underCap(outlook, cap, from, day, gains));
    }
    upTo.push(most);
  }
  return upTo.at(-1)!;
}

import { type DayRange, sumOf } from '@turnario/roster/model';
import type { Cap, Outlook } from './outlook.ts';

/** What a value on a day is worth to a count. Never less than 0. */
export type Gain = (day: number, value: number) => number;

/** No legal row gains more than this in the period, going by its bans and its caps. */
export function capacityOf(outlook: Outlook, period: DayRange, gain: Gain): number {
  const best: number[] = [];
  for (let day = period.from; day <= period.to; day++) {
    let most = 0;
    for (const value of outlook.choices[day]!) most = Math.max(most, gain(day, value));
    best.push(most);
  }

  const underCap = ({ tally, at }: Cap, from: number, to: number): number => {
    const { adds } = tally;
    if ('mark' in adds) return Infinity;
    const costs: number[] = [];
    let rate = 0;
    for (let day = from; day <= to; day++) {
      let cheapest = Infinity;
      for (const value of outlook.choices[day]!) {
        const worth = gain(day, value);
        if (worth === 0) continue;
        const cost = adds[day - tally.from]![value]!;
        cheapest = Math.min(cheapest, cost);
        rate = Math.max(rate, worth / cost);
      }
      if (cheapest < Infinity) costs.push(cheapest);
    }
    const byRate = rate === Infinity ? Infinity : Math.floor(Math.max(0, at) * rate + 1e-6);
    if (sumOf(costs, Number) <= at) return byRate;
    let left = at;
    const days = costs.sort((a, b) => a - b).filter((cost) => (left -= cost) >= 0).length;
    const richest = best.slice(from - period.from, to - period.from + 1).sort((a, b) => b - a);
    return Math.min(byRate, sumOf(richest.slice(0, days), Number));
  };

  // The period is cut into single days and capped stretches, in the way that allows least.
  const upTo = [0];
  for (let day = period.from; day <= period.to; day++) {
    let most = upTo.at(-1)! + best[day - period.from]!;
    for (const cap of outlook.caps) {
      const from = Math.max(cap.tally.from, period.from);
      if (from <= day && Math.min(cap.tally.to, period.to) === day && most > 0) {
        most = Math.min(most, upTo[from - period.from]! + underCap(cap, from, day));
      }
    }
    upTo.push(most);
  }
  return upTo.at(-1)!;
}

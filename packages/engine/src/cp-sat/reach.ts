import { sumOf } from '@turnario/roster/model';

/** The nearest sums that can occur at or below a number, and above it. */
export type Reach = (at: number) => { below: number; above: number };

/** Past this range of sums, the gaps are not worth finding. */
const MAX_RANGE = 50_000;

export const everyInteger: Reach = (at) => ({ below: at, above: at + 1 });

/** For the sums of one amount from each list. Ask only from the least sum up to, and not at, the greatest. */
export function reachOf(amounts: number[][]): Reach {
  if (sumOf(amounts, (list) => Math.max(...list) - Math.min(...list)) > MAX_RANGE) return everyInteger;
  let least = 0;
  let sums = 1n;
  for (const list of amounts) {
    const min = Math.min(...list);
    least += min;
    sums = [...new Set(list)].reduce((next, amount) => next | (sums << BigInt(amount - min)), 0n);
  }
  const digits = sums.toString(2);
  const greatest = least + digits.length - 1;
  return (at) => ({
    below: greatest - digits.indexOf('1', greatest - at),
    above: greatest - digits.lastIndexOf('1', greatest - at - 1),
  });
}

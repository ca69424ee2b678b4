/** CP-SAT knows only integers, and proves more with small ones. */

const NOISE = 1e-13;

export const isWhole = (value: number): boolean =>
  Math.abs(value - Math.round(value)) <= NOISE * Math.max(1, Math.abs(value));

/** The least multiplier up to `limit` that makes a number whole, from its continued fraction. */
function denominatorOf(value: number, limit: number): number | undefined {
  let rest = Math.abs(value);
  for (let [before, denominator] = [0, 1]; denominator <= limit;) {
    if (isWhole(value * denominator)) return denominator;
    rest = 1 / (rest % 1);
    [before, denominator] = [denominator, Math.floor(rest) * denominator + before];
  }
  return undefined;
}

/**
 * The least multiplier that makes all the numbers whole. If that is past `limit`, one near `limit` that still makes
 * as many whole as it can, earlier ones first.
 */
export function commonScale(values: Iterable<number>, limit: number): number {
  let scale = 1;
  let exact = true;
  for (const value of values) {
    const denominator = denominatorOf(value * scale, limit / scale);
    if (denominator === undefined) exact = false;
    else scale *= denominator;
  }
  return exact ? scale : scale * Math.ceil(limit / scale);
}

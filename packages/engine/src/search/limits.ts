import { type Bound, HARD } from '@turnario/roster/model';
import { FAULT } from './faults.ts';

const NO_LIMIT = 2 ** 30 - 1;
/** The share of a fault that any breach earns, however small, so that the last few minutes are worth mending. */
const FIRST_POINTS = 4;

/** The sums that pass none of these bounds. No sum is below 0. */
export function rangeOf(bounds: Pick<Bound, 'side' | 'at'>[]): { least: number; most: number } {
  let [least, most] = [0, Infinity];
  for (const { side, at } of bounds) {
    if (side === 'under') least = Math.max(least, at);
    else most = Math.min(most, at);
  }
  return { least, most };
}

export const hardRange = (bounds: Pick<Bound, 'side' | 'at' | 'price'>[]): ReturnType<typeof rangeOf> =>
  rangeOf(bounds.filter(({ price }) => price === HARD));

/** The bounds on many sums, as flat arrays. */
export class Limits {
  private readonly least: Int32Array;
  private readonly most: Int32Array;
  private readonly pointsPerUnit: Float64Array;
  private readonly starts: Int32Array;
  /** A soft bound costs max(0, slope × (sum − at)); these are pairs of slope and `at`. */
  private readonly hinges: Float64Array;

  /** `step` is about what one shift adds to the sum. */
  constructor(sums: { bounds: Bound[]; step: number }[]) {
    const ranges = sums.map(({ bounds }) => hardRange(bounds));
    this.least = Int32Array.from(ranges, ({ least }) => least);
    this.most = Int32Array.from(ranges, ({ most }) => Math.min(NO_LIMIT, most));
    this.pointsPerUnit = Float64Array.from(sums, ({ step }) => (FAULT - FIRST_POINTS) / step);
    const hinges: number[] = [];
    this.starts = new Int32Array(sums.length + 1);
    sums.forEach(({ bounds }, index) => {
      for (const { price, side, at } of bounds)
        if (price !== HARD) hinges.push(side === 'over' ? price : -price, at);
      this.starts[index + 1] = hinges.length;
    });
    this.hinges = Float64Array.from(hinges);
  }

  cost(index: number, sum: number): number {
    const { hinges, starts } = this;
    let cost = 0;
    for (let at = starts[index]!, end = starts[index + 1]!; at < end; at += 2) {
      const past = hinges[at]! * (sum - hinges[at + 1]!);
      cost += past + Math.abs(past);
    }
    return cost / 2;
  }

  points(index: number, sum: number): number {
    const under = this.least[index]! - sum;
    const over = sum - this.most[index]!;
    if (under <= 0 && over <= 0) return 0;
    return FIRST_POINTS + Math.ceil((Math.max(0, under) + Math.max(0, over)) * this.pointsPerUnit[index]!);
  }
}

import { type Bound, HARD } from '@turnario/roster/model';
import { FAULT } from './faults.ts';

const NO_LIMIT = 2 ** 30 - 1;
/** The share of a fault that any breach earns, however small, so that the last few minutes are worth mending. */
const FIRST_POINTS = 4;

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
    const hard = (bounds: Bound[], side: Bound['side']): number[] =>
      bounds.filter((bound) => bound.price === HARD && bound.side === side).map(({ at }) => at);
    this.least = Int32Array.from(sums, ({ bounds }) => Math.max(0, ...hard(bounds, 'under')));
    this.most = Int32Array.from(sums, ({ bounds }) => Math.min(NO_LIMIT, ...hard(bounds, 'over')));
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

import type { Model } from '@turnario/roster/model';
import { Lots } from './lots.ts';
import type { Neighbours } from './neighbours.ts';
import type { Random } from './random.ts';
import type { Score } from './score.ts';

/** Each stake remembers its price for two to the power of this many amounts. */
const MEMO_BITS = 5;
const NO_AMOUNT = -(2 ** 30);

/**
 * The best bargain that two colleagues can make of one or two lots. A night cannot change hands alone, since it takes
 * its hours with it, and a blind second step hardly ever gives them back. This weighs every pair of steps at once.
 */
export class Barter {
  private readonly lots: Lots;
  /** By stake of either person: its tally, and what that costs now. */
  private readonly tallies: Int32Array;
  private readonly prices: Float64Array;
  private readonly memoAmounts: Int32Array;
  private readonly memoCosts: Float64Array;

  constructor(
    model: Model,
    private readonly score: Score,
    near: Neighbours,
    private readonly random: Random,
  ) {
    this.lots = new Lots(model, score, near, random);
    const { span } = this.lots;
    this.tallies = new Int32Array(span);
    this.prices = new Float64Array(span);
    this.memoAmounts = new Int32Array(span << MEMO_BITS);
    this.memoCosts = new Float64Array(span << MEMO_BITS);
  }

  /** Fills the score's move with a bargain within `limit`. That is by estimate, so it still has to be weighed. */
  propose(
    row: number,
    other: number,
    day: number,
    seamLimit: number,
    temperature: number,
    limit: number,
  ): boolean {
    if (row === other || this.score.move.offLimits[other] === 1) return false;
    this.lots.find(row, other, day, seamLimit, temperature);
    this.noteStakes(row, other);
    const { count, froms, ends, costs } = this.lots;
    let best = Infinity;
    let first = 0;
    let second = 0;
    for (let a = 1; a < count; a++) {
      for (let b = 0; b < a; b++) {
        if (b > 0 && froms[a]! < ends[b]! && froms[b]! < ends[a]!) continue;
        const cost = costs[a]! + costs[b]! + this.costOfStakes(a, b);
        if (cost > limit) continue;
        const rank = cost - temperature * this.random.luck();
        if (rank >= best) continue;
        best = rank;
        first = a;
        second = b;
      }
    }
    return first > 0 && this.put(row, other, first) && this.put(row, other, second);
  }

  private noteStakes(row: number, other: number): void {
    const { width, tallies } = this.lots.stakes;
    for (let nth = 0; nth < 2 * width; nth++) {
      const tally = tallies[nth < width ? row * width + nth : other * width + nth - width]!;
      this.tallies[nth] = tally;
      if (tally >= 0) this.prices[nth] = this.score.priceOf(tally, 0);
    }
    this.memoAmounts.fill(NO_AMOUNT);
  }

  private costOfStakes(a: number, b: number): number {
    const { span, amounts } = this.lots;
    const { memoAmounts, memoCosts } = this;
    let cost = 0;
    for (let nth = 0; nth < span; nth++) {
      const amount = amounts[a * span + nth]! + amounts[b * span + nth]!;
      const slot = (nth << MEMO_BITS) | (Math.imul(amount, 0x9e3779b1) >>> (32 - MEMO_BITS));
      if (memoAmounts[slot] !== amount) {
        memoAmounts[slot] = amount;
        memoCosts[slot] =
          amount === 0 ? 0 : this.score.priceOf(this.tallies[nth]!, amount) - this.prices[nth]!;
      }
      cost += memoCosts[slot]!;
    }
    return cost;
  }

  private put(row: number, other: number, lot: number): boolean {
    const { move } = this.score;
    const { firstChange, froms, ends, rows, values } = this.lots;
    return lot >= firstChange
      ? move.set(rows[lot]!, froms[lot]! + 1, values[lot]!)
      : move.exchange(row, other, froms[lot]!, ends[lot]!);
  }
}

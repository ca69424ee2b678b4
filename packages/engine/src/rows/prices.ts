import { type Bound, HARD, sumOf, unitsPast } from '@turnario/roster/model';

/** Something that rows add to and that bounds limit or price: a cover, a tally, or a distance from a fair share. */
export interface Sum {
  bounds: Pick<Bound, 'side' | 'at' | 'price'>[];
  /** Slots state their amounts in units of this, which is about what one shift adds. */
  step: number;
}

/** The sums that hold one spread's members' counts, in the members' order. */
export interface Sharing {
  first: number;
  members: { offset: number; share: number; mix: number }[];
}

/** The share of a Newton step that a price takes, since all prices move at once. */
const GAIN = 0.5;
const LEAST_VARIANCE = 0.02;

/** How much of its last change a price keeps: while the sum still asks for more of it, and once it has overshot. */
export interface Momentum {
  onward: number;
  overshot: number;
  /** How much it heeds the change in what the sum asks for, which damps quick swings and spares slow drifts. */
  braking: number;
}

/**
 * A price on every sum, in place of its bounds. At any prices, the rows' cheapest paths plus `rebate` are a lower
 * bound on the cost, and the prices that make it highest are those at which the rows' blends meet the bounds.
 */
export class Prices {
  /** By sum: what a row pays for adding a step to it. */
  readonly values: Float64Array;
  /** By sum: the price of its bounds. It differs from `values` where a count moves everyone's fair share. */
  readonly multipliers: Float64Array;
  readonly totals: Float64Array;
  readonly variances: Float64Array;
  /** By sum: 1 while its row's graph keeps its bounds, so that it needs no price. */
  private readonly waived: Uint8Array;
  private readonly changes: Float64Array;
  private readonly steps: Float64Array;
  /** A sum's cost is convex, with corners from `starts[sum]` on: where each is, its cost, and the slopes beside it. */
  private readonly starts: Int32Array;
  private readonly corners: Float64Array;
  private readonly cornerCosts: Float64Array;
  private readonly slopesBefore: Float64Array;
  private readonly slopesAfter: Float64Array;

  constructor(
    sums: Sum[],
    private readonly sharings: Sharing[],
  ) {
    const bySum = sums.map(cornersOf);
    const all = bySum.flat();
    this.starts = new Int32Array(sums.length + 1);
    bySum.forEach(({ length }, sum) => (this.starts[sum + 1] = this.starts[sum]! + length));
    this.corners = new Float64Array(all.map(({ at }) => at));
    this.cornerCosts = new Float64Array(all.map(({ cost }) => cost));
    this.slopesBefore = new Float64Array(all.map(({ before }) => before));
    this.slopesAfter = new Float64Array(all.map(({ after }) => after));
    this.values = new Float64Array(sums.length);
    this.multipliers = new Float64Array(sums.length);
    this.totals = new Float64Array(sums.length);
    this.variances = new Float64Array(sums.length);
    this.waived = new Uint8Array(sums.length);
    this.steps = new Float64Array(sums.length);
    this.changes = new Float64Array(sums.length);
  }

  get rebate(): number {
    const { starts, corners, cornerCosts, multipliers, values } = this;
    let rebate = 0;
    for (let sum = 0; sum < multipliers.length; sum++) {
      if (this.waived[sum] === 1) continue;
      let least = Infinity;
      for (let at = starts[sum]!; at < starts[sum + 1]!; at++)
        least = Math.min(least, cornerCosts[at]! - multipliers[sum]! * corners[at]!);
      rebate += least;
    }
    for (const { first, members } of this.sharings)
      members.forEach(({ offset }, nth) => (rebate += values[first + nth]! * offset));
    return rebate;
  }

  waive(sum: number, isWaived: boolean): void {
    this.waived[sum] = Number(isWaived);
    if (isWaived) this.multipliers[sum] = this.values[sum] = 0;
  }

  /** How many steps a sum's total is from its nearest bound. */
  room(sum: number): number {
    const corners = this.corners.subarray(this.starts[sum], this.starts[sum + 1]);
    return corners.reduce((least, at) => Math.min(least, Math.abs(at - this.totals[sum]!)), Infinity);
  }

  /** How many steps a sum's total is past a hard bound. */
  breach(sum: number): number {
    const [first, last] = [this.starts[sum]!, this.starts[sum + 1]! - 1];
    const under = this.slopesBefore[first] === -HARD ? this.corners[first]! - this.totals[sum]! : 0;
    const over = this.slopesAfter[last] === HARD ? this.totals[sum]! - this.corners[last]! : 0;
    return Math.max(0, under, over);
  }

  restore(multipliers: Float64Array): void {
    this.multipliers.set(multipliers);
    this.changes.fill(0);
    this.steps.fill(0);
    this.publish();
  }

  /** Moves each price against what `totals` hold, and returns by how many steps the sums miss what the prices imply. */
  adjust(temperature: number, { onward, overshot, braking }: Momentum): number {
    const { starts, corners, slopesBefore, slopesAfter, multipliers, totals, variances, changes, steps } =
      this;
    for (const { first, members } of this.sharings) {
      const whole = sumOf(
        members.entries(),
        ([nth, { offset, mix }]) => mix * (offset + totals[first + nth]!),
      );
      members.forEach(({ offset, share }, nth) => (totals[first + nth]! += offset - share * whole));
    }
    let missed = 0;
    for (let sum = 0; sum < multipliers.length; sum++) {
      if (this.waived[sum] === 1) continue;
      const old = multipliers[sum]!;
      const last = starts[sum + 1]! - 1;
      let at = starts[sum]!;
      while (at < last && old > slopesAfter[at]!) at++;
      const total = totals[sum]!;
      const isOnward = (total - corners[at]!) * changes[sum]! > 0;
      const coasted = old + (isOnward ? onward : overshot) * changes[sum]!;
      let price: number;
      let excess: number;
      let step: number;
      const before = at;
      for (at = starts[sum]!; ; at++) {
        // A Newton step towards this corner, held to about one temperature when the sum is far off or stuck.
        excess = total - corners[at]!;
        step = (GAIN * temperature * excess) / (variances[sum]! + Math.abs(excess) + LEAST_VARIANCE);
        price = coasted + step + (at === before && steps[sum] !== 0 ? braking * (step - steps[sum]!) : 0);
        if (at === last || price <= slopesAfter[at]!) break;
      }
      multipliers[sum] = Math.max(slopesBefore[at]!, Math.min(slopesAfter[at]!, price));
      const isHeld = multipliers[sum] !== price;
      if (!isHeld) missed += Math.abs(excess);
      steps[sum] = isHeld ? 0 : step;
      changes[sum] = multipliers[sum]! - old;
    }
    this.publish();
    return missed;
  }

  private publish(): void {
    const { values, multipliers } = this;
    values.set(multipliers);
    for (const { first, members } of this.sharings) {
      const mean = sumOf(members.entries(), ([nth, { share }]) => share * multipliers[first + nth]!);
      members.forEach(({ mix }, nth) => (values[first + nth]! -= mix * mean));
    }
  }
}

function cornersOf({ bounds, step }: Sum): { at: number; cost: number; before: number; after: number }[] {
  const over = bounds.filter(({ side }) => side === 'over');
  const under = bounds.filter(({ side }) => side === 'under');
  const soft = bounds.filter(({ price }) => price !== HARD);
  const slope = (isPast: (at: number) => boolean): number =>
    step *
    (sumOf(over, (b) => (isPast(b.at) ? b.price : 0)) - sumOf(under, (b) => (isPast(b.at) ? 0 : b.price)));
  const places = [...new Set(bounds.map(({ at }) => at))].sort((a, b) => a - b);
  const corners = places
    .filter((at) => bounds.every((bound) => bound.price !== HARD || unitsPast(bound, at) === 0))
    .map((at) => ({
      at: at / step,
      cost: sumOf(soft, (bound) => bound.price * unitsPast(bound, at)),
      before: slope((other) => other < at),
      after: slope((other) => other <= at),
    }));
  // With no bounds, or bounds that clash, the sum is left unpriced.
  return corners.length > 0 ? corners : [{ at: 0, cost: 0, before: 0, after: 0 }];
}

import type { Model } from '@turnario/roster/model';
import { Changes, type Lists, packLists } from './arrays.ts';

/** How many shifts from a fair share someone must be before the search leans against taking them further. */
const FAR = 2;

function farness(gap: number): number {
  const beyond = Math.abs(gap) - FAR;
  return beyond > 0 ? beyond * beyond : 0;
}

/** The fairness spreads, kept up to date as tallies change. */
export class Spreads {
  /** By tally: the members that it counts for. */
  readonly membersOf: Lists;
  /**
   * What the move last weighed does to those far from their share. A spread prices a tenth night too many like a
   * first, so it would let a team's surplus heap on one person, month after month. This is no part of the cost.
   */
  heaping = 0;
  private readonly spreadOf: Int32Array;
  private readonly starts: Int32Array;
  private readonly offsets: Float64Array;
  private readonly prices: Float64Array;
  private readonly shares: Float64Array;
  private readonly mixes: Float64Array;
  /** By member, with the move being weighed applied. */
  private readonly counts: Float64Array;
  private readonly totals: Float64Array;
  private readonly pendingTotals: Float64Array;
  private readonly costs: Float64Array;
  private readonly pendingCosts: Float64Array;
  private readonly changes: Changes;
  private readonly touched: Changes;

  constructor(model: Model, tallyCount: number, tallyAt: (row: number, tally: number) => number) {
    const members = model.spreads.flatMap(({ members, price }, spread) =>
      members.map((m) => ({ ...m, spread, price })),
    );
    this.membersOf = packLists(tallyCount, (add) =>
      members.forEach((m, i) => add(tallyAt(m.row, m.tally), i)),
    );
    this.starts = packLists(model.spreads.length, (add) =>
      members.forEach((m, i) => add(m.spread, i)),
    ).starts;
    this.spreadOf = Int32Array.from(members, (m) => m.spread);
    this.offsets = Float64Array.from(members, (m) => m.offset);
    this.prices = Float64Array.from(members, (m) => m.price * m.weight);
    this.shares = Float64Array.from(members, (m) => m.share);
    this.mixes = Float64Array.from(members, (m) => m.mix);
    this.counts = new Float64Array(members.length);
    this.changes = new Changes(members.length);
    const perSpread = (): Float64Array => new Float64Array(model.spreads.length);
    [this.totals, this.pendingTotals, this.costs, this.pendingCosts] = [
      perSpread(),
      perSpread(),
      perSpread(),
      perSpread(),
    ];
    this.touched = new Changes(model.spreads.length);
  }

  /** Starts again from these tally sums, and returns the cost. */
  load(sums: Int32Array): number {
    const { starts, items } = this.membersOf;
    this.discard();
    this.totals.fill(0);
    sums.forEach((sum, tally) => {
      for (const member of items.subarray(starts[tally], starts[tally + 1])) {
        this.counts[member] = this.offsets[member]! + sum;
        this.totals[this.spreadOf[member]!]! += this.mixes[member]! * this.counts[member];
      }
    });
    return this.totals.reduce(
      (cost, total, spread) => cost + (this.costs[spread] = this.costAt(spread, total)),
      0,
    );
  }

  discard(): void {
    const { changes } = this;
    for (let i = 0; i < changes.size; i++)
      this.counts[changes.touched[i]!]! -= changes.amounts[changes.touched[i]!]!;
    changes.clear();
    this.touched.clear();
  }

  /** The change in cost if these tallies change so. */
  weigh(tallies: Changes): number {
    const { counts, totals, pendingTotals, pendingCosts, costs, touched } = this;
    const { starts, items } = this.membersOf;
    this.discard();
    this.heaping = 0;
    for (let i = 0; i < tallies.size; i++) {
      const tally = tallies.touched[i]!;
      const amount = tallies.amounts[tally]!;
      if (amount === 0) continue;
      for (let at = starts[tally]!; at < starts[tally + 1]!; at++) {
        const member = items[at]!;
        const spread = this.spreadOf[member]!;
        const seen = touched.size;
        touched.add(spread, 0);
        if (touched.size > seen) {
          pendingTotals[spread] = totals[spread]!;
          pendingCosts[spread] = costs[spread]!;
        }
        const gap = counts[member]! - this.shares[member]! * totals[spread]!;
        pendingCosts[spread]! += this.prices[member]! * (Math.abs(gap + amount) - Math.abs(gap));
        this.heaping += this.prices[member]! * (farness(gap + amount) - farness(gap));
        pendingTotals[spread]! += this.mixes[member]! * amount;
        counts[member]! += amount;
        this.changes.add(member, amount);
      }
    }
    let change = 0;
    for (let i = 0; i < touched.size; i++) {
      const spread = touched.touched[i]!;
      // A trade within the group leaves everyone's fair share as it was; anything else moves them all.
      if (pendingTotals[spread] !== totals[spread])
        pendingCosts[spread] = this.costAt(spread, pendingTotals[spread]!);
      change += pendingCosts[spread]! - costs[spread]!;
    }
    return change;
  }

  /** What a tally's members would pay at this sum, if fair shares stayed as they are. */
  priceOf(tally: number, sum: number, aversion: number): number {
    const { starts, items } = this.membersOf;
    let price = 0;
    for (let at = starts[tally]!; at < starts[tally + 1]!; at++) {
      const member = items[at]!;
      const gap = this.offsets[member]! + sum - this.shares[member]! * this.totals[this.spreadOf[member]!]!;
      price += this.prices[member]! * (Math.abs(gap) + aversion * farness(gap));
    }
    return price;
  }

  commit(): void {
    for (let i = 0; i < this.touched.size; i++) {
      const spread = this.touched.touched[i]!;
      this.totals[spread] = this.pendingTotals[spread]!;
      this.costs[spread] = this.pendingCosts[spread]!;
    }
    this.changes.clear();
  }

  private costAt(spread: number, total: number): number {
    const { counts, prices, shares } = this;
    let cost = 0;
    for (let member = this.starts[spread]!, end = this.starts[spread + 1]!; member < end; member++) {
      cost += prices[member]! * Math.abs(counts[member]! - shares[member]! * total);
    }
    return cost;
  }
}

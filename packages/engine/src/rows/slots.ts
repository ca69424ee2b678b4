import { sumOf } from '@turnario/roster/model';

/** A sum that a slot counts for, and how much it adds. */
export type Term = [sum: number, amount: number];

export interface Slot {
  day: number;
  value: number;
  cost: number;
  covers: Term[];
  tallies: Term[];
}

/** All that one row may hold on each day, in order of day, as flat arrays. */
export class Slots {
  readonly count: number;
  readonly days: Int32Array;
  readonly values: Int16Array;
  readonly costs: Float64Array;
  /** What a dive adds to each cost. */
  readonly biases: Float64Array;
  /** Slot `s` has the terms from `starts[s]` up to `starts[s + 1]`. */
  readonly starts: Int32Array;
  readonly sums: Int32Array;
  readonly amounts: Float64Array;

  constructor(slots: Slot[]) {
    const count = (this.count = slots.length);
    const termCount = sumOf(slots, ({ covers, tallies }) => covers.length + tallies.length);
    this.days = new Int32Array(count);
    this.values = new Int16Array(count);
    this.costs = new Float64Array(count);
    this.biases = new Float64Array(count);
    this.starts = new Int32Array(count + 1);
    this.sums = new Int32Array(termCount);
    this.amounts = new Float64Array(termCount);
    let at = 0;
    const add = (term: Term): void => {
      this.sums[at] = term[0];
      this.amounts[at++] = term[1];
    };
    slots.forEach(({ day, value, cost, covers, tallies }, slot) => {
      this.days[slot] = day;
      this.values[slot] = value;
      this.costs[slot] = cost;
      covers.forEach(add);
      tallies.forEach(add);
      this.starts[slot + 1] = at;
    });
  }

  /** What a slot costs when each sum has a price. */
  price(slot: number, prices: Float64Array): number {
    const { sums, amounts } = this;
    let price = this.costs[slot]! + this.biases[slot]!;
    for (let term = this.starts[slot]!, end = this.starts[slot + 1]!; term < end; term++)
      price += prices[sums[term]!]! * amounts[term]!;
    return price;
  }

  addTo(slot: number, totals: Float64Array): void {
    for (let term = this.starts[slot]!; term < this.starts[slot + 1]!; term++)
      totals[this.sums[term]!]! += this.amounts[term]!;
  }
}

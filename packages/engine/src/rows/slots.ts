/** A sum that a slot counts for, and how much it adds. */
export type Term = [sum: number, amount: number];

export interface Slot {
  day: number;
  value: number;
  cost: number;
  terms: Term[];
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
    const terms = slots.flatMap((slot) => slot.terms);
    this.count = slots.length;
    this.days = new Int32Array(slots.map(({ day }) => day));
    this.values = new Int16Array(slots.map(({ value }) => value));
    this.costs = new Float64Array(slots.map(({ cost }) => cost));
    this.biases = new Float64Array(slots.length);
    this.starts = new Int32Array(slots.length + 1);
    slots.forEach((slot, nth) => (this.starts[nth + 1] = this.starts[nth]! + slot.terms.length));
    this.sums = new Int32Array(terms.map(([sum]) => sum));
    this.amounts = new Float64Array(terms.map(([, amount]) => amount));
  }

  /** What a slot costs when each sum has a price. */
  price(slot: number, prices: Float64Array): number {
    const { sums, amounts } = this;
    let price = this.costs[slot]! + this.biases[slot]!;
    for (let term = this.starts[slot]!, end = this.starts[slot + 1]!; term < end; term++)
      price += prices[sums[term]!]! * amounts[term]!;
    return price;
  }
}

import { IndexSet } from './arrays.ts';

/** The points of one broken hard rule. Whole numbers keep the running total exact; a breach of minutes may be less. */
export const FAULT = 16;
const MAX_BOOST = 1e9;

/**
 * How far each of many things (rows, or covers) is from legal. The search may pass through illegal rosters, at a
 * penalty for each that grows for as long as it stays broken.
 */
export class Faults {
  readonly points: Int32Array;
  /** The penalty for one point. */
  readonly weights: Float64Array;
  readonly broken: IndexSet;
  total = 0;
  private readonly boosts: Float64Array;

  constructor(count: number) {
    this.points = new Int32Array(count);
    this.weights = new Float64Array(count);
    this.boosts = new Float64Array(count).fill(1);
    this.broken = new IndexSet(count);
  }

  add(index: number, points: number): void {
    if (points === 0) return;
    this.total += points;
    this.broken.put(index, (this.points[index]! += points) > 0);
  }

  clear(): void {
    for (let index = 0; index < this.points.length; index++) this.add(index, -this.points[index]!);
  }

  forgive(): void {
    this.boosts.fill(1);
  }

  /** Raises the penalty for what is broken, and lets the rest sink back towards `least`. */
  reweigh(least: number, rise: number, fall: number): void {
    const { points, weights, boosts } = this;
    for (let index = 0; index < points.length; index++) {
      boosts[index] = Math.min(MAX_BOOST, Math.max(1, boosts[index]! * (points[index]! > 0 ? rise : fall)));
      weights[index] = (boosts[index]! * least) / FAULT;
    }
  }
}

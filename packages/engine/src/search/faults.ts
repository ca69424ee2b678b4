import { IndexSet, numbering } from './arrays.ts';

/** The points of one broken hard rule. Whole numbers keep the running total exact; a breach of minutes may be less. */
export const FAULT = 16;
const MAX_BOOST = 1e6;

/** What a boost is multiplied by at a revision: once for each fault found, and once when there is none. */
export interface Pace {
  rise: number;
  fall: number;
}

/**
 * How far each of many things (rows, or covers) is from legal. The search may pass through illegal rosters, at a
 * penalty that grows for whatever stays broken. It grows for the thing's whole family too: if a ward's nights are
 * cheaper to leave open than to fill, mending one only opens the next.
 */
export class Faults {
  readonly points: Int32Array;
  /** The penalty for one point. */
  readonly weights: Float64Array;
  readonly broken: IndexSet;
  total = 0;
  private readonly familyOf: Int32Array;
  private readonly boosts: Float64Array;
  private readonly familyBoosts: Float64Array;

  constructor(families: (string | number)[]) {
    const { keys, numberOf } = numbering<string | number>();
    this.familyOf = new Int32Array(families.map(numberOf));
    this.points = new Int32Array(families.length);
    this.weights = new Float64Array(families.length);
    this.broken = new IndexSet(families.length);
    this.boosts = new Float64Array(families.length).fill(1);
    this.familyBoosts = new Float64Array(keys.length).fill(1);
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
    this.familyBoosts.fill(1);
  }

  /** Raises the penalty for what is broken, and lets the rest sink back towards `least`. */
  revise(least: number, own: Pace, family: Pace): void {
    const { points, weights, boosts, familyBoosts, familyOf } = this;
    const counts = new Int32Array(familyBoosts.length);
    points.forEach((amount, index) => amount > 0 && counts[familyOf[index]!]!++);
    counts.forEach((count, at) => {
      familyBoosts[at] = held(familyBoosts[at]! * family.fall * family.rise ** Math.min(count, 4));
    });
    for (let index = 0; index < points.length; index++) {
      boosts[index] = held(boosts[index]! * (points[index]! > 0 ? own.rise : own.fall));
      weights[index] = (least * boosts[index]! * familyBoosts[familyOf[index]!]!) / FAULT;
    }
  }
}

const held = (boost: number): number => Math.min(MAX_BOOST, Math.max(1, boost));

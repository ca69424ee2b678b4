import type { Grid, Model } from '@turnario/roster/model';

export interface Found {
  grid: Grid;
  cost: number;
  /** How far it is from legal: 0 exactly when it is. */
  points: number;
}

/** Nearer to legal first, then cheaper by more than rounding error. */
export const isBetter = (a: Omit<Found, 'grid'>, b: Omit<Found, 'grid'>): boolean =>
  a.points < b.points || (a.points === b.points && a.cost < b.cost * (1 - 1e-11));

export type Style = 'hasty' | 'firm' | 'patient';

/** A stretch of an annealing run. It ends at `steps` moves or after `millis`; either may be infinite. */
export interface Leg {
  /** How far through the run it starts and ends, from 0 to 1. */
  from: number;
  to: number;
  steps: number;
  millis: number;
  style: Style;
  /** The grid to go on from, if not the one that the last leg ended on. */
  grid?: Grid;
  /** The wards whose staff may move, if not all. */
  wards?: string[];
}

export interface Task extends Leg {
  search: number;
  /** Sent with a search's first leg on each thread. */
  opening?: { model: Model; seeds: number[] };
}

export interface Order {
  tasks: Task[];
  /** Searches that are over. */
  forget: number[];
}

export interface LegResult {
  best: Found;
  /** Where it ended. */
  grid: Grid;
  steps: number;
}

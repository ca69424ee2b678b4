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

/** A stretch of a run. It ends at `steps` moves or after `millis`; either may be infinite. */
export interface Leg {
  /** How far through the run it starts and ends, from 0 to 1. */
  from: number;
  to: number;
  steps: number;
  millis: number;
  style: Style;
  /** Works round the faults and the changes made so far, not over the whole roster. */
  isLocal: boolean;
  /** The share of the temperatures, hottest first, that the run leaves out. */
  skipped?: number;
  /** The grid to go on from, if not the one that the last leg ended on. */
  grid?: Grid;
  /** The wards whose staff may move, if not all. */
  wards?: string[];
  /** Set when the leg plans by whole rows instead, with the best grid that any thread has. */
  brief?: Brief;
  best?: Found;
}

/** What whole rows are used for: only to prove a bound, or to look for grids too. */
export type Brief = 'bound' | Dives;

export interface Dives {
  /** About how many seconds the run has, which decides how large its graphs may be. */
  effort: number;
  /** How many dives in a row may gain nothing. */
  patience: number;
  /** How far through the run to give up, if there is no legal grid yet. */
  legalBy: number;
}

/** What a search needs to know beyond its model. */
export interface Temper {
  /** The price of one change, if it starts from a roster that should change little. */
  change?: number;
  /** What breaking a hard rule could save, where relaxed rules make that more than the usual price. */
  stake?: number;
}

export interface Task extends Leg {
  search: number;
  /** Sent with a search's first leg on each thread. */
  opening?: { model: Model; temper: Temper; seeds: number[] };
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
  /** From planning by rows: a proven lower bound on the cost, and whether there is nothing more to do. */
  bound?: number;
  isOver?: boolean;
}

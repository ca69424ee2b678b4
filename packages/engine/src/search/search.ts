import { FREE, type Grid, groupBy, type Model, sumOf, totalsOf } from '@turnario/roster/model';
import type { Conflict } from '../explain/conflict.ts';
import { type Found, isBetter, type Temper } from './protocol.ts';

let lastId = 0;

/** The search for one model's best grid, as the coordinating thread sees it. */
export class Search {
  readonly id = ++lastId;
  /** Free cells: in all, and by home ward. */
  readonly size: number;
  readonly wardSizes: Map<string, number>;
  best: Found;
  /** A proven lower bound on the cost; infinite once it is proven that no grid is legal. */
  bound = 0;
  /** Why no grid is legal, if a count has shown it. */
  conflict: Conflict | undefined;

  constructor(
    readonly model: Model,
    readonly start: Grid,
    readonly temper: Temper = {},
  ) {
    const wards = [...groupBy(model.rows, (row) => row.ward)];
    this.wardSizes = new Map(
      wards.map(([ward, rows]) => [
        ward,
        sumOf(rows, ({ fixed }) => fixed.filter((value) => value === FREE).length),
      ]),
    );
    this.size = sumOf(this.wardSizes.values(), (size) => size);
    this.best = { grid: start, cost: Infinity, points: Infinity };
  }

  get isLegal(): boolean {
    return this.best.points === 0;
  }

  get isInfeasible(): boolean {
    return this.bound === Infinity;
  }

  get isOptimal(): boolean {
    return this.isLegal && this.best.cost <= this.bound * (1 + 1e-9) + 1e-9;
  }

  get isSettled(): boolean {
    return this.isOptimal || this.isInfeasible;
  }

  refute(conflict: Conflict | undefined): void {
    this.conflict = conflict;
    if (conflict) this.bound = Infinity;
  }

  /** Takes a grid from elsewhere, if it is legal here and the best yet. */
  consider(grid: Grid): void {
    const { cost, breaches } = totalsOf(this.model, grid);
    if (breaches === 0) this.offer({ grid, cost, points: 0 });
  }

  offer(found: Found): void {
    if (isBetter(found, this.best)) this.best = found;
  }
}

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
  private judged: { best: Found; objective: number } | undefined;

  constructor(
    readonly model: Model,
    readonly start: Grid,
    readonly temper: Temper = {},
    private readonly plain?: Model,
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

  /** The best grid's cost by the case's own weights, which are not a repair's. */
  get objective(): number {
    const { plain, best } = this;
    if (!plain) return best.cost;
    if (this.judged?.best !== best) this.judged = { best, objective: totalsOf(plain, best.grid).cost };
    return this.judged.objective;
  }

  get isLegal(): boolean {
    return this.best.points === 0;
  }

  /** How many cells of the best grid differ from the one it started from. */
  get changedCells(): number {
    return this.best.grid.filter((value, cell) => value !== this.start[cell]).length;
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

  raiseBound(bound: number): void {
    if (this.isLegal && bound > this.best.cost * (1 + 1e-6) + 1e-6)
      throw new Error('A lower bound is above the cost of a legal grid.');
    this.bound = Math.max(this.bound, bound);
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

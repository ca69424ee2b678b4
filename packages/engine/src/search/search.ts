import { FREE, type Grid, groupBy, type Model, sumOf } from '@turnario/roster/model';
import { type Found, isBetter } from './protocol.ts';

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

  constructor(
    readonly model: Model,
    start: Grid,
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

  offer(found: Found): void {
    if (isBetter(found, this.best)) this.best = found;
  }
}

import type { Grid, Model } from '@turnario/roster/model';
import { IndexSet } from './arrays.ts';
import { Cells } from './cells.ts';
import { Covers } from './covers.ts';
import { FAULT, Faults } from './faults.ts';
import { Move, ROW_SPAN } from './move.ts';
import { Sequences } from './sequences.ts';
import { Tallies } from './tallies.ts';

/** A grid with its cost and its faults, kept up to date move by move. */
export class Score {
  readonly grid: Grid;
  readonly move: Move;
  readonly cells: Cells;
  readonly covers: Covers;
  readonly sequences: Sequences;
  readonly rowFaults: Faults;
  /** The cells that a cheaper value exists for: another ward, a wish unmet, a change from the previous roster. */
  readonly costly: IndexSet;
  /** The objective, without penalties. */
  cost = 0;
  /** How hard to lean against heaping nights or weekends on one person, when weighing a move. */
  aversion = 0;
  private readonly tallies: Tallies;
  private readonly dayCount: number;
  private pendingCost = 0;

  constructor(model: Model, start: Grid) {
    this.dayCount = model.dayCount;
    this.grid = new Int16Array(start.length);
    this.rowFaults = new Faults(model.rows.map(({ role, ward }) => `${role}\n${ward}`));
    this.costly = new IndexSet(start.length);
    this.cells = new Cells(model);
    this.covers = new Covers(model);
    this.tallies = new Tallies(model, this.rowFaults);
    this.sequences = new Sequences(model, this.grid, this.rowFaults, this.tallies);
    this.move = new Move(this.grid, model.dayCount, this.cells, this.covers.kinds);
    this.load(start);
  }

  /** How far the grid is from legal: 0 exactly when it is. */
  get points(): number {
    return this.rowFaults.total + this.covers.faults.total + this.cells.unavoidable * FAULT;
  }

  /** Scores a grid afresh. A banned value gives way to the cheapest one allowed. */
  load(start: Grid): void {
    const { grid, cells } = this;
    this.rowFaults.clear();
    let cost = 0;
    for (let cell = 0; cell < grid.length; cell++) {
      grid[cell] = cells.cost(cell, start[cell]!) < Infinity ? start[cell]! : cells.cheapest(cell);
      cost += cells.cost(cell, grid[cell]!);
      this.costly.put(cell, cells.isCostly(cell, grid[cell]!));
    }
    this.cost = cost + this.sequences.load() + this.tallies.load(grid) + this.covers.load(grid);
  }

  /**
   * The change in cost and penalties if `move` were made. Most moves are hopeless, so it gives up, with infinity,
   * once a part of the change passes `limit` by more than the `slack` that the other parts might win back.
   */
  weigh(limit: number, slack: number): number {
    const { move, grid, covers, tallies, rowFaults, dayCount } = this;
    let change = move.cellCost + this.weighCovers();
    let room = limit + slack - change;
    for (let slot = 0; slot < move.rowCount; slot++) {
      const row = move.rows[slot]!;
      room += this.sequences.rowCosts[row]! + rowFaults.points[row]! * rowFaults.weights[row]!;
    }
    if (room < 0) return Infinity;
    tallies.changes.clear();
    change += this.sequences.weigh(move, room);
    if (change === Infinity) return Infinity;

    for (let slot = 0; slot < move.rowCount; slot++) {
      for (let at = slot * ROW_SPAN, end = at + move.sizes[slot]!; at < end; at++) {
        const cell = move.rows[slot]! * dayCount + move.days[at]!;
        tallies.noteValue(cell, grid[cell]!, move.values[at]!);
      }
    }
    change += tallies.weigh();
    if (change > limit + slack) return Infinity;
    const spreadCost = tallies.spreads.weigh(tallies.changes);
    this.pendingCost = move.cellCost + tallies.costChange + covers.costChange + spreadCost;
    return change + spreadCost + this.aversion * tallies.spreads.heaping;
  }

  /** What one tally would weigh if it alone changed by `amount`, and fair shares stayed as they are. */
  priceOf(tally: number, amount: number): number {
    return this.tallies.priceOf(tally, amount, this.aversion);
  }

  private weighCovers(): number {
    const { move, covers, grid, dayCount } = this;
    covers.changes.clear();
    for (let slot = 0; slot < move.rowCount && !move.keepsCover; slot++) {
      const row = move.rows[slot]!;
      for (let at = slot * ROW_SPAN, end = at + move.sizes[slot]!; at < end; at++) {
        const day = move.days[at]!;
        covers.note(row, day, grid[row * dayCount + day]!, -1);
        covers.note(row, day, move.values[at]!, 1);
      }
    }
    return covers.weigh();
  }

  /** Makes the move that was just weighed to the end. */
  commit(): void {
    const { move, grid, dayCount } = this;
    for (let slot = 0; slot < move.rowCount; slot++) {
      for (let at = slot * ROW_SPAN, end = at + move.sizes[slot]!; at < end; at++) {
        const cell = move.rows[slot]! * dayCount + move.days[at]!;
        grid[cell] = move.values[at]!;
        this.costly.put(cell, this.cells.isCostly(cell, grid[cell]));
      }
    }
    this.cost += this.pendingCost + this.sequences.commit(move);
    this.tallies.commit();
    this.covers.commit();
  }
}

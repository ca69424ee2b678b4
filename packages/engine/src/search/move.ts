import type { Grid } from '@turnario/roster/model';
import type { Cells } from './cells.ts';

export const MAX_ROWS = 4;
/** The most cells that a move changes in one row. */
export const ROW_SPAN = 32;

/** Some cells' new values, by row and in order of day. One object is refilled for every move. */
export class Move {
  rowCount = 0;
  /** Set while the move only trades shifts between people who count for the same demand lines. */
  keepsCover = true;
  /** The change in what the cells cost by themselves. */
  cellCost = 0;
  readonly rows = new Int32Array(MAX_ROWS);
  readonly sizes = new Int32Array(MAX_ROWS);
  /** The `n`th change of the `slot`th row is at `slot * ROW_SPAN + n`. */
  readonly days = new Int32Array(MAX_ROWS * ROW_SPAN);
  readonly values = new Int32Array(MAX_ROWS * ROW_SPAN);

  /** By row: 1 while another thread is planning it. */
  readonly offLimits: Uint8Array;

  constructor(
    private readonly grid: Grid,
    private readonly dayCount: number,
    private readonly cells: Cells,
    /** By row: the same number for people who count for the same demand lines. */
    private readonly kinds: Int32Array,
  ) {
    this.offLimits = new Uint8Array(grid.length / dayCount);
  }

  clear(): void {
    this.rowCount = 0;
    this.keepsCover = true;
    this.cellCost = 0;
  }

  /** Gives two rows each other's days, up to but not including `end`. */
  exchange(row: number, other: number, from: number, end: number): boolean {
    const { grid, dayCount } = this;
    if (this.kinds[row] !== this.kinds[other]) this.keepsCover = false;
    for (let day = from; day < end; day++) {
      if (!this.note(row, day, grid[other * dayCount + day]!)) return false;
      if (!this.note(other, day, grid[row * dayCount + day]!)) return false;
    }
    return true;
  }

  /** False when the value is banned there, or the move is full or already changes the cell: drop the move then. */
  set(row: number, day: number, value: number): boolean {
    this.keepsCover = false;
    return this.note(row, day, value);
  }

  private note(row: number, day: number, value: number): boolean {
    const cell = row * this.dayCount + day;
    if (this.grid[cell] === value) return true;
    const cost = this.cells.cost(cell, value);
    if (cost === Infinity) return false;
    this.cellCost += cost - this.cells.cost(cell, this.grid[cell]!);

    const { rows, sizes, days, values } = this;
    let slot = 0;
    while (slot < this.rowCount && rows[slot] !== row) slot++;
    if (slot === this.rowCount) {
      if (slot === MAX_ROWS || this.offLimits[row] === 1) return false;
      rows[this.rowCount++] = row;
      sizes[slot] = 0;
    }
    if (sizes[slot] === ROW_SPAN) return false;
    const first = slot * ROW_SPAN;
    let at = first + sizes[slot]!++;
    for (; at > first && days[at - 1]! >= day; at--) {
      if (days[at - 1] === day) return false;
      days[at] = days[at - 1]!;
      values[at] = values[at - 1]!;
    }
    days[at] = day;
    values[at] = value;
    return true;
  }
}

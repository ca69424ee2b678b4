import { type Grid, type Model, OFF } from '@turnario/roster/model';
import type { Automaton } from './automaton.ts';
import type { Faults } from './faults.ts';
import { MAX_ROWS, type Move, ROW_SPAN } from './move.ts';
import type { PatternPrices } from './pattern-prices.ts';
import type { Tallies } from './tallies.ts';
import { walkerOf } from './walker.ts';

/** A cell's record in `walk`: the automaton's state after that day, the event and symbol on it, and its tables. */
const STATE = 0;
const EVENT = 1;
const SYMBOL = 2;
const SYMBOL_TABLE = 3;
const RECORD = 4;
/** An estimate looks this many days on, and gives up at this many times its limit. */
const JOIN_DAYS = 3;
const HOPELESS = 4;

/**
 * Every row's patterns. Each cell remembers the automaton's state, so a move is weighed by walking from its first
 * change only until the walk rejoins the old one.
 */
export class Sequences {
  /** By row: what its patterns cost now. */
  readonly rowCosts: Float64Array;
  private readonly automaton: Automaton;
  private readonly prices: PatternPrices;
  private readonly walk: Int32Array;
  private readonly dayKinds: Int32Array;
  private readonly starts: Int32Array;
  private readonly symbolTables: Uint16Array;
  private readonly marksOf: Int32Array;
  private readonly dayCount: number;
  private readonly valueCount: number;
  private readonly kindCount: number;
  /** The records that the move being weighed would rewrite: state, event, symbol and cell. */
  private readonly trail: Int32Array;
  private trailSize = 0;
  private readonly costChanges = new Float64Array(MAX_ROWS);
  private readonly pointChanges = new Int32Array(MAX_ROWS);

  constructor(
    model: Model,
    private readonly grid: Grid,
    private readonly faults: Faults,
    private readonly tallies: Tallies,
  ) {
    const { rows, dayCount, posts } = model;
    this.dayCount = dayCount;
    this.valueCount = posts.length;
    this.rowCosts = new Float64Array(rows.length);
    this.trail = new Int32Array(MAX_ROWS * dayCount * RECORD);
    this.walk = new Int32Array(grid.length * RECORD);
    const walker = walkerOf(model);
    this.automaton = walker.automaton;
    this.prices = walker.prices;
    this.starts = walker.starts;
    this.dayKinds = walker.dayKinds;
    this.symbolTables = walker.symbols;
    this.marksOf = walker.marksOf;
    this.kindCount = this.prices.kindCount;
    walker.tables.forEach((table, cell) => (this.walk[cell * RECORD + SYMBOL_TABLE] = table));
  }

  /** Starts again from the grid, and returns the cost. */
  load(): number {
    const { walk, grid, dayCount } = this;
    let total = 0;
    this.starts.forEach((start, row) => {
      let state = start;
      let cost = 0;
      for (let day = 0, cell = row * dayCount; day < dayCount; day++, cell++) {
        const symbol = this.symbolAt(cell, day > 0 ? grid[cell - 1]! : OFF, grid[cell]!);
        const at = this.automaton.transition(state, symbol);
        const event = this.automaton.table[at + 1]!;
        state = this.automaton.table[at]!;
        walk[cell * RECORD + STATE] = state;
        walk[cell * RECORD + EVENT] = event;
        walk[cell * RECORD + SYMBOL] = symbol;
        cost += this.prices.costs[event * this.kindCount + this.dayKinds[cell]!]!;
        this.faults.add(row, this.prices.points[event * this.kindCount + this.dayKinds[cell]!]!);
      }
      total += this.rowCosts[row] = cost;
    });
    return total;
  }

  /** The change in cost and penalties; infinite as soon as it passes `room`. */
  weigh(move: Move, room: number): number {
    const { walk, grid, trail, dayCount, marksOf } = this;
    const { days, values } = move;
    let size = 0;
    let total = 0;
    for (let slot = 0; slot < move.rowCount; slot++) {
      const row = move.rows[slot]!;
      const weight = this.faults.weights[row]!;
      const end = slot * ROW_SPAN + move.sizes[slot]!;
      let cost = 0;
      let points = 0;
      for (let next = slot * ROW_SPAN; next < end;) {
        let day = days[next]!;
        let cell = row * dayCount + day;
        let state = day > 0 ? walk[(cell - 1) * RECORD + STATE]! : this.starts[row]!;
        let yesterday = day > 0 ? grid[cell - 1]! : OFF;
        for (; day < dayCount; day++, cell++) {
          const isChanged = next < end && days[next] === day;
          const value = isChanged ? values[next++]! : grid[cell]!;
          const record = cell * RECORD;
          const symbol = this.symbolAt(cell, yesterday, value);
          const at = this.automaton.transition(state, symbol);
          const event = this.automaton.table[at + 1]!;
          state = this.automaton.table[at]!;
          if (event !== walk[record + EVENT]) {
            const now = event * this.kindCount + this.dayKinds[cell]!;
            const before = walk[record + EVENT]! * this.kindCount + this.dayKinds[cell]!;
            cost += this.prices.costs[now]! - this.prices.costs[before]!;
            points += this.prices.points[now]! - this.prices.points[before]!;
            if (total + cost + points * weight > room) return Infinity;
          }
          const oldMarks = marksOf[walk[record + SYMBOL]!]!;
          if (((oldMarks ^ marksOf[symbol]!) & this.tallies.countedMarks) !== 0) {
            this.tallies.noteMarks(cell, oldMarks, marksOf[symbol]!);
          }
          trail[size++] = state;
          trail[size++] = event;
          trail[size++] = symbol;
          trail[size++] = record;
          if (!isChanged && state === walk[record + STATE]) break;
          yesterday = value;
        }
      }
      this.costChanges[slot] = cost;
      this.pointChanges[slot] = points;
      total += cost + points * weight;
    }
    this.trailSize = size;
    return total;
  }

  /** Returns the change in cost, without penalties. */
  commit(move: Move): number {
    const { walk, trail } = this;
    for (let at = 0; at < this.trailSize; at += RECORD) {
      const record = trail[at + 3]!;
      walk[record + STATE] = trail[at + STATE]!;
      walk[record + EVENT] = trail[at + EVENT]!;
      walk[record + SYMBOL] = trail[at + SYMBOL]!;
    }
    let cost = 0;
    for (let slot = 0; slot < move.rowCount; slot++) {
      this.rowCosts[move.rows[slot]!]! += this.costChanges[slot]!;
      this.faults.add(move.rows[slot]!, this.pointChanges[slot]!);
      cost += this.costChanges[slot]!;
    }
    return cost;
  }

  /** The change in cost and penalties on `day` alone, if `row` worked `value` then. */
  costOfNext(row: number, day: number, value: number): number {
    if (day === 0 || day === this.dayCount) return 0;
    const { walk } = this;
    const cell = row * this.dayCount + day;
    const at = this.automaton.transition(
      walk[(cell - 1) * RECORD + STATE]!,
      this.symbolAt(cell, this.grid[cell - 1]!, value),
    );
    const event = this.automaton.table[at + 1]!;
    return event === 0 ? 0 : this.costOfEvent(row, cell, event);
  }

  /** About what it would cost for two rows to go on as each other from `day`. Far past `limit`, it stops counting. */
  costOfSeam(row: number, other: number, day: number, limit: number): number {
    const { grid, dayCount } = this;
    if (day === 0 || day === dayCount) return 0;
    const hopeless = HOPELESS * limit;
    const cost = this.costOfJoin(row, day, grid[other * dayCount + day]!, other, hopeless);
    if (cost > hopeless) return cost;
    return cost + this.costOfJoin(other, day, grid[row * dayCount + day]!, row, hopeless);
  }

  /** The same for changing one cell. */
  costOfChange(row: number, day: number, value: number, limit: number): number {
    return this.costOfJoin(row, day, value, row, HOPELESS * limit);
  }

  /** The change over a few days if `row` worked `first` on the day `from`, and then what `other` does. */
  private costOfJoin(row: number, from: number, first: number, other: number, limit: number): number {
    const { walk, grid, automaton, dayCount } = this;
    let cell = row * dayCount + from;
    let state = from > 0 ? walk[(cell - 1) * RECORD + STATE]! : this.starts[row]!;
    let yesterday = from > 0 ? grid[cell - 1]! : OFF;
    let cost = 0;
    for (
      let day = from, end = Math.min(dayCount, from + JOIN_DAYS);
      day < end && cost <= limit;
      day++, cell++
    ) {
      const value = day === from ? first : grid[other * dayCount + day]!;
      const at = automaton.transition(state, this.symbolAt(cell, yesterday, value));
      const event = automaton.table[at + 1]!;
      if (event !== walk[cell * RECORD + EVENT]) cost += this.costOfEvent(row, cell, event);
      state = automaton.table[at]!;
      yesterday = value;
    }
    return cost;
  }

  /** The change in cost and penalties if a cell had this event in place of its own. */
  private costOfEvent(row: number, cell: number, event: number): number {
    const { costs, points } = this.prices;
    const now = event * this.kindCount + this.dayKinds[cell]!;
    const before = this.walk[cell * RECORD + EVENT]! * this.kindCount + this.dayKinds[cell]!;
    return costs[now]! - costs[before]! + (points[now]! - points[before]!) * this.faults.weights[row]!;
  }

  private symbolAt(cell: number, yesterday: number, value: number): number {
    return this.symbolTables[this.walk[cell * RECORD + SYMBOL_TABLE]! + yesterday * this.valueCount + value]!;
  }
}

import { type Grid, type Model, OFF } from '@turnario/roster/model';
import { numbering } from './arrays.ts';
import { Automaton, UNKNOWN } from './automaton.ts';
import type { Faults } from './faults.ts';
import { MAX_ROWS, type Move, ROW_SPAN } from './move.ts';
import { PatternPrices } from './pattern-prices.ts';
import type { Tallies } from './tallies.ts';

/** A cell's record in `walk`: the automaton's state after that day, the event and symbol on it, and its tables. */
const STATE = 0;
const EVENT = 1;
const SYMBOL = 2;
const SYMBOL_TABLE = 3;
const RECORD = 4;

/**
 * Every row's patterns. Each cell remembers the automaton's state, so a move is weighed by walking from its first
 * change only until the walk rejoins the old one.
 */
export class Sequences {
  /** By row: what its patterns cost now. */
  readonly rowCosts: Float64Array;
  private readonly automaton: Automaton;
  private readonly prices = new PatternPrices();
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
    { rows, dayCount, posts }: Model,
    private readonly grid: Grid,
    private readonly faults: Faults,
    private readonly tallies: Tallies,
  ) {
    this.dayCount = dayCount;
    this.valueCount = posts.length;
    this.rowCosts = new Float64Array(rows.length);
    this.trail = new Int32Array(MAX_ROWS * dayCount * RECORD);
    this.walk = new Int32Array(grid.length * RECORD);
    const tables = numbering<Int32Array>();
    rows.forEach(({ marks }, row) => {
      marks.forEach((table, day) => {
        this.walk[(row * dayCount + day) * RECORD + SYMBOL_TABLE] =
          tables.numberOf(table) * posts.length ** 2;
      });
    });
    const symbols = numbering<number>();
    this.symbolTables = new Uint16Array(tables.keys.length * posts.length ** 2);
    tables.keys.forEach((table, nth) =>
      this.symbolTables.set(table.map(symbols.numberOf), nth * table.length),
    );
    this.marksOf = Int32Array.from(symbols.keys);

    this.automaton = new Automaton(this.marksOf, (number, event) => this.prices.add(number, event));
    this.dayKinds = new Int32Array(grid.length);
    this.starts = Int32Array.from(rows, ({ patterns }, row) => {
      const machine = this.automaton.machineFor(patterns);
      this.dayKinds.set(this.prices.kindsOf(machine, patterns, dayCount), row * dayCount);
      return this.automaton.start(machine);
    });
    this.kindCount = this.prices.kindCount;
    this.prices.reserve(0);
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
        const at = this.transition(state, symbol);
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
          const at = this.transition(state, symbol);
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
    const { walk, prices } = this;
    const cell = row * this.dayCount + day;
    const at = this.transition(
      walk[(cell - 1) * RECORD + STATE]!,
      this.symbolAt(cell, this.grid[cell - 1]!, value),
    );
    const event = this.automaton.table[at + 1]!;
    if (event === 0) return 0;
    const now = event * this.kindCount + this.dayKinds[cell]!;
    const before = walk[cell * RECORD + EVENT]! * this.kindCount + this.dayKinds[cell]!;
    const points = prices.points[now]! - prices.points[before]!;
    return prices.costs[now]! - prices.costs[before]! + points * this.faults.weights[row]!;
  }

  private symbolAt(cell: number, yesterday: number, value: number): number {
    return this.symbolTables[this.walk[cell * RECORD + SYMBOL_TABLE]! + yesterday * this.valueCount + value]!;
  }

  /** Where the automaton's table has this transition. */
  private transition(state: number, symbol: number): number {
    const at = state + 2 * symbol;
    if (this.automaton.table[at] === UNKNOWN) this.automaton.learn(state, symbol);
    return at;
  }
}

import { type Model, OFF, remember, type Row } from '@turnario/roster/model';
import { numbering } from '../search/arrays.ts';
import { Automaton, UNKNOWN } from '../search/automaton.ts';
import type { Cells } from '../search/cells.ts';
import { PatternPrices } from '../search/pattern-prices.ts';
import type { Bundles } from './bundles.ts';
import { type Graph, unfold } from './graph.ts';

/** Makes each row's graph of the values that its cells allow and its patterns accept. */
export class PatternGraphs {
  private readonly automaton: Automaton;
  private readonly prices = new PatternPrices();
  private readonly symbols = numbering<number>();
  private readonly tables = numbering<Int32Array>();
  private readonly rows: { start: number; dayKinds: number[] }[];
  /** By table: for each value, the first one that the table cannot tell from it as yesterday's. */
  private readonly likes: number[][];
  /** By tariff: a number for the values that it allows. */
  private readonly choiceKinds: number[] = [];
  private readonly choiceKeys = numbering<string>();
  /** By kind of day, then by state: pairs of the next state and the bundle. Most days are like some other. */
  private readonly known = new Map<string, Map<number, number[]>>();

  constructor(
    private readonly model: Model,
    private readonly cells: Cells,
    private readonly bundles: Bundles,
  ) {
    const { rows, dayCount, posts } = model;
    for (const { marks } of rows) marks.forEach(this.tables.numberOf);
    this.likes = this.tables.keys.map((table) => {
      table.forEach(this.symbols.numberOf);
      const lines = posts.map((_, value) =>
        table.subarray(value * posts.length, (value + 1) * posts.length).join(),
      );
      return lines.map((line) => lines.indexOf(line));
    });
    this.automaton = new Automaton(Int32Array.from(this.symbols.keys), (number, event) =>
      this.prices.add(number, event),
    );
    this.rows = rows.map(({ patterns }) => {
      const machine = this.automaton.machineFor(patterns);
      return {
        start: this.automaton.start(machine),
        dayKinds: this.prices.kindsOf(machine, patterns, dayCount),
      };
    });
    this.prices.reserve(0);
  }

  /** A state is the automaton's, with yesterday's value. */
  graphOf(r: number, mostArcs: number): Graph | undefined {
    const { rows, dayCount, posts } = this.model;
    const row = rows[r]!;
    const { start, dayKinds } = this.rows[r]!;
    const counted = row.tallies.reduce((all, { adds }) => ('mark' in adds ? all | adds.mark : all), 0);
    const tables = row.marks.map(this.tables.numberOf);
    const known = tables.map((table, day) => {
      const key = [
        table,
        tables[day + 1],
        dayKinds[day],
        this.choiceKind(r * dayCount + day),
        counted,
      ].join();
      return remember(this.known, key, () => new Map());
    });
    return unfold(
      dayCount,
      start * posts.length + OFF,
      (day, state, arc) => {
        let arcs = known[day]!.get(state);
        if (!arcs) known[day]!.set(state, (arcs = this.arcsFrom(row, r, day, state, counted)));
        for (let at = 0; at < arcs.length; at += 2) arc(arcs[at]!, arcs[at + 1]!);
      },
      this.bundles,
      mostArcs,
    );
  }

  private choices(cell: number): number[] {
    return Array.from({ length: this.cells.choiceCount(cell) }, (_, nth) => this.cells.choice(cell, nth));
  }

  private choiceKind(cell: number): number {
    return (this.choiceKinds[this.cells.tariffs[cell]!] ??= this.choiceKeys.numberOf(
      this.choices(cell).join(),
    ));
  }

  private arcsFrom(row: Row, r: number, day: number, state: number, counted: number): number[] {
    const { automaton, prices, bundles } = this;
    const valueCount = this.model.posts.length;
    const yesterday = state % valueCount;
    const from = (state - yesterday) / valueCount;
    const tomorrow = row.marks[day + 1];
    const ways = new Map<string, { next: number; cost: number; labels: number[] }>();
    for (const value of this.choices(r * this.model.dayCount + day)) {
      const marks = row.marks[day]![yesterday * valueCount + value]!;
      const symbol = this.symbols.numberOf(marks);
      if (automaton.table[from + 2 * symbol] === UNKNOWN) automaton.learn(from, symbol);
      const priced =
        automaton.table[from + 2 * symbol + 1]! * prices.kindCount + this.rows[r]!.dayKinds[day]!;
      if (prices.points[priced]! > 0) continue;
      const like = tomorrow ? this.likes[this.tables.numberOf(tomorrow)]![value]! : OFF;
      const next = automaton.table[from + 2 * symbol]! * valueCount + like;
      const cost = prices.costs[priced]!;
      const way = remember(ways, `${next}/${cost}`, () => ({ next, cost, labels: [] }));
      way.labels.push(bundles.label(value, marks & counted));
    }
    return [...ways.values()].flatMap(({ next, cost, labels }) => [next, bundles.of(labels, cost)]);
  }
}

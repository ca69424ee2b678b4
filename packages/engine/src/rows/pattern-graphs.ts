import { type Model, OFF, remember } from '@turnario/roster/model';
import { numbering } from '../search/arrays.ts';
import type { Cells } from '../search/cells.ts';
import { type Walker, walkerOf } from '../search/walker.ts';
import type { Bundles } from './bundles.ts';
import { type Graph, unfold } from './graph.ts';

/** Makes each row's graph of the values that its cells allow and its patterns accept. */
export class PatternGraphs {
  private readonly walker: Walker;
  /** By table: for each value, the first one that the table cannot tell from it as yesterday's. */
  private readonly likes = new Map<number, number[]>();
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
    this.walker = walkerOf(model);
  }

  /** A state is the automaton's, with yesterday's value. */
  graphOf(r: number, mostArcs: number): Graph | undefined {
    const { rows, dayCount, posts } = this.model;
    const row = rows[r]!;
    const { starts, tables, dayKinds } = this.walker;
    const counted = row.tallies.reduce((all, { adds }) => ('mark' in adds ? all | adds.mark : all), 0);
    const known = row.marks.map((_, day) => {
      const cell = r * dayCount + day;
      const tomorrow = day + 1 < dayCount ? tables[cell + 1] : undefined;
      const key = [tables[cell], tomorrow, dayKinds[cell], this.choiceKind(cell), counted].join();
      return remember(this.known, key, () => new Map());
    });
    return unfold(
      dayCount,
      starts[r]! * posts.length + OFF,
      (day, state, arc) => {
        let arcs = known[day]!.get(state);
        if (!arcs) known[day]!.set(state, (arcs = this.arcsFrom(r * dayCount + day, state, counted)));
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

  private likesIn(table: number): number[] {
    return remember(this.likes, table, () => {
      const { posts } = this.model;
      const lines = posts.map((_, value) =>
        this.walker.symbols.subarray(table + value * posts.length, table + (value + 1) * posts.length).join(),
      );
      return lines.map((line) => lines.indexOf(line));
    });
  }

  private arcsFrom(cell: number, state: number, counted: number): number[] {
    const { automaton, prices, symbols, tables, dayKinds, marksOf } = this.walker;
    const valueCount = this.model.posts.length;
    const yesterday = state % valueCount;
    const from = (state - yesterday) / valueCount;
    const likes = (cell + 1) % this.model.dayCount > 0 ? this.likesIn(tables[cell + 1]!) : undefined;
    const ways = new Map<string, { next: number; cost: number; labels: number[] }>();
    for (const value of this.choices(cell)) {
      const symbol = symbols[tables[cell]! + yesterday * valueCount + value]!;
      const at = automaton.transition(from, symbol);
      const priced = automaton.table[at + 1]! * prices.kindCount + dayKinds[cell]!;
      if (prices.points[priced]! > 0) continue;
      const next = automaton.table[at]! * valueCount + (likes?.[value] ?? OFF);
      const cost = prices.costs[priced]!;
      const way = remember(ways, `${next}/${cost}`, () => ({ next, cost, labels: [] }));
      way.labels.push(this.bundles.label(value, marksOf[symbol]! & counted));
    }
    return [...ways.values()].flatMap(({ next, cost, labels }) => [next, this.bundles.of(labels, cost)]);
  }
}

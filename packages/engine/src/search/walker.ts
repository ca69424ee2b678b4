import type { Model } from '@turnario/roster/model';
import { numbering } from './arrays.ts';
import { Automaton } from './automaton.ts';
import { PatternPrices } from './pattern-prices.ts';

/** What it takes to walk any row of a model through its patterns. */
export interface Walker {
  automaton: Automaton;
  prices: PatternPrices;
  /** By row: the automaton's first state. */
  starts: Int32Array;
  /** By cell: its kind of day in `prices`, and where its table starts in `symbols`. */
  dayKinds: Int32Array;
  tables: Int32Array;
  /** At `table + yesterday's value * valueCount + today's value`. */
  symbols: Uint16Array;
  /** By symbol. */
  marksOf: Int32Array;
}

export function walkerOf({ rows, dayCount, posts }: Model): Walker {
  const size = posts.length ** 2;
  const distinct = numbering<Int32Array>();
  const tables = new Int32Array(rows.length * dayCount);
  rows.forEach(({ marks }, row) =>
    marks.forEach((table, day) => (tables[row * dayCount + day] = distinct.numberOf(table) * size)),
  );
  const markSets = numbering<number>();
  const symbols = new Uint16Array(distinct.keys.length * size);
  distinct.keys.forEach((table, nth) => symbols.set(table.map(markSets.numberOf), nth * size));
  const marksOf = Int32Array.from(markSets.keys);

  const prices = new PatternPrices();
  const automaton = new Automaton(marksOf, (number, event) => prices.add(number, event));
  const dayKinds = new Int32Array(tables.length);
  const starts = Int32Array.from(rows, ({ patterns }, row) => {
    const machine = automaton.machineFor(patterns);
    dayKinds.set(prices.kindsOf(machine, patterns, dayCount), row * dayCount);
    return automaton.start(machine);
  });
  prices.reserve(0);
  return { automaton, prices, starts, dayKinds, tables, symbols, marksOf };
}

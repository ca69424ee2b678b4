import { type Bound, HARD, type Model, remember, type Tally } from '@turnario/roster/model';
import { addsOn, amountOf, stepOf } from '../search/tallies.ts';
import type { Label } from './bundles.ts';
import { commonDivisor } from './divisor.ts';
import type { Sharing, Sum } from './prices.ts';
import type { Term } from './slots.ts';

/** A row's tally, and a sum that it adds to. */
export interface Count {
  tally: Tally;
  sum: number;
}

/** A model's covers, spreads and tallies, as one numbered list of sums. */
export class Sums {
  readonly all: Sum[];
  readonly sharings: Sharing[];
  /** By row: its tallies that have bounds. */
  readonly bounded: Count[][];
  /** By row: its tallies that count in a spread. */
  private readonly shared: Count[][];
  /** At `day * valueCount + value`: the covers there, with the rows that count for and against each. */
  private readonly covers = new Map<number, { sum: number; adds: Set<number>; less: Set<number> }[]>();
  private readonly valueCount: number;

  constructor({ rows, covers, spreads, posts }: Model) {
    this.valueCount = posts.length;
    const sets = new Map<number[] | undefined, Set<number>>();
    const setOf = (members?: number[]): Set<number> => remember(sets, members, () => new Set(members));
    this.all = covers.map(({ day, value, rows, less, bounds }, sum) => {
      const here = remember(this.covers, day * posts.length + value, () => []);
      here.push({ sum, adds: setOf(rows), less: setOf(less) });
      return { bounds, step: 1 };
    });
    const count = (tally: Tally, sum: Sum): Count => ({ tally, sum: this.all.push(sum) - 1 });
    this.shared = rows.map(() => []);
    this.sharings = spreads.map(({ price, members }) => {
      const first = this.all.length;
      for (const { row, tally, weight } of members) {
        const bounds = (['over', 'under'] as const).map((side) => ({ side, at: 0, price: price * weight }));
        this.shared[row]!.push(count(rows[row]!.tallies[tally]!, { bounds, step: 1 }));
      }
      return { first, members };
    });
    this.bounded = rows.map(({ tallies }) =>
      tallies
        .filter(({ bounds }) => bounds.length > 0)
        .map((tally) => count(tally, { bounds: reachableBounds(tally), step: stepOf(tally) })),
    );
  }

  /** What a row's day adds to the covers. */
  coversOf(row: number, day: number, value: number): Term[] {
    const terms: Term[] = [];
    for (const { sum, adds, less } of this.covers.get(day * this.valueCount + value) ?? []) {
      const amount = Number(adds.has(row)) - Number(less.has(row));
      if (amount !== 0) terms.push([sum, amount]);
    }
    return terms;
  }

  /** What a row's days add to the spreads and to those of its tallies that are `priced`. */
  talliesOf(row: number, priced: Count[]): (day: number, label: Label) => Term[] {
    const counts = [...priced, ...this.shared[row]!];
    const known = new Map<Label, Term[]>();
    let last = 0;
    return (day, label) => {
      if (day !== last && counts.some(({ tally }) => addsOn(tally, day) !== addsOn(tally, last)))
        known.clear();
      last = day;
      return remember(known, label, () =>
        counts.flatMap(({ tally, sum }): Term[] => {
          const amount = amountOf(tally, day, label.value, label.marks);
          return amount === 0 ? [] : [[sum, amount / this.all[sum]!.step]];
        }),
      );
    };
  }
}

/** Hard bounds moved in to sums that shifts can really make: 17½ shifts' worth of minutes allows only 17. */
function reachableBounds({ adds, bounds }: Tally): Bound[] {
  const grain = 'mark' in adds ? 1 : commonDivisor([...new Set(adds)].flatMap((table) => [...table])) || 1;
  return bounds.map((bound) => {
    const round = bound.side === 'over' ? Math.floor : Math.ceil;
    return bound.price === HARD ? { ...bound, at: grain * round(bound.at / grain) } : bound;
  });
}

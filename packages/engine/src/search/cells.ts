import { type CellPrice, FREE, HARD, type Model, remember } from '@turnario/roster/model';
import { type Lists, packLists } from './arrays.ts';

/** The prices and bans that some cells share, by value. */
interface Tariff {
  costs: number[];
  bans: number[];
  next: Map<Int32Array, Map<number, Tariff>>;
}

/** What each value costs in each cell, and which values the search may try there. */
export class Cells {
  /** By cell: which of the distinct tariffs it has. */
  readonly tariffs: Int32Array;
  /** At `tariff * valueCount + value`; infinite for a value that the search never tries. */
  readonly costs: Float64Array;
  /** By tariff: the values worth trying. */
  readonly choices: Lists;
  /** By tariff: its cheapest choice. */
  private readonly cheapestValues: Int32Array;
  /** Bans that no choice escapes, as when two locks clash. */
  readonly unavoidable: number = 0;
  private readonly valueCount: number;

  constructor(model: Model) {
    const valueCount = (this.valueCount = model.posts.length);
    const zeros = Array<number>(valueCount).fill(0);
    const untouched: Tariff = { costs: zeros, bans: zeros, next: new Map() };
    const known = new Map<Tariff, Map<number, { index: number; bans: number }>>();
    const tables: number[][] = [];
    this.tariffs = new Int32Array(model.rows.length * model.dayCount);

    for (const [r, { cells, fixed }] of model.rows.entries()) {
      const byDay = Array<Tariff>(model.dayCount).fill(untouched);
      for (const price of cells)
        for (let day = price.from; day <= price.to; day++) byDay[day] = plus(byDay[day]!, price);
      for (const [day, tariff] of byDay.entries()) {
        const only = fixed[day]!;
        const byFixed = remember(known, tariff, () => new Map());
        const { index, bans } = remember(byFixed, only, () => {
          const bans = only === FREE ? Math.min(...tariff.bans) : tariff.bans[only]!;
          const isTried = (value: number): boolean =>
            only === FREE ? tariff.bans[value] === bans : value === only;
          return {
            index: tables.push(tariff.costs.map((cost, value) => (isTried(value) ? cost : Infinity))) - 1,
            bans,
          };
        });
        this.tariffs[r * model.dayCount + day] = index;
        this.unavoidable += bans;
      }
    }
    this.costs = Float64Array.from(tables.flat());
    this.cheapestValues = Int32Array.from(tables, (costs) => costs.indexOf(Math.min(...costs)));
    this.choices = packLists(tables.length, (add) => {
      tables.forEach((costs, tariff) =>
        costs.forEach((cost, value) => cost < Infinity && add(tariff, value)),
      );
    });
  }

  cost(cell: number, value: number): number {
    return this.costs[this.tariffs[cell]! * this.valueCount + value]!;
  }

  isCostly(cell: number, value: number): boolean {
    return this.cost(cell, value) > this.cost(cell, this.cheapest(cell));
  }

  cheapest(cell: number): number {
    return this.cheapestValues[this.tariffs[cell]!]!;
  }

  choiceCount(cell: number): number {
    const tariff = this.tariffs[cell]!;
    return this.choices.starts[tariff + 1]! - this.choices.starts[tariff]!;
  }

  choice(cell: number, nth: number): number {
    return this.choices.items[this.choices.starts[this.tariffs[cell]!]! + nth]!;
  }
}

function plus(tariff: Tariff, { units, price }: CellPrice): Tariff {
  const byPrice = remember(tariff.next, units, () => new Map());
  return remember(byPrice, price, () => ({
    costs: price === HARD ? tariff.costs : tariff.costs.map((cost, value) => cost + price * units[value]!),
    bans: price === HARD ? tariff.bans.map((bans, value) => bans + units[value]!) : tariff.bans,
    next: new Map(),
  }));
}

import { cellsOf, type Grid, type Model, rowMarks, type Tally, tallySum } from '@turnario/roster/model';
import { Changes, type Lists, numbering, packLists } from './arrays.ts';
import type { Faults } from './faults.ts';
import { Limits } from './limits.ts';
import { Spreads } from './spreads.ts';

/** The most that one shift usually adds to a tally. */
export function stepOf({ adds }: Tally): number {
  if ('mark' in adds) return 1;
  let step = 1;
  for (const table of new Set(adds)) for (const amount of table) step = Math.max(step, amount);
  return step;
}

/** What a day with this value and these marks adds to a tally. */
export function amountOf({ from, to, adds }: Tally, day: number, value: number, marks: number): number {
  if (day < from || day > to) return 0;
  return 'mark' in adds ? Number((marks & adds.mark) !== 0) : adds[day - from]![value]!;
}

/** The same thing on any two days that a tally counts alike. */
export const addsOn = ({ from, to, adds }: Tally, day: number): unknown =>
  day < from || day > to ? undefined : 'mark' in adds ? adds : adds[day - from];

/** Every row's sums (hours, nights, weekends…), kept up to date a cell at a time. */
export class Tallies {
  readonly spreads: Spreads;
  readonly changes: Changes;
  /** The marks that some tally counts. */
  readonly countedMarks: number = 0;
  /** The change in cost of the move last weighed, without penalties. */
  costChange = 0;
  private readonly sums: Int32Array;
  private readonly costs: Float64Array;
  private readonly points: Int32Array;
  private readonly rowOf: Int32Array;
  private readonly limits: Limits;
  /** By cell: pairs of a tally and the offset in `adds` of what each value adds to it. */
  private readonly byValue: Lists;
  private readonly adds: Int32Array;
  /** By cell: pairs of a tally and the mark that it counts. */
  private readonly byMark: Lists;

  constructor(
    private readonly model: Model,
    private readonly faults: Faults,
  ) {
    const all = model.rows.flatMap(({ tallies }, row) =>
      tallies.map(({ from, to, adds, bounds }) => ({ from, to, adds, bounds, row })),
    );
    const firsts = packLists(model.rows.length, (add) =>
      all.forEach(({ row }, tally) => add(row, tally)),
    ).starts;
    this.spreads = new Spreads(model, all.length, (row, tally) => firsts[row]! + tally);
    this.changes = new Changes(all.length);
    this.sums = new Int32Array(all.length);
    this.costs = new Float64Array(all.length);
    this.points = new Int32Array(all.length);
    this.rowOf = Int32Array.from(all, ({ row }) => row);
    this.limits = new Limits(all.map((tally) => ({ bounds: tally.bounds, step: stepOf(tally) })));

    const tables = numbering<Int32Array>();
    const isEmpty: boolean[] = [];
    const byCell = (second: (adds: Tally['adds'], nth: number) => number | undefined): Lists =>
      packLists(model.rows.length * model.dayCount, (add) => {
        all.forEach(({ row, from, to, adds }, tally) => {
          for (let day = from; day <= to; day++) {
            const item = second(adds, day - from);
            if (item === undefined) continue;
            add(row * model.dayCount + day, tally);
            add(row * model.dayCount + day, item);
          }
        });
      });
    this.byMark = byCell((adds) => ('mark' in adds ? adds.mark : undefined));
    this.byValue = byCell((adds, nth) => {
      if ('mark' in adds) return undefined;
      const table = tables.numberOf(adds[nth]!);
      isEmpty[table] ??= !adds[nth]!.some(Boolean);
      return isEmpty[table] ? undefined : table * model.posts.length;
    });
    this.adds = Int32Array.from(tables.keys.flatMap((table) => [...table]));
    for (const { adds } of all) if ('mark' in adds) this.countedMarks |= adds.mark;
  }

  /** Starts again from a grid, and returns the cost. */
  load(grid: Grid): number {
    let cost = 0;
    let index = 0;
    this.model.rows.forEach((row, r) => {
      const cells = cellsOf(this.model, grid, r);
      const marks = rowMarks(this.model, row, cells);
      for (const tally of row.tallies) {
        const sum = (this.sums[index] = tallySum(tally, cells, marks));
        cost += this.costs[index] = this.limits.cost(index, sum);
        this.faults.add(r, (this.points[index] = this.limits.points(index, sum)));
        index++;
      }
    });
    return cost + this.spreads.load(this.sums);
  }

  noteValue(cell: number, before: number, after: number): void {
    const { starts, items } = this.byValue;
    for (let at = starts[cell]!, end = starts[cell + 1]!; at < end; at += 2) {
      const amount = this.adds[items[at + 1]! + after]! - this.adds[items[at + 1]! + before]!;
      if (amount !== 0) this.changes.add(items[at]!, amount);
    }
  }

  noteMarks(cell: number, before: number, after: number): void {
    const { starts, items } = this.byMark;
    for (let at = starts[cell]!, end = starts[cell + 1]!; at < end; at += 2) {
      this.changes.add(
        items[at]!,
        Number((after & items[at + 1]!) !== 0) - Number((before & items[at + 1]!) !== 0),
      );
    }
  }

  /** The change in cost and penalties, spreads aside, from what has been noted. */
  weigh(): number {
    const { changes, limits } = this;
    let cost = 0;
    let penalty = 0;
    for (let i = 0; i < changes.size; i++) {
      const tally = changes.touched[i]!;
      if (changes.amounts[tally] === 0) continue;
      const sum = this.sums[tally]! + changes.amounts[tally]!;
      cost += limits.cost(tally, sum) - this.costs[tally]!;
      penalty += (limits.points(tally, sum) - this.points[tally]!) * this.faults.weights[this.rowOf[tally]!]!;
    }
    this.costChange = cost;
    return cost + penalty;
  }

  priceOf(tally: number, amount: number, aversion: number): number {
    const sum = this.sums[tally]! + amount;
    const penalty = this.limits.points(tally, sum) * this.faults.weights[this.rowOf[tally]!]!;
    return this.limits.cost(tally, sum) + penalty + this.spreads.priceOf(tally, sum, aversion);
  }

  commit(): void {
    const { changes, limits } = this;
    for (let i = 0; i < changes.size; i++) {
      const tally = changes.touched[i]!;
      if (changes.amounts[tally] === 0) continue;
      const sum = (this.sums[tally]! += changes.amounts[tally]!);
      const points = limits.points(tally, sum);
      this.faults.add(this.rowOf[tally]!, points - this.points[tally]!);
      this.points[tally] = points;
      this.costs[tally] = limits.cost(tally, sum);
    }
    this.spreads.commit();
  }
}

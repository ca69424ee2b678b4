import type { Grid, Model } from '@turnario/roster/model';
import { Changes, IndexSet, type Lists, numbering, packLists } from './arrays.ts';
import { Faults } from './faults.ts';
import { Limits } from './limits.ts';

/** The people on each demand line, kept up to date a cell at a time. */
export class Covers {
  readonly faults: Faults;
  readonly changes: Changes;
  /** The covers that are broken or pay a price. */
  readonly unmet: IndexSet;
  /** The change in cost of the move last weighed, without penalties. */
  costChange = 0;
  /** By row: rows of one kind count for the same lines. */
  readonly kinds: Int32Array;
  private readonly counts: Int32Array;
  private readonly costs: Float64Array;
  private readonly limits: Limits;
  /** At `(kind * dayCount + day) * valueCount + value`: the covers that the cell then counts for. */
  private readonly counted: Lists;
  /** The same for the covers that it counts against, in a model that has any. */
  private readonly against: Lists | undefined;
  /** By cover: its rows that count minus one. Counts and bounds are both raised by this, to stay at 0 or above. */
  private readonly lifts: Int32Array;
  private readonly dayCount: number;
  private readonly valueCount: number;

  constructor({ rows, covers, dayCount, posts }: Model) {
    this.dayCount = dayCount;
    this.valueCount = posts.length;
    this.faults = new Faults(covers.map(({ line }) => line));
    this.changes = new Changes(covers.length);
    this.unmet = new IndexSet(covers.length);
    this.counts = new Int32Array(covers.length);
    this.costs = new Float64Array(covers.length);
    this.lifts = Int32Array.from(covers, ({ less }) => less?.length ?? 0);
    this.limits = new Limits(
      covers.map(({ bounds, less }) => ({
        bounds: less ? bounds.map((bound) => ({ ...bound, at: bound.at + less.length })) : bounds,
        step: 1,
      })),
    );

    const groups = [...new Set(covers.flatMap(({ rows, less }) => (less ? [rows, less] : [rows])))];
    const memberships = rows.map(() => '');
    groups.forEach((members, group) => members.forEach((row) => (memberships[row] += ` ${group}`)));
    const kinds = numbering<string>();
    this.kinds = Int32Array.from(memberships, kinds.numberOf);
    const kindsIn = new Map(
      groups.map((members) => [members, new Set(members.map((row) => this.kinds[row]!))]),
    );
    const listsOf = (side: 'rows' | 'less'): Lists =>
      packLists(kinds.keys.length * dayCount * posts.length, (add) => {
        covers.forEach(({ [side]: members, day, value }, cover) => {
          for (const kind of members ? kindsIn.get(members)! : [])
            add((kind * dayCount + day) * posts.length + value, cover);
        });
      });
    this.counted = listsOf('rows');
    this.against = covers.some(({ less }) => less) ? listsOf('less') : undefined;
  }

  /** Starts again from a grid, and returns the cost. */
  load(grid: Grid): number {
    this.changes.clear();
    this.counts.set(this.lifts);
    this.counts.forEach((_, cover) => this.changes.add(cover, 0));
    grid.forEach((value, cell) =>
      this.note(Math.floor(cell / this.dayCount), cell % this.dayCount, value, 1),
    );
    this.commit();
    return this.costs.reduce((sum, cost) => sum + cost, 0);
  }

  /** Notes that a row takes (1) or leaves (−1) a value on a day. */
  note(row: number, day: number, value: number, amount: number): void {
    const { starts, items } = this.counted;
    const list = (this.kinds[row]! * this.dayCount + day) * this.valueCount + value;
    for (let at = starts[list]!, end = starts[list + 1]!; at < end; at++)
      this.changes.add(items[at]!, amount);
    const { against } = this;
    if (!against) return;
    for (let at = against.starts[list]!; at < against.starts[list + 1]!; at++)
      this.changes.add(against.items[at]!, -amount);
  }

  /** Whether a row can take (1) or leave (−1) a value on a day, by itself, and no line be the worse for it. */
  allows(row: number, day: number, value: number, amount: number): boolean {
    const list = (this.kinds[row]! * this.dayCount + day) * this.valueCount + value;
    return (
      this.bears(this.counted, list, amount) && (!this.against || this.bears(this.against, list, -amount))
    );
  }

  private bears({ starts, items }: Lists, list: number, amount: number): boolean {
    for (let at = starts[list]!, end = starts[list + 1]!; at < end; at++) {
      const cover = items[at]!;
      if (this.limits.points(cover, this.counts[cover]! + amount) > this.faults.points[cover]!) return false;
    }
    return true;
  }

  /** The change in cost and penalties if, on one day, `row` gave a value to `other` and took one. */
  costOfSwap(row: number, other: number, day: number, given: number, taken: number): number {
    this.changes.clear();
    this.note(row, day, given, -1);
    this.note(row, day, taken, 1);
    this.note(other, day, taken, -1);
    this.note(other, day, given, 1);
    return this.weigh();
  }

  /** The change in cost and penalties from what has been noted. */
  weigh(): number {
    const { changes, limits, faults } = this;
    let cost = 0;
    let penalty = 0;
    for (let i = 0; i < changes.size; i++) {
      const cover = changes.touched[i]!;
      if (changes.amounts[cover] === 0) continue;
      const count = this.counts[cover]! + changes.amounts[cover]!;
      cost += limits.cost(cover, count) - this.costs[cover]!;
      penalty += (limits.points(cover, count) - faults.points[cover]!) * faults.weights[cover]!;
    }
    this.costChange = cost;
    return cost + penalty;
  }

  commit(): void {
    const { changes, limits, faults } = this;
    for (let i = 0; i < changes.size; i++) {
      const cover = changes.touched[i]!;
      const count = (this.counts[cover]! += changes.amounts[cover]!);
      this.costs[cover] = limits.cost(cover, count);
      faults.add(cover, limits.points(cover, count) - faults.points[cover]!);
      this.unmet.put(cover, faults.points[cover]! > 0 || this.costs[cover] > 0);
    }
  }
}

import type { Model } from '@turnario/roster/model';
import type { Neighbours } from './neighbours.ts';
import type { Random } from './random.ts';
import type { Score } from './score.ts';
import { Stakes } from './stakes.ts';

/** The days looked at in one go, and the most seams that a block may span. */
const WINDOW = 32;
const MOST_PIECES = 3;
const MOST_LOTS = 64;
/** For each of the two: the days tried for a change of their own, and the most changes kept. */
const CHANGE_TRIES = 16;
const MOST_CHANGES = 4;
/** Stands for a banned day's price, since differences of infinite sums are not numbers. */
const PROHIBITIVE = 1e9;
/** By side: tells the second person's keys from the first's. */
const SIDE_FACTORS = Int32Array.of(1, 0x9e3779b1);

/**
 * What two colleagues could put into one trade: blocks of days to exchange, and then days that either could change
 * alone. Of the lots that do the same to their stakes, only one is kept. Lot 0 is empty.
 */
export class Lots {
  count = 0;
  firstChange = 0;
  readonly stakes: Stakes;
  /** By lot: the days that it needs to itself, the last excluded. A change is on the middle one of three. */
  readonly froms = new Int32Array(MOST_LOTS);
  readonly ends = new Int32Array(MOST_LOTS);
  /** By lot: about what it costs, stakes aside, and the hash of its `amounts`. */
  readonly costs = new Float64Array(MOST_LOTS);
  readonly keys = new Int32Array(MOST_LOTS);
  /** At `lot * span + nth`: what it adds to each stake of the first person, and then of the second. */
  readonly amounts: Int32Array;
  readonly span: number;
  /** By change: whose it is, and the new value. */
  readonly rows = new Int32Array(MOST_LOTS);
  readonly values = new Int32Array(MOST_LOTS);
  private readonly ranks = new Float64Array(MOST_LOTS);
  /** By seam: its day and cost, and the cost, key and amounts of exchanging all the days before it. */
  private readonly seamDays = new Int32Array(WINDOW + 1);
  private readonly seamCosts = new Float64Array(WINDOW + 1);
  private readonly costsTo = new Float64Array(WINDOW + 1);
  private readonly keysTo = new Int32Array(WINDOW + 1);
  private readonly amountsTo: Int32Array;
  private readonly dayCount: number;

  constructor(
    model: Model,
    private readonly score: Score,
    private readonly near: Neighbours,
    private readonly random: Random,
  ) {
    this.dayCount = model.dayCount;
    this.stakes = new Stakes(model);
    this.span = 2 * this.stakes.width;
    this.amounts = new Int32Array(MOST_LOTS * this.span);
    this.amountsTo = new Int32Array((WINDOW + 2) * this.span);
  }

  /** Lists the lots round a day. No seam costs more than `seamLimit`, and no lot more than two such. */
  find(row: number, other: number, day: number, seamLimit: number, temperature: number): void {
    const { firstDay, lastDay } = this.near;
    const from = Math.max(firstDay, Math.min(day - WINDOW / 2, lastDay + 1 - WINDOW));
    const end = Math.min(lastDay + 1, from + WINDOW);
    this.count = 1;
    this.addBlocks(this.findSeams(row, other, from, end, seamLimit), 2 * seamLimit, temperature);
    this.firstChange = this.count;
    this.addChanges(row, 0, from, end, 2 * seamLimit);
    this.addChanges(other, 1, from, end, 2 * seamLimit);
  }

  /** Finds the days from which each could go on as the other, and says how many there are. */
  private findSeams(row: number, other: number, from: number, end: number, limit: number): number {
    const { grid, cells, covers, sequences } = this.score;
    const { amountsTo, span, stakes } = this;
    const keepsCover = covers.kinds[row] === covers.kinds[other];
    let count = 0;
    let cost = 0;
    let key = 0;
    for (let nth = 0; nth < span; nth++) amountsTo[nth] = 0;
    for (let day = from; day <= end; day++) {
      const mine = row * this.dayCount + day;
      const theirs = other * this.dayCount + day;
      if (day < end && grid[mine] === grid[theirs]) continue;
      const seam = sequences.costOfSeam(row, other, day, limit);
      if (seam <= limit) {
        this.seamDays[count] = day;
        this.seamCosts[count] = seam;
        this.costsTo[count] = cost;
        this.keysTo[count++] = key;
        for (let at = count * span; at < (count + 1) * span; at++) amountsTo[at] = amountsTo[at - span]!;
      }
      if (day === end) break;

      const given = grid[mine]!;
      const taken = grid[theirs]!;
      const before = cells.cost(mine, given) + cells.cost(theirs, taken);
      cost += Math.min(PROHIBITIVE, cells.cost(mine, taken) + cells.cost(theirs, given) - before);
      if (!keepsCover) cost += covers.costOfSwap(row, other, day, given, taken);
      key = (key + this.keyOf(mine, given, taken, 0) + this.keyOf(theirs, taken, given, 1)) | 0;
      stakes.add(mine, given, taken, amountsTo, count * span);
      stakes.add(theirs, taken, given, amountsTo, count * span + stakes.width);
    }
    return count;
  }

  private addBlocks(seamCount: number, limit: number, temperature: number): void {
    const { seamCosts, costsTo, keysTo, amountsTo, amounts, ranks, span } = this;
    for (let from = 0; from < seamCount; from++) {
      for (let to = from + 1; to < seamCount && to <= from + MOST_PIECES; to++) {
        const cost = costsTo[to]! - costsTo[from]! + seamCosts[from]! + seamCosts[to]!;
        if (cost > limit) continue;
        const key = (keysTo[to]! - keysTo[from]!) | 0;
        const rank = cost - temperature * this.random.luck();
        const lot = this.placeOf(key, 1);
        if (lot === MOST_LOTS || (lot < this.count && rank >= ranks[lot]!)) continue;
        if (lot === this.count) {
          this.keys[this.count++] = key;
          for (let nth = 0; nth < span; nth++)
            amounts[lot * span + nth] = amountsTo[to * span + nth]! - amountsTo[from * span + nth]!;
        }
        ranks[lot] = rank;
        this.costs[lot] = cost;
        this.froms[lot] = this.seamDays[from]!;
        this.ends[lot] = this.seamDays[to]!;
      }
    }
  }

  /** Changes that demand leaves free. Without them, the hours that the two work between them could never move. */
  private addChanges(row: number, side: number, from: number, end: number, limit: number): void {
    const { grid, cells, covers, sequences } = this.score;
    const { amounts, span, stakes } = this;
    const most = Math.min(MOST_LOTS, this.count + MOST_CHANGES);
    let day = from + this.random.below(end - from);
    for (let tries = 0; tries < CHANGE_TRIES && this.count < most; tries++) {
      if (++day === end) day = from;
      const cell = row * this.dayCount + day;
      const old = grid[cell]!;
      if (!covers.allows(row, day, old, -1)) continue;
      const value = this.near.value(row, cell);
      const key = this.keyOf(cell, old, value, side);
      if (key === 0 || this.placeOf(key, this.firstChange) < this.count) continue;
      let cost = cells.cost(cell, value) - cells.cost(cell, old);
      if (cost > limit || !covers.allows(row, day, value, 1)) continue;
      if ((cost += sequences.costOfChange(row, day, value, limit)) > limit) continue;

      const lot = this.count++;
      this.keys[lot] = key;
      this.costs[lot] = cost;
      this.froms[lot] = day - 1;
      this.ends[lot] = day + 2;
      this.rows[lot] = row;
      this.values[lot] = value;
      for (let nth = 0; nth < span; nth++) amounts[lot * span + nth] = 0;
      stakes.add(cell, old, value, amounts, lot * span + side * stakes.width);
    }
  }

  private keyOf(cell: number, before: number, after: number, side: number): number {
    return Math.imul(this.stakes.keyOf(cell, before, after), SIDE_FACTORS[side]!);
  }

  /** The lot from `first` on that has this key, or else `count`. */
  private placeOf(key: number, first: number): number {
    let lot = first;
    while (lot < this.count && this.keys[lot] !== key) lot++;
    return lot;
  }
}

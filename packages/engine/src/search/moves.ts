import type { Model } from '@turnario/roster/model';
import { Barter } from './barter.ts';
import type { Neighbours } from './neighbours.ts';
import type { Leg } from './protocol.ts';
import type { Random } from './random.ts';
import type { Score } from './score.ts';

const LONGEST_BLOCK = 7;
/** How many days a move looks on for a seam, or for a cell that demand leaves free. */
const TRIES = 4;

const TRADE = 0;
const TRADE_TWICE = 1;
const TRADE_ON = 2;
const TRADE_AND_CHANGE = 3;
const CHANGE = 4;
const CHANGE_TWICE = 5;
const SWAP_OWN_DAYS = 6;
const ROTATE = 7;
const UNDO = 8;
const HAND_OVER = 9;
const MEND = 10;
const BARTER = 11;
/** A barter takes about as long as this many other moves. */
const BARTER_EFFORT = 10;

const mixOf = (shares: number[]): Int32Array =>
  Int32Array.from(shares.flatMap((share, kind) => Array<number>(share).fill(kind)));
/** How often each kind is tried, in the order above; and how many moves in 64 start from a costly cell. */
const HASTY = { kinds: mixOf([6, 5, 1, 2, 1, 1, 1, 1, 0, 0, 1, 0]), costlyShare: 4 };
const WIDE = { kinds: mixOf([2, 0, 1, 1, 1, 1, 2, 1, 0, 0, 1, 4]), costlyShare: 4 };
const LOCAL = { kinds: mixOf([2, 1, 1, 1, 2, 1, 1, 1, 2, 5, 6, 0]), costlyShare: 56 };

/** The ways to change a roster a little. Each fills the score's move, and says whether it could be made. */
export class Moves {
  /** Two rows are not joined at a seam that costs more than this by itself. */
  seamLimit = Infinity;
  /** How many steps the last move counts for. */
  effort = 1;
  private mix = WIDE;
  /** Made on first use, which most repairs never get to. */
  private barter: Barter | undefined;
  private readonly dayCount: number;

  constructor(
    private readonly model: Model,
    private readonly score: Score,
    private readonly near: Neighbours,
    private readonly random: Random,
  ) {
    this.dayCount = model.dayCount;
  }

  focus({ isLocal, style }: Pick<Leg, 'isLocal' | 'style'>): void {
    this.mix = isLocal ? LOCAL : style === 'hasty' ? HASTY : WIDE;
  }

  /** `limit` is the most that the move may cost, and still be taken. */
  propose(temperature: number, limit: number): boolean {
    const { move } = this.score;
    move.clear();
    const cell = this.near.cell(this.mix.costlyShare);
    const row = (cell / this.dayCount) | 0;
    const day = cell - row * this.dayCount;
    const kind = this.random.pick(this.mix.kinds);
    this.effort = kind === BARTER ? BARTER_EFFORT : 1;
    if (kind !== BARTER) return this.fill(kind, row, day) && move.rowCount > 0;
    this.barter ??= new Barter(this.model, this.score, this.near, this.random);
    return this.barter.propose(row, this.near.partner(row), day, this.seamLimit, temperature, limit);
  }

  private fill(kind: number, row: number, day: number): boolean {
    const { near } = this;
    if (kind <= TRADE_AND_CHANGE) {
      const other = near.partner(row);
      if (!this.trade(row, other, day)) return false;
      if (kind === TRADE) return true;
      // A second step can give back the hours or the night that the first one moved.
      const second = near.dayNear(day);
      if (kind === TRADE_TWICE) return this.trade(row, other, second);
      return kind === TRADE_ON ? this.trade(row, near.partner(row), second) : this.changeFreely(row, second);
    }
    switch (kind) {
      case CHANGE:
        return this.change(row, day);
      case CHANGE_TWICE:
        return this.change(row, day) && this.changeFreely(row, near.anyDay());
      case SWAP_OWN_DAYS:
        return this.swapOwnDays(row, day, this.random.below(2) ? near.dayNear(day) : near.anyDay());
      case ROTATE:
        return this.rotate(row, near.partner(row), near.partner(row), day);
      case UNDO:
        return this.undo(row, day);
      case HAND_OVER:
        return this.handOver(row, near.partner(row), day);
      default:
        return this.mend();
    }
  }

  /** Two people exchange a block of days around `day`, cut where their rows join well. */
  private trade(row: number, other: number, day: number): boolean {
    const { grid, move } = this.score;
    const { firstDay, lastDay } = this.near;
    const mine = row * this.dayCount;
    const theirs = other * this.dayCount;
    if (row === other) return false;
    while (grid[mine + day] === grid[theirs + day]) if (++day > lastDay) return false;
    let from = day;
    while (!this.isSeam(row, other, from)) if (--from < firstDay || day - from > TRIES) return false;
    const length = Math.min(this.random.below(LONGEST_BLOCK), this.random.below(LONGEST_BLOCK));
    let to = Math.min(lastDay, day + length);
    for (let tries = 0; !this.isSeam(row, other, to + 1); tries++)
      if (++to > lastDay || tries > TRIES) return false;
    return move.exchange(row, other, from, to + 1);
  }

  private isSeam(row: number, other: number, day: number): boolean {
    if (day === this.dayCount) return true;
    const { grid, sequences } = this.score;
    return (
      sequences.costOfNext(row, day, grid[other * this.dayCount + day]!) <= this.seamLimit &&
      sequences.costOfNext(other, day, grid[row * this.dayCount + day]!) <= this.seamLimit
    );
  }

  /** Three people pass a few days round. */
  private rotate(first: number, second: number, third: number, day: number): boolean {
    const { grid, move } = this.score;
    if (first === second || first === third || second === third) return false;
    for (let at = Math.min(this.near.lastDay, day + this.random.below(3)); at >= day; at--) {
      if (!move.set(first, at, grid[second * this.dayCount + at]!)) return false;
      if (!move.set(second, at, grid[third * this.dayCount + at]!)) return false;
      if (!move.set(third, at, grid[first * this.dayCount + at]!)) return false;
    }
    return true;
  }

  private swapOwnDays(row: number, day: number, other: number): boolean {
    const { grid, move } = this.score;
    const mine = row * this.dayCount;
    return move.set(row, day, grid[mine + other]!) && move.set(row, other, grid[mine + day]!);
  }

  private change(row: number, day: number): boolean {
    return this.score.move.set(row, day, this.near.value(row, row * this.dayCount + day));
  }

  /** Changes the first cell from `day` on that demand leaves free to change. */
  private changeFreely(row: number, day: number): boolean {
    const { grid, move, covers } = this.score;
    for (let tries = 0; tries < TRIES && day <= this.near.lastDay; tries++, day++) {
      const cell = row * this.dayCount + day;
      if (!covers.allows(row, day, grid[cell]!, -1)) continue;
      const value = this.near.value(row, cell);
      if (value !== grid[cell] && covers.allows(row, day, value, 1)) return move.set(row, day, value);
    }
    return false;
  }

  /** Puts a cell, and often its costly neighbours, back to the cheapest value: in a recalculation, the previous one. */
  private undo(row: number, day: number): boolean {
    const { grid, move, cells } = this.score;
    const reach = this.random.below(4);
    for (let at = Math.max(0, day - reach); at <= Math.min(this.near.lastDay, day + reach); at++) {
      const cell = row * this.dayCount + at;
      if (cells.isCostly(cell, grid[cell]!) && !move.set(row, at, cells.cheapest(cell))) return false;
    }
    return true;
  }

  /** Someone else takes a shift that was added to a row. */
  private handOver(row: number, other: number, day: number): boolean {
    const value = this.score.grid[row * this.dayCount + day]!;
    return (
      row !== other &&
      this.undo(row, day) &&
      this.score.move.set(other, day, value) &&
      this.makeRoom(other, day)
    );
  }

  /** Perhaps changes another of a row's days, to fit what it has just been given on `day`. */
  private makeRoom(row: number, day: number): boolean {
    const { near, random } = this;
    const draw = random.below(8);
    if (draw < 2) return true;
    const other = random.below(2) ? near.dayBeside(day) : near.dayNear(day);
    if (draw < 4) return this.changeFreely(row, other);
    return draw < 6 ? this.trade(row, near.partner(row), other) : this.change(row, other);
  }

  /** Aims at what is broken: a row, or a line that is short or over. */
  private mend(): boolean {
    const { grid, move, covers, rowFaults } = this.score;
    const { near, random } = this;
    const draw = random.below(covers.unmet.size + rowFaults.broken.size);
    if (draw >= covers.unmet.size) {
      return (
        rowFaults.broken.size > 0 &&
        this.fill(random.below(MEND), rowFaults.broken.draw(random), near.anyDay())
      );
    }
    const cover = covers.unmet.draw(random);
    const { day, value } = this.model.covers[cover]!;
    const row = near.rowFor(cover);
    if (row < 0) return false;
    const cell = row * this.dayCount + day;
    if (!move.set(row, day, grid[cell] === value ? near.value(row, cell) : value)) return false;
    return this.makeRoom(row, day);
  }
}

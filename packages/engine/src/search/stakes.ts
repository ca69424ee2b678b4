import { HARD, type Model, OFF, remember, type Tally } from '@turnario/roster/model';
import { numbering } from './arrays.ts';
import { Random } from './random.ts';
import { amountOf } from './tallies.ts';

/** The tallies that nearly any trade disturbs: those with a price, a fair share or a minimum. Caps seldom bind. */
export class Stakes {
  /** The most that any row has. */
  readonly width: number;
  /** At `row * width + nth`: the tally's number among all rows' tallies, or −1. */
  readonly tallies: Int32Array;
  /** By cell: where its values start in `keys`, and at `width` times that in `amounts`. */
  private readonly offsets: Int32Array;
  private readonly amounts: Int32Array;
  /** A hash of a value's amounts, such that the hash of a sum is the sum of the hashes. */
  private readonly keys: Int32Array;

  constructor({ rows, spreads, dayCount, posts }: Model) {
    const shared = new Set(
      spreads.flatMap(({ members }) => members.map((m) => rows[m.row]!.tallies[m.tally])),
    );
    const isAtStake = (tally: Tally): boolean =>
      shared.has(tally) || tally.bounds.some(({ price, side }) => price !== HARD || side === 'under');
    const width = (this.width = rows.reduce(
      (most, { tallies }) => Math.max(most, tallies.filter(isAtStake).length),
      0,
    ));
    this.tallies = new Int32Array(rows.length * width).fill(-1);
    this.offsets = new Int32Array(rows.length * dayCount);

    const random = new Random(0);
    const factors = Array.from({ length: width }, () => 2 * random.bits() + 1);
    const tables = numbering<Int32Array>();
    const known = new Map<string, number>();
    const amounts: number[] = [];
    const keys: number[] = [];
    let first = 0;
    rows.forEach(({ tallies, marks }, row) => {
      const own = tallies.filter(isAtStake);
      own.forEach((tally, nth) => (this.tallies[row * width + nth] = first + tallies.indexOf(tally)));
      first += tallies.length;
      for (let day = 0; day < dayCount; day++) {
        let name = '';
        for (const { from, to, adds } of own) {
          if (day < from || day > to) name += ' ';
          else if ('mark' in adds) name += ` ${tables.numberOf(marks[day]!)}&${adds.mark}`;
          else name += ` ${tables.numberOf(adds[day - from]!)}`;
        }
        this.offsets[row * dayCount + day] = remember(known, name, () => {
          for (const value of posts.keys()) {
            const added = factors.map((_, nth) =>
              own[nth] ? amountOf(own[nth], day, value, marks[day]![OFF * posts.length + value]!) : 0,
            );
            amounts.push(...added);
            keys.push(added.reduce((key, amount, nth) => (key + Math.imul(amount, factors[nth]!)) | 0, 0));
          }
          return keys.length - posts.length;
        });
      }
    });
    this.amounts = Int32Array.from(amounts);
    this.keys = Int32Array.from(keys);
  }

  /** Adds what changing a cell does to each of its row's stakes to `sums`, from `at` on. Yesterday is taken as off. */
  add(cell: number, before: number, after: number, sums: Int32Array, at: number): void {
    const { amounts, width } = this;
    const lost = (this.offsets[cell]! + before) * width;
    const gained = (this.offsets[cell]! + after) * width;
    for (let nth = 0; nth < width; nth++) sums[at + nth]! += amounts[gained + nth]! - amounts[lost + nth]!;
  }

  /** The hash of what `add` would add. */
  keyOf(cell: number, before: number, after: number): number {
    return (this.keys[this.offsets[cell]! + after]! - this.keys[this.offsets[cell]! + before]!) | 0;
  }
}

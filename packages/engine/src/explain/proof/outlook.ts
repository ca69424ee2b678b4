import { type Model, OFF, type Pattern, type Row, type Tally } from '@turnario/roster/model';
import { choicesOf } from '../../cp-sat/choices.ts';
import { isHard } from './clauses.ts';

/** A tally with a hard upper bound. */
export interface Cap {
  tally: Tally;
  at: number;
}

const DAY_BEFORE = [OFF];
const [UNASKED, YES, NO] = [0, 1, 2];

/** What one person can still do, judged by their own hard statements alone. It errs only towards "can". */
export class Outlook {
  /** By day: the values that no ban rules out. */
  readonly choices: number[][];
  readonly caps: Cap[] = [];
  private readonly patterns: Pattern[];
  private readonly values: number;
  private readonly answers: Uint8Array;
  /** By day: the marks that every choice gives it, and those that some choice does. */
  private readonly always: Int32Array;
  private readonly sometimes: Int32Array;
  /** By cap: how much more than the least possible it allows. */
  private room: number[] | undefined;

  constructor(
    model: Model,
    readonly row: Row,
  ) {
    this.choices = choicesOf(model, row);
    this.patterns = row.patterns.filter(isHard);
    this.values = model.posts.length;
    this.answers = new Uint8Array(model.dayCount * this.values);
    this.always = new Int32Array(model.dayCount);
    this.sometimes = new Int32Array(model.dayCount);
    for (const tally of row.tallies) {
      let at = Infinity;
      for (const bound of tally.bounds)
        if (isHard(bound) && bound.side === 'over') at = Math.min(at, bound.at);
      if (at < Infinity) this.caps.push({ tally, at });
    }
  }

  isOpen(day: number, value: number): boolean {
    return this.choices[day]!.includes(value);
  }

  /** False if the value is banned, or breaks a pattern or a cap whatever is chosen on the other days. */
  canTake(day: number, value: number): boolean {
    const at = day * this.values + value;
    if (this.answers[at] === UNASKED)
      this.answers[at] = this.isOpen(day, value) && this.fits(day, value) ? YES : NO;
    return this.answers[at] === YES;
  }

  private fits(day: number, value: number): boolean {
    const room = (this.room ??= this.survey());
    const { choices, caps } = this;
    const values = choices[day]!;
    const next = Math.min(day + 1, choices.length - 1);
    const tight: { tally: Tally; most: number }[] = [];
    for (let nth = 0; nth < caps.length; nth++) {
      const { tally } = caps[nth]!;
      // A cell bears on the marks of two days.
      const added =
        'mark' in tally.adds ? 2 : day >= tally.from ? (tally.adds[day - tally.from]?.[value] ?? 0) : 0;
      if (added > room[nth]!) tight.push({ tally, most: room[nth]! + this.least(tally, day, next) });
    }
    const always = this.always[day]!;
    const sometimes = this.sometimes[day]!;
    const alwaysNext = this.always[next]!;
    const sometimesNext = this.sometimes[next]!;
    choices[day] = [value];
    this.mark(day);
    this.mark(next);
    const fits =
      tight.every(({ tally, most }) => this.least(tally, day, next) <= most) &&
      !this.patterns.some((pattern) => this.isForced(pattern, day));
    choices[day] = values;
    this.always[day] = always;
    this.sometimes[day] = sometimes;
    this.always[next] = alwaysNext;
    this.sometimes[next] = sometimesNext;
    return fits;
  }

  private survey(): number[] {
    for (let day = 0; day < this.choices.length; day++) this.mark(day);
    return this.caps.map(({ tally, at }) => at - this.least(tally, tally.from, tally.to));
  }

  private mark(day: number): void {
    const table = this.row.marks[day]!;
    let always = ~0;
    let sometimes = 0;
    for (const yesterday of this.choices[day - 1] ?? DAY_BEFORE) {
      for (const today of this.choices[day]!) {
        const marks = table[yesterday * this.values + today]!;
        always &= marks;
        sometimes |= marks;
      }
    }
    this.always[day] = always;
    this.sometimes[day] = sometimes;
  }

  /** The least that some days can add to a tally. */
  private least({ adds, from, to }: Tally, first: number, last: number): number {
    let sum = 0;
    for (let day = Math.max(from, first); day <= to && day <= last; day++) {
      if ('mark' in adds) {
        if (this.always[day]! & adds.mark) sum++;
      } else {
        let least = Infinity;
        for (const value of this.choices[day]!) least = Math.min(least, adds[day - from]![value]!);
        if (least < Infinity) sum += least;
      }
    }
    return sum;
  }

  /** Whether too many steps are sure to match in some window that the cell on `day` bears on. */
  private isForced({ steps, most, raised, from, to }: Pattern, day: number): boolean {
    const { length } = steps;
    for (let last = Math.max(from, day); last <= to && last <= day + length; last++) {
      let spare = length - (raised.size > 0 ? (raised.get(last) ?? most) : most);
      for (let i = 0; i < length && spare > 0; i++) {
        const { mark, is } = steps[i]!;
        const on = last - length + 1 + i;
        if (((is ? this.always[on]! : ~this.sometimes[on]!) & mark) === 0) spare--;
      }
      if (spare > 0) return true;
    }
    return false;
  }
}

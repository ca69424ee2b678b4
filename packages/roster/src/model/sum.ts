import type { Day } from '../calendar/days.ts';
import { isOn, type Limits } from '../instance/limits.ts';
import type { HardRule, Term } from '../names.ts';
import { type Bound, HARD, type Priced, type Tally } from './model.ts';

/** A tally, and its position in its row. */
export interface PlacedTally {
  tally: Tally;
  index: number;
}

/** A sum over a period of one employee's days, on which a rule sets limits and prices. */
export class Sum {
  constructor(
    /** Called only once something reads the sum, so that a rule that is off leaves no tally. */
    private readonly place: () => PlacedTally,
    /** What history and frozen days contribute; the tally holds the rest. */
    readonly fixedAmount: number,
    private readonly day: Day,
    private readonly limits: Limits,
  ) {}

  get index(): number {
    return this.place().index;
  }

  /** The past breaks no cap: once the fixed days pass it, only adding to them is a breach. */
  atMost(rule: HardRule, limit: number): this {
    if (limit === Infinity || !isOn(rule, this.limits)) return this;
    return this.bound({ rule, price: HARD }, 'over', Math.max(0, limit - this.fixedAmount));
  }

  /** If the rule has to give way, everyone falls short of `owed` by about the same share of their `whole`. */
  atLeast(rule: HardRule, limit: number, owed: number, whole: number): this {
    const at = limit - this.fixedAmount;
    const shared = { at: owed - this.fixedAmount, whole: Math.max(whole, owed, 1) };
    if (at > 0 && isOn(rule, this.limits))
      this.place().tally.bounds.push({ rule, price: HARD, side: 'under', at, day: this.day, owed: shared });
    return this;
  }

  /** `price` for each unit by which the sum is over or under `limit`. */
  charge(rule: Term, side: Bound['side'], limit: number, price: number): this {
    // On whole numbers, a fractional limit is exactly a blend of its two whole neighbours.
    const at = limit - this.fixedAmount;
    const below = Math.floor(at + 1e-9);
    const fraction = at - below < 1e-9 ? 0 : at - below;
    this.bound({ rule, price: price * (1 - fraction) }, side, below);
    return this.bound({ rule, price: price * fraction }, side, below + 1);
  }

  private bound({ rule, price }: Priced, side: Bound['side'], at: number): this {
    const canBind = side === 'over' || at > 0;
    if (price > 0 && canBind) this.place().tally.bounds.push({ rule, price, side, at, day: this.day });
    return this;
  }
}

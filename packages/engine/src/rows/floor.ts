import type { Model } from '@turnario/roster/model';
import { pricesOf } from '../search/schedule.ts';
import { costGrain } from './divisor.ts';

/** More than rounding can add to a bound, as a share of it. */
const ROUNDING = 1e-9;

/** The highest lower bound that any prices have proven so far. */
export class Floor {
  /** The model's cheapest and dearest usual price. */
  readonly scale: { cheapest: number; dearest: number };
  private readonly grain: number;
  private proven = 0;

  constructor(model: Model) {
    const prices = pricesOf(model).map(({ price }) => price);
    this.scale = { cheapest: Math.min(...prices), dearest: Math.max(...prices) };
    this.grain = costGrain(model);
  }

  /** No legal grid costs less. */
  get bound(): number {
    const { grain } = this;
    const safe = Math.max(0, this.proven - this.errorIn(this.proven));
    return grain > 0 ? grain * Math.ceil(safe / grain) : safe;
  }

  readonly note = (bound: number): void => {
    if (bound > this.proven) this.proven = bound;
  };

  errorIn(cost: number): number {
    return ROUNDING * (cost + this.scale.dearest);
  }
}

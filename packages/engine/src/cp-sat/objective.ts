import { remember, sumOf } from '@turnario/roster/model';
import type { CpModelProto } from 'or-tools-wasm/cp-sat';
import { type Linear, sum, times, valueOf } from './linear.ts';
import { commonScale, isWhole } from './scale.ts';

/** The lowest price becomes at most about this integer, so every price keeps seven digits. */
const PRICE_STEPS = 1e7;
/** CP-SAT refuses an objective that could pass 2^62. */
const MAX_ACTIVITY = 2 ** 60;

/** The objective in whole numbers. Prices are rounded down, so its bounds hold for the true cost. */
export interface WholeObjective {
  proto: NonNullable<CpModelProto['objective']>;
  costOf(solution: ArrayLike<number>): number;
}

/** What is charged, by price. */
export class Objective {
  readonly #units = new Map<number, Linear[]>();
  #fixedCost = 0;

  /** `units` is never below 0. */
  charge(price: number, units: Linear): void {
    if (units.terms.size === 0) this.#fixedCost += price * units.constant;
    else if (price > 0) remember(this.#units, price, () => []).push(units);
  }

  whole(): WholeObjective {
    const charges = [...this.#units]
      .map(([price, units]) => ({ price, units: sum(units) }))
      .sort((a, b) => a.price - b.price);
    const lowest = charges[0]?.price ?? 1;
    const ratios = charges.map(({ price }) => price / lowest);
    const activity = sumOf(
      charges,
      ({ price, units }) =>
        price * (units.max + Math.abs(units.constant) + sumOf(units.terms.values(), Math.abs)),
    );
    const scale = Math.min(commonScale(ratios, PRICE_STEPS) / lowest, MAX_ACTIVITY / activity);
    const scaled = charges.map(({ price, units }) => ({
      price: isWhole(price * scale) ? Math.round(price * scale) : Math.floor(price * scale),
      units,
    }));
    const total = sum(scaled.map(({ price, units }) => times(units, price)));
    return {
      proto: {
        vars: [...total.terms.keys()],
        coeffs: [...total.terms.values()],
        offset: total.constant + this.#fixedCost * scale,
        scalingFactor: 1 / scale,
      },
      costOf: (solution) =>
        this.#fixedCost + sumOf(scaled, ({ price, units }) => price * valueOf(units, solution)) / scale,
    };
  }
}

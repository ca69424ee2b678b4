/** A constant plus multiples of variables, with bounds on its value that may be tighter than theirs imply. */
export interface Linear {
  constant: number;
  /** By variable: its coefficient, never 0. */
  terms: ReadonlyMap<number, number>;
  min: number;
  max: number;
}

const NO_TERMS = new Map<number, number>();

export const constant = (value: number): Linear => ({
  constant: value,
  terms: NO_TERMS,
  min: value,
  max: value,
});

export function sum(parts: Iterable<Linear>): Linear {
  const total = { constant: 0, terms: new Map<number, number>(), min: 0, max: 0 };
  for (const part of parts) {
    total.constant += part.constant;
    total.min += part.min;
    total.max += part.max;
    for (const [variable, coefficient] of part.terms) {
      const joined = (total.terms.get(variable) ?? 0) + coefficient;
      if (joined === 0) total.terms.delete(variable);
      else total.terms.set(variable, joined);
    }
  }
  return total.terms.size > 0 ? total : constant(total.constant);
}

export function times(linear: Linear, factor: number): Linear {
  if (factor === 1) return linear;
  if (factor === 0) return constant(0);
  const terms = new Map<number, number>();
  for (const [variable, coefficient] of linear.terms) terms.set(variable, coefficient * factor);
  const [low, high] = factor > 0 ? [linear.min, linear.max] : [linear.max, linear.min];
  return { constant: linear.constant * factor, terms, min: low * factor, max: high * factor };
}

export const plus = (linear: Linear, amount: number): Linear => ({
  constant: linear.constant + amount,
  terms: linear.terms,
  min: linear.min + amount,
  max: linear.max + amount,
});

export const minus = (left: Linear, right: Linear): Linear => sum([left, times(right, -1)]);

/** The opposite of something that is 0 or 1. */
export const not = (linear: Linear): Linear => plus(times(linear, -1), 1);

export function valueOf(linear: Linear, values: ArrayLike<number>): number {
  let value = linear.constant;
  for (const [variable, coefficient] of linear.terms) value += coefficient * values[variable]!;
  return value;
}

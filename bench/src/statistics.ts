import { percentile } from '@turnario/roster';

/** A run with no value counts as the worst, so the median exists only when most runs have one. */
export function median(values: readonly (number | undefined)[]): number | undefined {
  if (values.length === 0) return undefined;
  const middle = percentile(
    values.map((value) => value ?? Infinity),
    0.5,
  );
  return Number.isFinite(middle) ? middle : undefined;
}

/** How far a value is above a reference, in per cent. */
export function gap(value: number | undefined, reference: number | undefined): number | undefined {
  if (value === undefined || reference === undefined) return undefined;
  if (reference === 0) return value === 0 ? 0 : undefined;
  return ((value - reference) / reference) * 100;
}

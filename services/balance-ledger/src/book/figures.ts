import type { proto } from '@turnario/platform';

const FIELDS = [
  'dueMinutes',
  'workedMinutes',
  'creditedMinutes',
  'balanceMinutes',
  'nights',
  'weekends',
] as const;

/** What an entry adds to an account. */
export type Figures = Pick<proto.Entry, (typeof FIELDS)[number]>;

/** A fair share is a fraction, and float error must never pass for a difference. */
const rounded = (value: number): number => Math.round(value * 1e6) / 1e6 || 0;

function figuresOf(valueOf: (field: keyof Figures) => number): Figures {
  const figures = {} as Figures;
  for (const field of FIELDS) figures[field] = rounded(valueOf(field));
  return figures;
}

export const NOTHING: Figures = figuresOf(() => 0);

export const plus = (a: Figures, b: Partial<Figures> = {}): Figures =>
  figuresOf((field) => a[field] + (b[field] ?? 0));

export const minus = (a: Figures, b: Figures = NOTHING): Figures => figuresOf((field) => a[field] - b[field]);

export const isNothing = (figures: Figures): boolean => FIELDS.every((field) => figures[field] === 0);

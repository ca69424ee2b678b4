import { dateOf, dayOf, monthOf, type Period } from '@turnario/roster';

/** `YYYY-MM`, which sorts as text. */
export type Month = string;

export const monthOfDate = (date: string): Month => date.slice(0, 7);

export const periodOf = (month: Month): Period => monthOf(dayOf(`${month}-01`));

export function addMonths(month: Month, count: number): Month {
  const [year, number] = month.split('-').map(Number) as [number, number];
  return new Date(Date.UTC(year, number - 1 + count)).toISOString().slice(0, 7);
}

export function horizonOf(month: Month): { from: string; to: string } {
  const { from, to } = periodOf(month);
  return { from: dateOf(from), to: dateOf(to) };
}

import { dateOf, dayOf, monthOf, remember } from '@turnario/roster/pages';

export const isMonth = (text = ''): boolean => /^(19|2[01])\d\d-(0[1-9]|1[0-2])$/.test(text);

export const lastDateOf = (month: string): string => dateOf(monthOf(dayOf(`${month}-01`)).to);

export function addMonths(month: string, count: number): string {
  const first = new Date(`${month}-01`);
  first.setUTCMonth(first.getUTCMonth() + count);
  return first.toISOString().slice(0, 7);
}

const clocks = new Map<string, Intl.DateTimeFormat>();

/** Today's ISO date where the clinic is. Swedish writes dates that way. */
export const todayIn = (timeZone = 'Europe/Rome'): string =>
  remember(clocks, timeZone, () => new Intl.DateTimeFormat('sv', { timeZone })).format(Date.now());

/** The month to open on: this one or the next that has a roster, else the last that has, else the next to plan. */
export function usualMonth(planned: readonly string[], today: string): string {
  const now = today.slice(0, 7);
  return planned.find((month) => month >= now) ?? planned.at(-1) ?? addMonths(now, 1);
}

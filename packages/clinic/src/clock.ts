import { DEFAULT_TIMEZONE, remember } from '@turnario/roster';

const formats = new Map<string, Intl.DateTimeFormat>();

/** The date on a clinic's wall at an instant, given in ms. */
export function todayAt(instant: number, timeZone = DEFAULT_TIMEZONE): string {
  const format = remember(
    formats,
    timeZone,
    () => new Intl.DateTimeFormat('en', { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' }),
  );
  const parts = Object.fromEntries(format.formatToParts(instant).map(({ type, value }) => [type, value]));
  return `${parts.year}-${parts.month}-${parts.day}`;
}

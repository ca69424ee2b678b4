import { DEFAULT_TIMEZONE, MS_PER_MINUTE, remember } from '@turnario/roster';

/** A zone's formatter is slow, so its last answer is kept: a date changes only on a whole minute. */
const clocks = new Map<string, { format: Intl.DateTimeFormat; minute?: number; date: string }>();

/** The date on a clinic's wall at an instant, given in ms. */
export function todayAt(instant: number, timeZone = DEFAULT_TIMEZONE): string {
  const clock = remember(clocks, timeZone, () => ({
    format: new Intl.DateTimeFormat('en', { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' }),
    date: '',
  }));
  const minute = Math.floor(instant / MS_PER_MINUTE);
  if (clock.minute !== minute) {
    const parts = Object.fromEntries(
      clock.format.formatToParts(instant).map(({ type, value }) => [type, value]),
    );
    Object.assign(clock, { minute, date: `${parts.year}-${parts.month}-${parts.day}` });
  }
  return clock.date;
}

import { useMemo } from 'preact/hooks';
import { useClinic, useLanguage } from '../app/index.ts';

export interface Dates {
  /** "8 Mar 2027". */
  date: (isoDate: string) => string;
  /** "8–10 Mar 2027". */
  range: (from: string, to?: string) => string;
  /** "Mon 8 Mar". */
  day: (isoDate: string) => string;
  /** On the clinic's clock. */
  instant: (iso: string) => string;
}

/** Dates short enough for a table. */
export function useDates(): Dates {
  const locale = useLanguage() === 'it' ? 'it-IT' : 'en-GB';
  const { timezone: timeZone = 'Europe/Rome' } = useClinic().clinic.setup;
  return useMemo(() => {
    const dates = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeZone: 'UTC' });
    const days = new Intl.DateTimeFormat(locale, {
      weekday: 'short',
      day: 'numeric',
      month: 'short',
      timeZone: 'UTC',
    });
    const instants = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'short', timeZone });
    return {
      date: (date) => dates.format(new Date(date)),
      range: (from, to = from) => dates.formatRange(new Date(from), new Date(to)),
      day: (date) => days.format(new Date(date)),
      instant: (iso) => instants.format(new Date(iso)),
    };
  }, [locale, timeZone]);
}

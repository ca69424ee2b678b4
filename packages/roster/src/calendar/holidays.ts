import { type Day, dayOf } from './days.ts';

const FIXED = ['01-01', '01-06', '04-25', '05-01', '06-02', '08-15', '11-01', '12-08', '12-25', '12-26'];
const SAINT_FRANCIS = { date: '10-04', since: 2026 };

/** Easter Sunday by the Gregorian computus: the Sunday after the paschal full moon. */
export function easterSunday(year: number): Day {
  const cycle = year % 19;
  const century = Math.floor(year / 100);
  const solar = century - Math.floor(century / 4);
  const lunar = Math.floor((8 * century + 13) / 25);
  let fullMoon = (19 * cycle + 15 + solar - lunar) % 30;
  if (fullMoon === 29 || (fullMoon === 28 && cycle > 10)) fullMoon--;
  const day = dayOf(`${year}-03-21`) + fullMoon;
  const sinceSunday = (((day + 4) % 7) + 7) % 7;
  return day + 7 - sinceSunday;
}

export function italianHolidays(year: number): Day[] {
  const dates = year >= SAINT_FRANCIS.since ? [...FIXED, SAINT_FRANCIS.date] : FIXED;
  const easter = easterSunday(year);
  return [...dates.map((date) => dayOf(`${year}-${date}`)), easter, easter + 1].sort((a, b) => a - b);
}

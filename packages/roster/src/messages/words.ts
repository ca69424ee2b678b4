import { type Day, dayOf, monthOf, type Period, utcMidnight } from '../calendar/days.ts';
import type { Role, Shift, Ward } from '../case/schema.ts';
import { remember } from '../collections.ts';
import { type Language, page } from './language.ts';

/** A day, or its ISO date. */
type When = Day | string;

/** The small pieces that sentences are made of, in one language. */
export interface Words {
  /** "14 March", "14 marzo". */
  date(when: When): string;
  /** "Sunday 14 March 2027". */
  fullDate(when: When): string;
  /** "on 8 March", "l'8 marzo". */
  on(when: When): string;
  /** "from 1 to 7 March", "dal 1° al 7 marzo". */
  during(period: Period): string;
  /** "March 2027". */
  month(when: When): string;
  /** "in April 2027", "ad aprile 2027". */
  inMonth(when: When): string;
  /** Minutes as "7 h 30", "7 h" or "−0 h 05". */
  hours(minutes: number): string;
  /** The same, with a plus when above zero. */
  signedHours(minutes: number): string;
  /** With at most two decimals. */
  number(value: number): string;
  /** "1 night", "3 nights". */
  count(value: number, one: string, many: string): string;
  /** "a, b and c". */
  list(items: readonly string[]): string;
  /** "a, b or c". */
  either(items: readonly string[]): string;
  /** Each of these is the name, or else the code or id. */
  shift(shift: Pick<Shift, 'code' | 'name'>): string;
  ward(ward: Pick<Ward, 'id' | 'name'>): string;
  role(role: Pick<Role, 'id' | 'name'>): string;
}

/** Italian articles elide before "otto" and "undici". */
const elided = (date: string, full: string, short: string): string =>
  /^(8|11)\b/.test(date) ? `${short}'${date}` : `${full} ${date}`;

const GRAMMAR = page(
  {
    locale: 'en-GB',
    dayOfMonth: (day: number) => String(day),
    on: (date: string) => `on ${date}`,
    during: (from: string, to: string) => `from ${from} to ${to}`,
    inMonth: (month: string) => `in ${month}`,
  },
  {
    locale: 'it-IT',
    dayOfMonth: (day) => (day === 1 ? '1°' : String(day)),
    on: (date) => elided(date, 'il', 'l'),
    during: (from, to) => `${elided(from, 'dal', 'dall')} ${elided(to, 'al', 'all')}`,
    inMonth: (month) => `${month.startsWith('a') ? 'ad' : 'a'} ${month}`,
  },
);

function hours(minutes: number): string {
  const whole = Math.round(Math.abs(minutes));
  const sign = minutes < 0 && whole > 0 ? '−' : '';
  const rest = whole % 60 === 0 ? '' : ` ${String(whole % 60).padStart(2, '0')}`;
  return `${sign}${Math.floor(whole / 60)} h${rest}`;
}

function wordsIn(language: Language): Words {
  const grammar = GRAMMAR[language];
  const { locale } = grammar;
  const months = new Intl.DateTimeFormat(locale, { month: 'long', timeZone: 'UTC' });
  const monthNames = Array.from({ length: 12 }, (_, month) => months.format(Date.UTC(2000, month)));
  const weekdays = new Intl.DateTimeFormat(locale, { weekday: 'long', timeZone: 'UTC' });
  const numbers = new Intl.NumberFormat(locale, { maximumFractionDigits: 2 });
  const all = new Intl.ListFormat(locale, { type: 'conjunction' });
  const any = new Intl.ListFormat(locale, { type: 'disjunction' });

  const at = (when: When): Date => utcMidnight(typeof when === 'string' ? dayOf(when) : when);
  const dayOfMonth = (when: When): string => grammar.dayOfMonth(at(when).getUTCDate());
  const date = (when: When): string => `${dayOfMonth(when)} ${monthNames[at(when).getUTCMonth()]}`;
  const month = (when: When): string => `${monthNames[at(when).getUTCMonth()]} ${at(when).getUTCFullYear()}`;
  const on = (when: When): string => grammar.on(date(when));
  return {
    date,
    fullDate: (when) => `${weekdays.format(at(when))} ${dayOfMonth(when)} ${month(when)}`,
    on,
    during: ({ from, to }) =>
      from === to ? on(to) : grammar.during(to <= monthOf(from).to ? dayOfMonth(from) : date(from), date(to)),
    month,
    inMonth: (when) => grammar.inMonth(month(when)),
    hours,
    signedHours: (minutes) => (minutes >= 0.5 ? '+' : '') + hours(minutes),
    number: (value) => numbers.format(value),
    count: (value, one, many) => {
      const figure = numbers.format(value);
      return `${figure} ${figure === '1' ? one : many}`;
    },
    list: (items) => all.format(items),
    either: (items) => any.format(items),
    shift: ({ name, code }) => name || code,
    ward: ({ name, id }) => name || id,
    role: ({ name, id }) => name || id,
  };
}

const made = new Map<Language, Words>();

export const words = (language: Language): Words => remember(made, language, () => wordsIn(language));

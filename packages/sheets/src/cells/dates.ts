import { CELLS, dateOf, type Language, LANGUAGES, quoted } from '@turnario/roster';
import { EPOCH_1900 } from './number-formats.ts';
import type { Cell, Sheet } from './sheet.ts';
import { type Reading, unexpected } from './values.ts';

const MIDNIGHT = /[T, ]{1,2}(0?0[:.]00([:.]00(\.0+)?)?(Z|\+00:00)?|12:00(:00)? AM)$/i;
const WEEKDAY =
  /^(lun|mar(?:ted[iì])|mer|gio|ven|sab|dom|mon|tue|wed|thu|fri|sat|sun|mar(?=\.? \d+[/.-]))\p{L}*[.,]? /iu;
const YEAR_LAST = /^(\d\d?) ?([/.-]) ?(\d\d?) ?\2 ?(\d{4}|\d\d)$/;
/** From 1982 to 2119: no count or year is mistaken for one. */
const SERIALS = { from: 30_000, to: 80_000 };

/** From 1, for a month's name in either language or its first three letters or more. */
export function monthNamed(word: string): number | undefined {
  const start = word.toLowerCase().replace(/\.$/, '');
  if (start.length < 3) return undefined;
  const found = LANGUAGES.map((language) =>
    CELLS[language].months.findIndex((name) => name.startsWith(start)),
  );
  return Math.max(...found) + 1 || undefined;
}

export function isoDate(year: number, month: number | undefined, day: number): string | undefined {
  const date = new Date(
    Date.UTC(year < 100 ? year + (year < 70 ? 2000 : 1900) : year, (month ?? 0) - 1, day),
  );
  return date.getUTCMonth() + 1 === month && date.getUTCDate() === day
    ? date.toISOString().slice(0, 10)
    : undefined;
}

const bare = (text: string): string => text.replace(MIDNIGHT, '').replace(WEEKDAY, '');

function yearLast(text: string): { dayFirst?: string; monthFirst?: string } {
  const [, first, , second, year] = (YEAR_LAST.exec(text) ?? []).map(Number);
  if (!first || !second || year === undefined) return {};
  return { dayFirst: isoDate(year, second, first), monthFirst: isoDate(year, first, second) };
}

function spelledOut(text: string): string | undefined {
  const iso = /^(\d{4})[/.-](\d\d?)[/.-](\d\d?)$/.exec(text) ?? /^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(text);
  if (iso) return isoDate(Number(iso[1]), Number(iso[2]), Number(iso[3]));
  const named =
    /^(?<day>\d\d?)(?:°|º|st|nd|rd|th)?[ /-](?<month>\p{L}+)[.,]?[ /-](?<year>\d{4}|\d\d)$/u.exec(text) ??
    /^(?<month>\p{L}+)\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/u.exec(text);
  const { day, month, year } = named?.groups ?? {};
  return month && isoDate(Number(year), monthNamed(month), Number(day));
}

/** A date that lost its format is a count of days. A CSV file does not say from when, so it is from the usual day. */
function serialDate(cell: Cell): string | undefined {
  const [days, epoch] =
    cell.kind === 'number'
      ? [cell.value, cell.epoch]
      : [Number(/^(\d{5})(?:[.,]0+)?$/.exec(cell.text)?.[1]), EPOCH_1900];
  const isDate = epoch !== undefined && Number.isInteger(days) && days >= SERIALS.from && days <= SERIALS.to;
  return isDate ? dateOf(epoch + days) : undefined;
}

/** A date as `YYYY-MM-DD`. The day comes first, so in a file that `isMonthFirst` a date that reads both ways is a fault. */
export function dateIn(cell: Cell, language: Language, isMonthFirst = false): Reading<string> {
  const say = CELLS[language];
  if (cell.kind === 'date') return { value: cell.date };
  const counted = serialDate(cell);
  if (counted) return { value: counted };
  const text = bare(cell.text);
  const { dayFirst, monthFirst } = yearLast(text);
  if (monthFirst && !dayFirst) return { fault: say.monthFirst(quoted(cell.text)) };
  if (monthFirst && isMonthFirst && monthFirst !== dayFirst)
    return { fault: say.ambiguousDate(quoted(cell.text)) };
  const value = dayFirst ?? spelledOut(text);
  return value ? { value } : unexpected(cell, 'date', language);
}

/** Whether some date can only be read with its month first, as 03/31/2027. */
export const showsMonthFirst = (sheets: readonly Sheet[]): boolean =>
  sheets.some(({ rows }) =>
    rows.some((cells) =>
      cells.some(({ text }) => {
        const { dayFirst, monthFirst } = /^\d/.test(text) ? yearLast(bare(text)) : {};
        return monthFirst !== undefined && dayFirst === undefined;
      }),
    ),
  );

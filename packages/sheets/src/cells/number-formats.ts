import { dateOf, dayOf, MINUTES_PER_DAY } from '@turnario/roster';
import type { Cell } from './sheet.ts';
import { clock } from './values.ts';

export const EPOCH_1900 = dayOf('1899-12-30');
export const EPOCH_1904 = dayOf('1904-01-01');
const LAST_SERIAL = 2_900_000;

/** The formats that a workbook names by number alone, as far as they change what a number means. */
export const BUILT_IN_FORMATS: readonly (readonly [number, string])[] = Object.entries({
  '0.00': [2, 4, 39, 40],
  '0%': [9, 10],
  'd/m/y': [14, 15, 16, 17, 22],
  'h:mm': [18, 19, 20, 21, 45, 47],
  '[h]:mm': [46],
}).flatMap(([code, ids]) => ids.map((id) => [id, code] as const));

/** How to read the numbers that have a format. */
export function numberReader(format: string, epoch: number): (value: number) => Cell {
  const code = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '').split(';')[0]!;
  const isDate = /[dy]|mmm/i.test(code);
  const isTime = !isDate && /[hms]/i.test(code);
  const [, whole = '', decimals = ''] = /^[#,]*(0+)(?:\.(0+))?$/.exec(code.trim()) ?? [];
  return (value) => {
    const minutes = Math.round(value * MINUTES_PER_DAY);
    if (isTime || (isDate && value >= 0 && value < 1)) return { kind: 'time', minutes, text: clock(minutes) };
    if (isDate && value >= 1 && value < LAST_SERIAL) {
      const date = dateOf(epoch + Math.floor(minutes / MINUTES_PER_DAY));
      return { kind: 'date', date, minutes: minutes % MINUTES_PER_DAY, text: date };
    }
    // Spreadsheets show 15 digits, which hides the noise of their arithmetic.
    const short = Number((code.includes('%') ? value * 100 : value).toPrecision(15));
    const fixed = short.toFixed(Math.min(decimals.length, 15));
    const text =
      whole && Number(fixed) === short && short >= 0 ? fixed.padStart(whole.length, '0') : `${short}`;
    return { kind: 'number', value, epoch, text: code.includes('%') ? `${text}%` : text };
  };
}

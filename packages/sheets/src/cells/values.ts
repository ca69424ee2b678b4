import { CELLS, type Language, MINUTES_PER_DAY, quoted } from '@turnario/roster';
import { type Cell, folded } from './sheet.ts';

/** A cell's value, or why it has none, in the reader's language. */
export type Reading<Value> = { value: Value; fault?: undefined } | { value?: undefined; fault: string };

const two = (value: number): string => String(value).padStart(2, '0');

export const clock = (minutes: number): string =>
  `${minutes < 0 ? '-' : ''}${two(Math.floor(Math.abs(minutes) / 60))}:${two(Math.abs(minutes) % 60)}`;

export function unexpected(
  cell: Cell,
  expected: keyof typeof CELLS.en.expected,
  language: Language,
): { fault: string } {
  const say = CELLS[language];
  if (cell.kind === 'error') return { fault: say.errorValue(quoted(cell.text)) };
  return { fault: say.wrong(quoted(cell.text), say.expected[expected]) };
}

const TIME =
  /^(?:\d{4}-\d\d-\d\d[T ])?(\d\d?)(?:(?:[:.,]| ?h ?)(\d\d)(?:[:.]00(?:\.0+)?)?| ?h|[.,]0)? ?(?:([ap])\.?m\.?)?$/i;

/** A time of day as `HH:MM`. */
export function timeIn(cell: Cell, language: Language): Reading<string> {
  const at = (minutes: number): Reading<string> =>
    minutes >= 0 && minutes <= MINUTES_PER_DAY
      ? { value: clock(minutes % MINUTES_PER_DAY) }
      : unexpected(cell, 'time', language);
  if (cell.kind === 'time') return at(cell.minutes);
  if (cell.kind === 'date' && cell.minutes) return at(cell.minutes);
  const text = cell.text.replace(/^ore /i, '');
  // A time whose format was lost is a fraction of the day.
  const ofDay = /^0[.,]\d{3,}$/.test(text) ? Number(text.replace(',', '.')) * MINUTES_PER_DAY : NaN;
  if (Math.abs(ofDay - Math.round(ofDay)) < 0.01) return at(Math.round(ofDay));
  const isFraction = cell.kind === 'number' && cell.value > 0 && cell.value < 1;
  if (
    isFraction ||
    /^\d\d?[.,]([1-9]|[6-9]\d)$/.test(text) ||
    (cell.kind === 'number' && /\.(25|50)$/.test(text))
  ) {
    return { fault: CELLS[language].ambiguousTime(quoted(text)) };
  }
  const [, hour, minute = '0', half] = TIME.exec(text) ?? /^(\d\d)(\d\d)$/.exec(text) ?? [];
  if (!hour || Number(minute) > 59 || (half && Number(hour) > 12)) return unexpected(cell, 'time', language);
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hour);
  return at(hours * 60 + Number(minute));
}

/** One mark and three digits may be thousands or decimals. */
const THOUSANDS_OR_DECIMALS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** Decimals that people also write for minutes. 12 is there for 7:12, a fifth of 36 hours. */
const MINUTES_OR_DECIMALS = /^[+-]?\d+[.,](10|12|15|20|30|40|45)$/;

export const isAmbiguousNumber = (text: string): boolean =>
  THOUSANDS_OR_DECIMALS.test(text) || MINUTES_OR_DECIMALS.test(text);

const signed = (text: string): string =>
  text
    .replace(/^[−–]/, '-')
    .replace(/^([+-]) /, '$1')
    .replace(/^\((.*)\)$/, '-$1')
    .replace(/^(\d.*\d|\d)-$/, '-$1');

/** With a decimal point or comma. */
export function numberIn(cell: Cell, language: Language): Reading<number> {
  if (cell.kind === 'number' && !cell.text.endsWith('%')) return { value: cell.value };
  const text = cell.kind === 'text' ? signed(cell.text) : '';
  if (THOUSANDS_OR_DECIMALS.test(text)) return { fault: CELLS[language].ambiguousNumber(quoted(text)) };
  const mark = /^[+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/.exec(text)?.[1];
  const plain = (mark ? text.replaceAll(mark, '') : text).replace(',', '.');
  const isNumber = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain);
  return isNumber ? { value: Number(plain) } : unexpected(cell, 'number', language);
}

/** `0,75` or `75%`. */
export function shareIn(cell: Cell, language: Language): Reading<number> {
  if (cell.kind === 'number') return { value: cell.value };
  if (!cell.text.endsWith('%')) return numberIn(cell, language);
  const { value } = numberIn({ kind: 'text', text: cell.text.slice(0, -1).trim() }, language);
  return value === undefined
    ? unexpected(cell, 'number', language)
    : { value: Number((value / 100).toPrecision(15)) };
}

/** A length of time in hours: `7,5`, `7:30` or `7h30`. */
export function hoursIn(cell: Cell, language: Language): Reading<number> {
  if (cell.kind === 'time') return { value: cell.minutes / 60 };
  const text = signed(cell.text).replace(/(?<=\d) ?(h|ore|hours)$/i, '');
  const [, sign, hours, minutes] = /^([+-]?)(\d+)(?::| ?h ?)([0-5]\d)(?::00)?$/i.exec(text) ?? [];
  if (hours) return { value: ((sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes))) / 60 };
  // A number cell is in doubt only when its format shows a zero that the value lacks.
  if (MINUTES_OR_DECIMALS.test(text) && (cell.kind === 'text' || text.endsWith('0'))) {
    const [whole, part] = text.split(/[.,]/);
    return { fault: CELLS[language].ambiguousHours(quoted(text), `${whole}:${part}`, `${text}00`) };
  }
  return numberIn({ ...cell, text }, language);
}

const YES = new Set(['si', 's', 'yes', 'y', 'true', 'vero', 'x', '1']);
const NO = new Set(['no', 'n', 'false', 'falso', '0']);

export function yesNoIn(cell: Cell, language: Language): Reading<boolean> {
  const word = /\d/.test(cell.text) ? cell.text.replace(/[.,]0+$/, '') : folded(cell.text);
  return YES.has(word) || NO.has(word) ? { value: YES.has(word) } : unexpected(cell, 'yesNo', language);
}

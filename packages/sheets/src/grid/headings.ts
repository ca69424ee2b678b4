import { type Day, dayOf, sumOf } from '@turnario/roster';
import { type Cell, dateIn, folded, monthNamed } from '../cells/index.ts';

/** What a cell says of the day that its column stands for. */
export interface Heading {
  column: number;
  /** The day of the month. */
  number: number;
  /** The whole date, if it is given. */
  day?: Day;
  /** From 1. */
  month?: number;
  /** The days of the week, from 0 for Monday, that its letters could mean. */
  weekdays?: number[];
  /** The cell is merged with the one before. */
  isRepeat?: boolean;
}

export interface DayRow {
  headings: Heading[];
  /** The first heading that does not follow the one before it. */
  stray?: Heading;
}

export type LabelKind = 'id' | 'name' | 'ward' | 'other';

const WEEKDAY_NAMES = [
  'lunedi monday',
  'martedi tuesday tues',
  'mercoledi wednesday weds',
  'giovedi thursday thurs',
  'venerdi friday',
  'sabato saturday',
  'domenica sunday',
].map((names) => names.split(' '));

const LABELS: [LabelKind, RegExp][] = [
  ['id', /^(id|matr|matricola|badge|cod|codice|(employee|staff)id)$/],
  [
    'name',
    /^(cognomee?nome|nomee?cognome|nom[ei]|cognome|nominativ[oi]|dipendent[ei]|operator[ei]|persona(le)?|(full|first|last|sur)?name|employee|staff|person)$/,
  ],
  ['ward', /^(reparto|nucleo|ward|unit)$/],
  [
    'other',
    /^(ruolo|qualifica|profilo|mansione|role|grade|n|nr|no|num|fte|note|notes|saldo|balance|ore|hours)$/,
  ],
];

const DAY =
  /^(?:(\p{L}+)[., ]*)?(\d\d?)(?:[.,]0+|[°º.]|st|nd|rd|th)?(?:[/.](\d\d?)|[ /-]*\(?(\p{L}+)\.?\)?)?$/u;
const LEAST_DAYS = 5;

export const labelKindOf = (text: string): LabelKind | undefined => {
  const word = folded(text);
  return LABELS.find(([, pattern]) => pattern.test(word))?.[0];
};

function weekdaysOf(text: string): number[] {
  const start = folded(text);
  return WEEKDAY_NAMES.flatMap((names, weekday) =>
    start !== '' && names.some((name) => name.startsWith(start)) ? [weekday] : [],
  );
}

/** The row's days, if it is a row of days. Dates and words that read two ways are read in the way that puts them in order. */
export function dayRowOf(cells: readonly Cell[]): DayRow | undefined {
  const readings = [false, true].map((isMonthFirst) => headingsOf(cells, isMonthFirst));
  const links = readings.map((all) => sumOf(all.keys(), (i) => Number(follows(all[i - 1], all[i]))));
  const all = readings[links[1]! > links[0]! ? 1 : 0]!;
  const days = all.filter(({ isRepeat }) => !isRepeat);
  const first = days.length === 1 ? days[0] : days.find((heading, i) => follows(heading, days[i + 1]));
  if (!first) return undefined;

  const hasNames = cells.slice(0, first.column).some(({ text }) => labelKindOf(text) === 'name');
  const least = first.day === undefined ? (hasNames ? 2 : LEAST_DAYS) : hasNames ? 1 : 3;
  const inOrder = Math.max(...links) + 1;
  if (inOrder < least || inOrder * 2 < days.length) return undefined;

  const headings = [first];
  let stray = days.find(({ column, day }) => column === first.column - 1 && day === undefined);
  for (const heading of all.filter(({ column }) => column > first.column)) {
    const last = headings.at(-1)!;
    if (heading.isRepeat ? heading.column === last.column + 1 : follows(last, heading))
      headings.push(heading);
    // Past the days, a column of totals may be headed by a number, or by a code such as M2.
    else if (follows(heading, days[days.indexOf(heading) + 1]) || isNextTo(last, heading)) stray ??= heading;
  }
  return { headings, stray };
}

const isNextTo = (last: Heading, next: Heading): boolean =>
  next.column === last.column + 1 && !last.weekdays === !next.weekdays;

function follows(before: Heading | undefined, after: Heading | undefined): boolean {
  if (!before || !after) return false;
  // Whole dates can leave out the days on which a ward is closed.
  if (before.day !== undefined && after.day !== undefined)
    return after.day > before.day && after.day - before.day < 7;
  return after.number === before.number + 1 || (after.number === 1 && before.number >= 28);
}

function headingsOf(cells: readonly Cell[], isMonthFirst: boolean): Heading[] {
  // "mar" is Tuesday among weekdays, and March among months.
  const hasWeekdays = cells.some(({ text }) => /\d/.test(text) && /\b(lun|mer|gio|ven|sab|dom)/i.test(text));
  return cells.flatMap((cell, column) => {
    const heading = /\d/.test(cell.text) ? headingOf(cell, isMonthFirst, hasWeekdays) : undefined;
    if (!heading || heading.number < 1 || heading.number > 31 || (heading.month ?? 1) > 12) return [];
    return { ...heading, column, isRepeat: cell.merged && cells[column - 1]?.text === cell.text };
  });
}

function headingOf(
  cell: Cell,
  isMonthFirst: boolean,
  hasWeekdays: boolean,
): Omit<Heading, 'column'> | undefined {
  const text = isMonthFirst
    ? cell.text.replace(/(?<![\d/-])(\d\d?)([/-])(\d\d?)(?!\d)/, '$3$2$1')
    : cell.text;
  const { value: date } = dateIn({ ...cell, text }, 'en');
  if (date) return { number: Number(date.slice(8)), month: Number(date.slice(5, 7)), day: dayOf(date) };

  const [, before, number, digits, after] = DAY.exec(text) ?? [];
  if (number === undefined) return undefined;
  const heading: Omit<Heading, 'column'> = { number: Number(number), month: Number(digits) || undefined };
  for (const word of [before, after]) {
    if (word === undefined) continue;
    const weekdays = weekdaysOf(word);
    const month = monthNamed(word);
    const isWeekday = month === undefined || (weekdays.length > 0 && hasWeekdays && !heading.weekdays);
    if (isWeekday && weekdays.length === 0) return undefined;
    Object.assign(heading, isWeekday ? { weekdays } : { month });
  }
  return heading;
}

/** The weekdays that a row gives for these columns, if that is what it holds. */
export function weekdayRowOf(cells: readonly Cell[], headings: readonly Heading[]): number[][] | undefined {
  const texts = headings.map(({ column }) => cells[column]?.text ?? '');
  const weekdays = texts.map(weekdaysOf);
  const named = weekdays.filter(({ length }) => length > 0);
  const isAllWeekdays = named.length === texts.filter(Boolean).length && named.length * 2 > texts.length;
  // A row of mornings is not a row of Mondays.
  const kinds = new Set(texts.filter(Boolean).map(folded)).size;
  return isAllWeekdays && kinds >= Math.min(4, Math.ceil(texts.length / 2)) ? weekdays : undefined;
}

import {
  CELLS,
  CHOICE_WORDS,
  HARD_RULES,
  type Language,
  LANGUAGES,
  nearest,
  quoted,
  remember,
  RULE_LABELS,
  WEEKDAYS,
  words,
  WORKBOOK,
} from '@turnario/roster';
import {
  type Cell,
  dateIn,
  folded,
  hoursIn,
  isoDate,
  monthNamed,
  numberIn,
  type Reading,
  shareIn,
  textCell,
  timeIn,
  unexpected,
  yesNoIn,
} from '../cells/index.ts';
import { type Directory, loosely } from './directory.ts';
import { isEmptyList, literal, literalIn, split, written } from './literals.ts';

export type Referent = 'wards' | 'shifts' | 'roles' | 'staff' | 'states';

export interface WriteScope {
  language: Language;
  /** The first spelling of each skill. No table defines them, so "Triage" must be made to meet "triage". */
  skills: Map<string, string>;
  /** The names to write in place of people's ids. */
  people?: Map<string, string>;
  isInList?: boolean;
}

export interface ReadScope extends WriteScope {
  isMonthFirst: boolean;
  directories: Record<Referent, Directory>;
}

/** How one kind of value goes into a cell and comes back. */
export interface Kind<Value = unknown> {
  format: 'text' | 'number' | 'date' | 'time';
  read(cell: Cell, scope: ReadScope): Reading<Value>;
  write(value: Value, scope: WriteScope): string | number;
  /** For a drop-down: fixed words, or the table to choose from. */
  choices?: ((language: Language) => string[]) | Referent;
}

const plain = <Value extends string | number>(
  format: Kind['format'],
  read: (cell: Cell, language: Language, isMonthFirst: boolean) => Reading<Value>,
): Kind<Value> => ({
  format,
  read: (cell, { language, isMonthFirst }) => read(cell, language, isMonthFirst),
  write: (value) => value,
});

export const number = plain('number', numberIn);
export const share = plain('number', shareIn);
export const hours = plain('number', hoursIn);
export const date = plain('date', dateIn);
export const time = plain('time', timeIn);
export const minutes = plain('number', (cell, language) => {
  if (!cell.text.includes(':'))
    return numberIn({ ...cell, text: cell.text.replace(/ ?(min|minuti|minutes|')$/i, '') }, language);
  const length = hoursIn(cell, language);
  return length.fault === undefined ? { value: Math.round(length.value * 60) } : length;
});

export const text: Kind<string> = {
  format: 'text',
  read: (cell, { language }) =>
    ['error', 'date', 'time'].includes(cell.kind)
      ? unexpected(cell, 'text', language)
      : { value: literalIn(cell.text) ?? cell.text },
  write: (value, { isInList = false }) => written(value, isInList),
};

const WITH_POINT = /^(\d+)[.,]0+$/;
const ROUNDED = /^\d[.,]\d+E\+\d+$/i;

/** Where a row gets its id. A program that took it for a number writes 12 as 12.0, and a long one as 1.2E+11. */
export const id: Kind<string> = {
  format: 'text',
  read: (cell, scope) =>
    ROUNDED.test(cell.text)
      ? unexpected(cell, 'text', scope.language)
      : text.read({ ...cell, text: cell.text.replace(WITH_POINT, '$1') }, scope),
  write: (value, scope) =>
    WITH_POINT.test(value) || ROUNDED.test(value) ? literal(value) : text.write(value, scope),
};

export const skill: Kind<string> = {
  format: 'text',
  read(cell, scope) {
    const reading = text.read(cell, scope);
    if (reading.value !== cell.text) return reading;
    return { value: remember(scope.skills, loosely(cell.text), () => cell.text) };
  },
  write(value, scope) {
    const shown = text.write(value, scope);
    const isRespelled = shown === value && remember(scope.skills, loosely(value), () => value) !== value;
    return isRespelled ? literal(value) : shown;
  },
};

/** An unknown name is passed on as it is, for the case's own check to report. */
export const reference = (referent: Referent): Kind<string> => ({
  ...text,
  choices: referent === 'states' ? undefined : referent,
  write: (value, scope) => text.write((referent === 'staff' && scope.people?.get(value)) || value, scope),
  read(cell, scope) {
    const reading = text.read(cell, scope);
    if (reading.fault !== undefined) return reading;
    const ids = scope.directories[referent].find(reading.value);
    if (ids.length < 2) return { value: ids[0] ?? reading.value };
    const either = words(scope.language).either(ids.map(quoted));
    return { fault: WORKBOOK[scope.language].ambiguous(quoted(reading.value), either) };
  },
});

export const yesNo: Kind<boolean> = {
  format: 'text',
  read: (cell, { language }) => yesNoIn(cell, language),
  write: (value, { language }) => WORKBOOK[language][value ? 'yes' : 'no'],
  choices: (language) => [WORKBOOK[language].yes, WORKBOOK[language].no],
};

export function suggestion(typed: string, known: readonly string[], language: Language): string {
  const meant = nearest(typed, known);
  return meant === undefined ? '' : WORKBOOK[language].didYouMean(quoted(meant));
}

function named<Value extends string>(
  values: readonly Value[],
  wordsFor: (value: Value, language: Language) => string[],
): Kind<Value> {
  const spellings = (value: Value): string[] => [
    value,
    ...LANGUAGES.flatMap((language) => wordsFor(value, language)),
  ];
  const byWord = new Map(values.flatMap((value) => spellings(value).map((word) => [folded(word), value])));
  const choices = (language: Language): string[] => values.map((value) => wordsFor(value, language)[0]!);
  return {
    format: 'text',
    choices,
    write: (value, { language }) => wordsFor(value, language)[0]!,
    read(cell, { language }) {
      const value = byWord.get(folded(cell.text));
      if (value) return { value };
      return {
        fault: CELLS[language].wrong(
          quoted(cell.text),
          WORKBOOK[language].either(choices(language).join(', ')),
        ),
      };
    },
  };
}

export const choice = <Value extends keyof typeof CHOICE_WORDS.en>(...values: Value[]): Kind<Value> =>
  named(values, (value, language) => CHOICE_WORDS[language][value]);

export const hardRule = named(HARD_RULES, (rule, language) => [RULE_LABELS[language][rule]]);

export function listOf<Item>(item: Kind<Item>, separators = ',;'): Kind<Item[]> {
  const isOfLists = !separators.includes(',');
  return {
    format: 'text',
    read(cell, scope) {
      if (cell.text === '()' && isOfLists) return { value: [[] as Item] };
      if (isEmptyList(cell.text)) return { value: [] };
      const cells = cell.kind === 'text' ? split(cell.text, separators).map(textCell) : [cell];
      const readings = cells.map((one) => item.read(one, scope));
      const fault = readings.find((reading) => reading.fault !== undefined)?.fault;
      return fault === undefined ? { value: readings.map(({ value }) => value!) } : { fault };
    },
    write(items, scope) {
      if (items.length === 0) return scope.isInList ? '()' : WORKBOOK[scope.language].none;
      return items.map((one) => item.write(one, { ...scope, isInList: true })).join(`${separators[0]} `);
    },
  };
}

const weekday = choice(...WEEKDAYS);
const dayList = listOf(choice(...WEEKDAYS, 'holiday'));

/** Also with spaces between, and with ranges such as `lun-ven`. */
export const days: typeof dayList = {
  ...dayList,
  read(cell, scope) {
    const spelledOut = (range: string): string => {
      const ends = range.split('-').map((end) => WEEKDAYS.indexOf(weekday.read(textCell(end), scope).value!));
      const [first = -1, last = -1] = ends;
      if (ends.length !== 2 || first < 0 || last < 0) return range;
      return [...WEEKDAYS, ...WEEKDAYS].slice(first, last < first ? last + 8 : last + 1).join();
    };
    const items = cell.text.replace(/ ?[-–] ?/g, '-').split(/[ ,;]+/);
    return dayList.read(
      textCell(
        items
          .filter((item) => !/^(e|and)$/i.test(item))
          .map(spelledOut)
          .join(),
      ),
      scope,
    );
  },
};

const LEAP_YEAR = 2000;

export const dayOfYear: Kind<string> = {
  format: 'text',
  write: (value, { language }) => words(language).date(`${LEAP_YEAR}-${value}`),
  read(cell, { language, isMonthFirst }) {
    const [, first, mark, second = ''] = /^(\d\d?)°?([ /.-])(\d\d?|\p{L}+\.?)$/u.exec(cell.text) ?? [];
    const dayFirst = isoDate(LEAP_YEAR, monthNamed(second) ?? Number(second), Number(first));
    // A case file has MM-DD, so a dash leaves the order open.
    const monthFirst =
      mark === '-' || isMonthFirst ? isoDate(LEAP_YEAR, Number(first), Number(second)) : undefined;
    if (dayFirst && monthFirst && dayFirst !== monthFirst) {
      return { fault: CELLS[language].ambiguousDayOfYear(quoted(cell.text)) };
    }
    const found = dayFirst ?? monthFirst ?? dateIn(cell, language, isMonthFirst).value;
    return found ? { value: found.slice(5) } : unexpected(cell, 'dayOfYear', language);
  },
};

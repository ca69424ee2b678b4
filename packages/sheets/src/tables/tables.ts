import {
  type Case,
  COLUMN_HEADINGS,
  DEFAULT_LIMITS,
  DEFAULT_WEIGHTS,
  type Heading,
  type Language,
  LANGUAGES,
  LIMIT_NAMES,
  LIMIT_WORDS,
  type LimitKind,
  LIMITS,
  PAIR_RULES,
  type Rules,
  SHEET_HEADINGS,
  SHIFT_KINDS,
  TERM_LABELS,
  TERMS,
  WEIGHT_HELP,
} from '@turnario/roster';
import { folded } from '../cells/index.ts';
import { byShift, shiftCode } from './by-shift.ts';
import * as kinds from './kinds.ts';

// The tables of a case, declared once: reading, writing and the template all follow from this.

export type TableKey = keyof typeof SHEET_HEADINGS.en;
export type Entry = Record<string, unknown>;

/** A column or, in a table of settings, a row. */
export interface Column {
  /** The way to its value, from the row's entry or, for a setting, from the case. */
  path: string[];
  kind: kinds.Kind;
  heading(language: Language): Heading;
  isRequired?: boolean;
  /** Written only when some row has a value. */
  isRare?: boolean;
  /** What applies when it is empty. */
  usual?: unknown;
}

export interface Table {
  key: TableKey;
  columns: Column[];
  isRequired?: boolean;
  /** Its `columns` run down the sheet, a setting to a row. */
  isSettings?: boolean;
  /** For a table that is not simply the case's list of the same name. */
  entriesOf?(source: Case): Entry[];
}

type HeadingKey = keyof typeof COLUMN_HEADINGS.en;

const column = (path: string, kind: kinds.Kind, key = path as HeadingKey): Column => ({
  path: path.split('.'),
  kind,
  heading: (language) => COLUMN_HEADINGS[language][key],
});
const required = (...args: Parameters<typeof column>): Column => ({ ...column(...args), isRequired: true });

const { id, text, number, hours, date, time, listOf, choice, reference } = kinds;
const [ward, shift, role] = [reference('wards'), reference('shifts'), reference('roles')];

const LIMIT_KINDS: Record<LimitKind, kinds.Kind> = {
  count: number,
  hours,
  yesNo: kinds.yesNo,
  workdays: number,
  countByShift: byShift(number, ',;'),
  shiftsByShift: byShift(listOf(shiftCode), ';'),
  rules: listOf(kinds.hardRule),
};
const PERSONAL_LIMITS: readonly (keyof Rules)[] = ['weeklyHours', 'canWorkNights', 'maxNightsPerMonth'];

/** A column for every limit. */
const limits = (common: readonly (keyof Rules)[]): Column[] =>
  LIMIT_NAMES.map((name) => ({
    path: ['rules', name],
    kind: LIMIT_KINDS[LIMITS[name].kind],
    heading: (language) => [LIMIT_WORDS[language][name][1], LIMIT_WORDS[language][name][2]],
    isRare: !common.includes(name),
  }));

const weights = TERMS.map((term): Column => ({
  path: ['weights', term],
  kind: number,
  heading: (language) => [TERM_LABELS[language][term], WEIGHT_HELP[language][term]],
  usual: DEFAULT_WEIGHTS[term],
}));

const employee = required('employee', reference('staff'));
const onDay = (kind: Column): Column[] => [
  employee,
  required('date', date),
  kind,
  column('shift', shift, 'anyShift'),
  column('ward', ward, 'anyWard'),
];

/** In an order in which a table refers only to those before it. */
export const TABLES: readonly Table[] = [
  {
    key: 'clinic',
    isRequired: true,
    isSettings: true,
    columns: [
      required('clinic', text),
      required('horizon.from', date, 'first'),
      required('horizon.to', date, 'last'),
      column('patronDay', kinds.dayOfYear),
      column('holidays', listOf(date)),
      column('timezone', text),
      column('overstaffCap', number),
      column('fairness', choice('fte', 'headcount')),
      column('balanceClampHours', hours),
      column('relax', listOf(kinds.hardRule)),
      column('formatVersion', number),
    ],
  },
  {
    key: 'wards',
    isRequired: true,
    columns: [required('id', id), column('name', text), column('overstaffCap', number), ...limits([])],
  },
  {
    key: 'shifts',
    isRequired: true,
    columns: [
      required('code', id),
      column('name', text),
      required('start', time),
      required('end', time),
      column('breakMinutes', kinds.minutes),
      column('kind', choice(...SHIFT_KINDS), 'shiftKind'),
      column('wards', listOf(ward), 'onlyWards'),
    ],
  },
  {
    key: 'roles',
    isRequired: true,
    columns: [
      required('id', id),
      column('name', text),
      column('shifts', listOf(shift), 'roleShifts'),
      column('pools', listOf(listOf(ward), ';')),
      ...limits(['weeklyHours']),
    ],
  },
  {
    key: 'staff',
    isRequired: true,
    columns: [
      required('id', id, 'staffId'),
      column('name', text, 'person'),
      { ...column('surname', text), isRare: true },
      required('role', role),
      required('ward', ward),
      column('fte', kinds.share),
      column('email', text),
      column('skills', listOf(kinds.skill)),
      column('balanceHours', hours),
      column('nightsToDate', number),
      column('weekendsToDate', number),
      column('from', date, 'hired'),
      column('to', date, 'leaves'),
      ...limits(PERSONAL_LIMITS),
    ],
  },
  {
    key: 'demand',
    isRequired: true,
    columns: [
      required('ward', ward),
      required('shift', shift),
      required('roles', listOf(role)),
      required('min', number),
      column('max', number),
      column('days', kinds.days),
      column('dates', listOf(date)),
      column('skill', kinds.skill),
      { ...column('underWeight', number), isRare: true },
      { ...column('overWeight', number), isRare: true },
    ],
  },
  {
    key: 'absences',
    columns: [
      employee,
      required('from', date),
      column('to', date),
      column('kind', text, 'reason'),
      column('hoursPerDay', hours),
      column('start', time, 'partStart'),
      column('end', time, 'partEnd'),
    ],
  },
  { key: 'locks', columns: onDay(required('kind', choice('must', 'forbid'), 'lockKind')) },
  {
    key: 'preferences',
    columns: [...onDay(required('kind', choice('want', 'avoid'), 'wishKind')), column('weight', number)],
  },
  {
    key: 'pairs',
    columns: [
      employee,
      required('colleague', reference('staff')),
      required('kind', choice(...PAIR_RULES), 'pairKind'),
      column('mutual', kinds.yesNo),
      column('from', date, 'pairFrom'),
      column('to', date, 'pairTo'),
    ],
  },
  {
    key: 'history',
    columns: [
      employee,
      required('date', date),
      required('state', reference('states')),
      column('ward', ward, 'workedIn'),
    ],
  },
  {
    key: 'wardShifts',
    columns: [
      required('ward', ward),
      required('shift', shift),
      column('start', time),
      column('end', time),
      column('breakMinutes', kinds.minutes),
      column('enabled', kinds.yesNo),
    ],
    entriesOf: ({ wards }) =>
      wards.flatMap((home) =>
        Object.entries(home.shifts ?? {}).map(([code, times]) => ({ ward: home.id, shift: code, ...times })),
      ),
  },
  {
    key: 'codes',
    columns: [required('letter', text), required('meaning', reference('states'))],
    entriesOf: ({ codes = {} }) => Object.entries(codes).map(([letter, meaning]) => ({ letter, meaning })),
  },
  {
    key: 'rules',
    isSettings: true,
    columns: limits([]).map((limit) => ({ ...limit, usual: (DEFAULT_LIMITS as Entry)[limit.path[1]!] })),
  },
  { key: 'weights', isSettings: true, columns: weights },
];

/** The two columns of a table of settings, and the one that any table may have and nothing reads. */
export const SETTING = required('setting', text);
export const VALUE = required('value', text);
export const NOTES = column('notes', text);

export const titleOf = ({ key }: Table, language: Language): string => SHEET_HEADINGS[language][key][0];

const spellings = (heading: (language: Language) => Heading): string[] =>
  LANGUAGES.flatMap((language) => heading(language).toSpliced(1, 1));

/** Every name that is read as this table or column: in either language, or as in a case file. */
export const tableNames = ({ key }: Table): string[] => [
  ...spellings((language) => SHEET_HEADINGS[language][key]),
  key,
];
export const columnNames = (one: Column): string[] => [
  ...spellings((language) => one.heading(language)),
  one.path.at(-1)!,
  one.path.join('.'),
];

export const byName = <Item>(items: readonly Item[], namesOf: (item: Item) => string[]): Map<string, Item> =>
  new Map(items.flatMap((item) => namesOf(item).map((name) => [folded(name), item] as const)));

const NOTE_NAMES = new Set(columnNames(NOTES).map(folded));

/** "Notes", or any name that starts with such a word. */
export const isNotes = (name: string): boolean => NOTE_NAMES.has(folded(/^\p{L}*/u.exec(name)![0]));

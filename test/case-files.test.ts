import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LANGUAGES } from '@turnario/roster';
import { caseWorkbook, readCase, readCaseUploads, writeCase } from '@turnario/sheets';
import fc from 'fast-check';
import { cases } from '../packages/engine/src/testing/cases.ts';

const folder = mkdtempSync(join(tmpdir(), 'turnario-case-files-'));
afterAll(() => rmSync(folder, { recursive: true }));

const AWKWARD = [
  ...[
    '<b>=1+1',
    '=1+1',
    "'=x",
    '@a',
    '+39',
    '-5',
    '-',
    '007',
    '7',
    '7.0',
    '1e3',
    'TRUE',
    '#N/A',
    '3/4',
    'sn',
  ],
  ...[
    'a, b',
    'a;b',
    'a|b',
    'a: 1',
    '"q"',
    'a"b',
    'a\\',
    ' a',
    'a ',
    'a  b',
    'a\u00a0b',
    'A',
    'a',
    'à',
    'a\u0300',
    '😀',
  ],
  ...[
    '(none)',
    '()',
    '__proto__',
    'constructor',
    'Totale',
    '1.2E+11',
    '_x0041_',
    '&amp;',
    '\ud800',
    '\uffff',
    'sep=;',
    '="1"',
  ],
];
const TEXTS = [...AWKWARD, '', 'two\nlines', '\ttab'];
const ID = /^(e\d|ward\d|role\d|triage|dialysis|made-up|[MPN]|long|early|late|guard|dusk|dawn)$/;

/** The same case with awkward ids, and with the fields that do not matter to a solver. */
function disguised(source, ids, texts) {
  const names = new Map();
  const rename = (text) =>
    ID.test(text) ? (names.get(text) ?? names.set(text, ids[names.size]).get(text)) : text;
  const walk = (value) => {
    if (Array.isArray(value)) return value.map(walk);
    if (typeof value !== 'object') return typeof value === 'string' ? rename(value) : value;
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [rename(key), walk(field)]));
  };
  const result = walk(source);
  const { staff, wards, roles, shifts, absences = [] } = result;
  [...staff, ...wards, ...roles, ...shifts].forEach((entry, i) => i % 4 < 3 && (entry.name = texts[i]));
  absences.forEach((absence, i) => (absence.kind = texts.at(-i)));
  staff[0].balanceHours = [7.15, -1.234, 1e-7, 1234.5][staff.length % 4];
  result.codes = Object.fromEntries(
    ids.slice(-3).map((letter, i) => [letter, ['R', 'SN', shifts[0].code][i]]),
  );
  result.relax = [[], ['coverage', 'maxNightsPerWeek']][staff.length % 2];
  return result;
}

/** A table with no rows, or limits with none set, is the same as none. */
const OPTIONAL = ['absences', 'locks', 'preferences', 'history', 'rules', 'weights', 'shifts'];
const plain = (source) =>
  JSON.parse(JSON.stringify(source), (key, value) =>
    OPTIONAL.includes(key) && Object.keys(value).length === 0 ? undefined : value,
  );

const shuffled = (list) => fc.shuffledSubarray(list, { minLength: list.length });
const awkwardCases = fc.tuple(cases, shuffled(AWKWARD), shuffled(TEXTS)).map((parts) => disguised(...parts));
const comesBack = (roundTrip, numRuns) =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(cases, awkwardCases, awkwardCases),
      fc.constantFrom(...LANGUAGES),
      async (source, language) => {
        expect(plain(await roundTrip(source, language))).toEqual(plain(source));
      },
    ),
    { seed: 5, numRuns, endOnFailure: true },
  );

test('a case comes back the same from a workbook', () =>
  comesBack(
    async (source, language) =>
      readCaseUploads([{ name: 'a.xlsx', bytes: await caseWorkbook(source, language) }], 'en'),
    15,
  ));

test('a case comes back the same from a folder of CSV files', () =>
  comesBack(async (source, language) => {
    const path = mkdtempSync(join(folder, 'case-'));
    await writeCase(path, source, language);
    return readCase(path);
  }, 40));

import { dateOf, dayOf, parseCase, resolveCase, withPrevious } from '@turnario/roster';
import excel from 'exceljs';
import fc from 'fast-check';
import ICAL from 'ical.js';
import { historyFrom, nurse, rosterOf, SHIFTS, tinyCase } from '../../../roster/src/testing/tiny-case.ts';
import { EXPORT_FORMATS, exportFormatOf, exportRoster, readSheets } from '../index.ts';
import { shiftsIn } from '../testing/grids.ts';

const exported = async (format, source, roster, options = {}, language: 'en' | 'it' = 'en') => ({
  name: `roster.${format}`,
  ...(await exportRoster(format, resolveCase(parseCase(source)), roster, language, options)),
});
const textOf = ({ bytes }) => Buffer.from(bytes).toString();
const rowsOf = async (file) =>
  (await readSheets(file, 'en')).map(({ rows }) => rows.map((row) => row.map(({ text }) => text)));
const bookOf = ({ bytes }) => new excel.Workbook().xlsx.load(bytes);
const eventsOf = (file) => new ICAL.Component(ICAL.parse(textOf(file))).getAllSubcomponents('vevent');
const sorted = (roster) =>
  roster.map(({ employee, date, shift, ward }) => JSON.stringify([employee, date, shift, ward])).sort();

const source = tinyCase({
  staff: [nurse('anna', { name: 'Niccolò' }), nurse('bruno', { ward: 'B' })],
  demand: [{ ward: 'A', shift: 'M', roles: ['nurse'], min: 1 }],
});
const roster = rosterOf(source, { anna: 'M N . . M', bruno: 'P M@A' });

const AWKWARD = [
  'm',
  'M',
  'r',
  'Sn',
  '1',
  '01',
  '2',
  'M+P',
  'P',
  'M@A',
  'A',
  'a',
  '+',
  '=1',
  '-',
  "'=",
  ' M',
  'M  1',
  '"M"',
  '#N/A',
  '_x0041_',
  '__proto__',
  'Totale',
  'Nome',
  'marzo',
  'é',
  'e\u0301',
  'a;b,c',
  'nurse',
  '≥',
  '\\',
  '1/3/2027',
];
const word = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ minLength: 1, maxLength: 6 }));
const ids = (most) =>
  fc.uniqueArray(
    word.filter((text) => !['SN', 'R', 'F'].includes(text)),
    { minLength: 1, maxLength: most },
  );
const names = fc.array(fc.option(fc.oneof(fc.constant('Rossi Maria'), word), { nil: undefined }), {
  minLength: 5,
  maxLength: 5,
});
const rosters = fc
  .record({
    codes: ids(4),
    wardIds: ids(3),
    staffIds: ids(4),
    names,
    start: fc.integer({ min: 0, max: 400 }),
    length: fc.integer({ min: 1, max: 35 }),
    letters: fc.constantFrom({}, { M: 'F', P: 'R' }, { F: 'R' }),
    picks: fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.nat(), fc.nat()), { maxLength: 25 }),
  })
  .map(({ codes, wardIds, staffIds, names, start, length, letters, picks }) => {
    const from = dayOf('2027-01-01') + start;
    const of = (list, nth) => list[nth % list.length];
    return {
      source: tinyCase({
        horizon: { from: dateOf(from), to: dateOf(from + length - 1) },
        shifts: codes.map((code, i) => ({ ...of(SHIFTS, i), code })),
        wards: wardIds.map((id, i) => ({ id, name: names[4 - i] })),
        staff: staffIds.map((id, i) => nurse(id, { name: names[i], ward: of(wardIds, i) })),
        codes: letters,
      }),
      roster: picks.map(([who, day, shift, ward]) => ({
        employee: of(staffIds, who),
        date: dateOf(from + ((day * 11) % length)),
        shift: of(codes, shift),
        ward: of(wardIds, ward),
      })),
    };
  });

test.each([
  ['csv', 150],
  ['xlsx', 30],
])('any roster comes back the same from %s', async (format, numRuns) => {
  const property = fc.asyncProperty(
    rosters,
    fc.constantFrom('en', 'it'),
    async ({ source, roster }, language) => {
      const file = await exported(format, source, roster, {}, language);
      expect(sorted(await shiftsIn(file, source, { language: 'en' }))).toEqual(sorted(roster));
    },
  );
  await fc.assert(property, { seed: 5, numRuns });
});

test('the workbook has a sheet to print for each ward, with guests and gaps', async () => {
  const file = await exported('xlsx', source, roster);
  const book = await bookOf(file);
  expect(book.worksheets.map(({ name, state }) => [name, state])).toEqual([
    ['A', 'visible'],
    ['B', 'visible'],
  ]);
  expect(book.worksheets[0].pageSetup).toMatchObject({
    orientation: 'landscape',
    fitToPage: true,
    fitToWidth: 1,
  });
  expect(book.worksheets[0].views[0]).toMatchObject({ state: 'frozen', xSplit: 2, ySplit: 3 });
  const [rows] = await rowsOf(file);
  expect(rows.slice(4, 9).map((row) => row.join('|'))).toEqual([
    'Niccolò|anna|M|N|SN|R|M|R|R|24.00|36.00|-12|1|0',
    'From other wards',
    'bruno|bruno||M||||||B',
    'On duty, against the minimum',
    'M ≥ 1 nurse|M ≥ 1 nurse|1|1|0!|0!|1|0!|0!',
  ]);
});

test('a workbook is read as it was edited, unless a guest’s two rows now differ', async () => {
  const book = await bookOf(await exported('xlsx', source, roster));
  const read = async () =>
    shiftsIn({ name: 'r.xlsx', bytes: new Uint8Array(await book.xlsx.writeBuffer()) }, source, {
      language: 'en',
    });
  const [a, b] = book.worksheets;
  a.getCell('C5').value = 'p';
  a.getCell('G5').value = null;
  b.getCell('D5').value = 'R';
  await expect(read()).rejects.toThrow('r.xlsx: A!D7: what bruno does on 2 March differs from r.xlsx: B!D5');
  a.getCell('D7').value = null;
  expect(await read()).toEqual(rosterOf(source, { anna: 'P N', bruno: 'P' }));
});

test.each(['xlsx', 'csv'])('one ward’s %s holds its staff and its guests’ shifts there', async (format) => {
  const file = await exported(format, source, roster, { ward: 'A' });
  const expected = rosterOf(source, { anna: 'M N . . M', bruno: '. M@A' });
  expect(await shiftsIn(file, source, { language: 'en' })).toEqual(expected);
});

describe.each(EXPORT_FORMATS)('%s', (format) => {
  const contentOf = async (file) =>
    format.endsWith('xlsx') ? JSON.stringify(await rowsOf(file)) : textOf(file).replaceAll('\r\n ', '');

  test('keeps names as text, and the reason for an absence to itself', async () => {
    const names = ['<b>=1+1', '=1+1', '+1+1', '-1+1', '@SUM(A1)'];
    const staff = names.map((name, i) => nurse(`e${i}`, { name }));
    const absences = [{ employee: 'e0', from: '2027-03-03', kind: 'chemotherapy' }];
    const hostile = tinyCase({ staff, absences, clinic: '<b>', wards: [{ id: 'A', name: '=<b>' }] });
    const file = await exported(
      format,
      hostile,
      rosterOf(hostile, Object.fromEntries(staff.map(({ id }) => [id, 'M']))),
    );
    const content = await contentOf(file);
    expect(content).not.toContain('chemo');
    for (const name of names.slice(1)) expect(content).toContain(name);
    expect(content).toContain(format === 'html' ? '&#60;b&#62;=1+1' : names[0]);
    if (format === 'html') expect(content).not.toContain('<b>');
    if (format.endsWith('csv')) expect(content).not.toMatch(/(^|,)"?([=+@]|-1\+)/m);
    if (format.endsWith('xlsx')) {
      const cells = (await bookOf(file)).worksheets[0].getSheetValues().flat();
      expect(cells).toEqual(expect.arrayContaining(names));
    }
  });

  test('for one person shows nobody else', async () => {
    const content = await contentOf(await exported(format, source, roster, { employee: 'anna' }));
    expect(content).toContain('Niccolò');
    expect(content).not.toContain('bruno');
  });
});

test('a CSV file is marked as UTF-8, and split as the language’s Excel expects', async () => {
  const lines = textOf(await exported('csv', source, roster, {}, 'it')).split('\r\n');
  expect(lines[0]).toMatch(/^\ufeffMatricola;Nome;Ruolo;Reparto;2027-03-01;/);
  expect(lines.slice(1, 3)).toEqual([
    'anna;Niccolò;nurse;A;M;N;SN;R;M;R;R;24;36;-12;1;0',
    'bruno;bruno;nurse;B;P;M@A;R;R;R;R;R;14;36;-22;0;0',
  ]);
});

describe('over Easter, when the clocks go forward', () => {
  const easter = tinyCase({
    horizon: { from: '2027-03-27', to: '2027-04-01' },
    staff: [nurse('anna', { balanceHours: 10 })],
    history: historyFrom('anna', '2027-03-25', 'N .'),
    absences: [{ employee: 'anna', from: '2027-03-31' }],
  });
  const shifts = rosterOf(easter, { anna: 'N . P . . M' });

  test.each(['hours.csv', 'hours.xlsx'])('%s adds up each month', async (format) => {
    const [rows] = await rowsOf(await exported(format, easter, shifts));
    // March counts five workdays of 6 h, a night of 10 h from history, one of 9 h, and Easter Monday's 7 h.
    expect(rows.slice(1).map((row) => [row[4], ...row.slice(5).map(Number)])).toEqual([
      ['2027-03', 30, 26, 6, 2, 12, 2, 19, 1, 9, 1, 7],
      ['2027-04', 6, 7, 0, 1, 13, 0, 0, 0, 0, 0, 0],
    ]);
  });

  test('the night still shows 21–07', async () => {
    const [night] = eventsOf(await exported('ics', easter, shifts, { employee: 'anna' }));
    expect(['summary', 'dtstart', 'dtend'].map((name) => `${night.getFirstPropertyValue(name)}`)).toEqual([
      'N 21:00–07:00',
      '2027-03-27T20:00:00Z',
      '2027-03-28T05:00:00Z',
    ]);
    expect(textOf(await exported('html', easter, shifts))).toContain('N: 21:00–07:00');
    const sheets = await readSheets(await exported('xlsx', easter, shifts), 'en');
    expect(sheets.map(({ name }) => name).slice(0, 2)).toEqual(['A 2027-03', 'A 2027-04']);
    expect(JSON.stringify(sheets[0])).toContain('N: 21:00–07:00');
  });
});

test('everyone’s calendar has an entry for each shift, and cancels those that a recalculation removed', async () => {
  const instance = withPrevious(resolveCase(source), roster, '2027-03-01');
  const events = eventsOf(
    await exportRoster('ics', instance, rosterOf(source, { anna: 'M+P N', bruno: 'P M@A' }), 'en'),
  );
  expect(new Set(events.map((event) => event.getFirstPropertyValue('uid'))).size).toBe(6);
  const cancelled = events.filter((event) => event.getFirstPropertyValue('status') === 'CANCELLED');
  expect(cancelled.map((event) => event.getFirstPropertyValue('summary'))).toEqual([
    'Niccolò: M 07:00–14:00',
  ]);
  expect(eventsOf(await exported('ics', source, []))).toEqual([]);
});

test('a file’s name picks the format', () => {
  const names = ['a.XLSX', 'a.hours.csv', 'out/hours.xlsx', 'afterhours.csv', 'a.json', 'csv'];
  expect(names.map(exportFormatOf)).toEqual(['xlsx', 'hours.csv', 'hours.xlsx', 'csv', undefined, undefined]);
});

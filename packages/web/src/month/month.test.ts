import { addMonths, usualMonth } from '../app/months.ts';
import { moved } from './grid/keys.ts';
import { sheetOf } from './grid/sheet.ts';
import { changedDays, Month } from './month.ts';
import { setbackOf, stageOf } from './stage.ts';
import { Wording } from './wording.ts';

const DATES = ['2027-03-01', '2027-03-02', '2027-03-03'];
const shifts = [{ code: 'M', name: 'Morning', kind: 'morning', start: '07:00', end: '14:00' }];
const person = (id, ward) => ({ id, name: id, role: 'nurse', ward, fte: 1, skills: [] });
const morning = (employee, day, ward = 'A') => ({ employee, date: DATES[day], shift: 'M', ward });
const demand = (present) => ({ present, min: 1, max: 2 });
const gap = { rule: 'coverage', date: DATES[1], ward: 'A', shift: 'M', message: 'Short.' };

const rosterOf = (changes = {}) => ({
  state: 'published',
  firstFree: DATES[1],
  days: DATES.map((date) => ({ date })),
  shifts,
  wards: ['A', 'B'].map((id) => ({ id, name: `Ward ${id}`, shifts })),
  roles: [{ id: 'nurse', name: 'Nurses' }],
  staff: [person('__proto__', 'A'), person('guest', 'B')],
  assignments: [morning('guest', 2)],
  vacated: [],
  states: [
    { employee: '__proto__', days: ['R', 'F', 'R'] },
    { employee: 'guest', days: ['R', 'R', 'M'] },
  ],
  coverage: [{ line: 0, ward: 'A', shift: 'M', roles: ['nurse'], days: [0, 0, 1].map(demand) }],
  violations: [gap],
  penalties: [],
  people: [],
  ...changes,
});

function rowsOf(month, ward = 'A') {
  return sheetOf(new Wording(month, 'en'), month.ward(ward)).flatMap(({ rows }) => rows);
}
const texts = (rows) => rows.map(({ cells }) => cells.slice(0, 4).map(({ text }) => text));

test('a ward shows its staff, its guests and its gaps, but no gap in the past', () => {
  expect(texts(rowsOf(new Month(rosterOf())))).toEqual([
    ['__proto__', 'R', 'F', 'R'],
    ['guest', '', '', 'M'],
    ['M', '0', '−1', '1'],
    ['Coverage', '', 'M', ''],
  ]);
});

test('lines for the same people on different days share a row', () => {
  const line = { ward: 'A', shift: 'M', roles: ['nurse'] };
  const coverage = [
    { ...line, line: 0, days: [demand(2), null, null] },
    { ...line, line: 1, days: [null, demand(0), null] },
  ];
  const month = new Month(rosterOf({ coverage }));
  expect(texts(rowsOf(month).filter((row) => row.line))).toEqual([['M', '2', '−1', '']]);
  expect(month.placeOf(gap).row).toBe('line 0');
});

test('a priced line shows where it is short or over, and leads to its cell', () => {
  const line = { ward: 'A', shift: 'M', roles: ['nurse'] };
  const wish = (present) => ({ present, min: 0, max: null, wanted: 2 });
  const coverage = [
    { ...line, line: 0, days: [wish(0), null, wish(3)] },
    { ...line, line: 1, days: [null, wish(1), null] },
  ];
  const penalties = [
    { term: 'staffUnder', line: 1, ward: 'A', date: DATES[1] },
    { term: 'staffOver', line: 0, ward: 'A', date: DATES[2] },
  ];
  const month = new Month(rosterOf({ coverage, penalties, violations: [] }));
  const [counts, gaps] = rowsOf(month)
    .slice(-2)
    .map(({ cells }) => cells.slice(1));
  expect(counts).toMatchObject([
    { text: '0', look: 'count', marks: [] },
    { text: '−1', look: 'wanting', label: expect.stringContaining('1 missing (allowed, at a cost)') },
    { text: '3', look: 'count', marks: ['penalty'] },
  ]);
  expect(gaps.map(({ look }) => look)).toEqual(['count', 'wanting', 'covered']);
  expect(month.pricedGaps.map((each) => month.placeOf(each))).toEqual([
    { ward: 'A', row: 'line 0', column: DATES[1] },
  ]);
});

test('a gap of two people is listed once', () => {
  expect(new Month(rosterOf({ violations: [gap, { ...gap }] })).violations).toEqual([gap]);
});

test('a draft lists the days on which it differs from the published roster', () => {
  const published = rosterOf({ assignments: [morning('__proto__', 0), morning('guest', 2)] });
  expect(new Month(rosterOf(), undefined, published).differences()).toEqual([
    { person: person('__proto__', 'A'), date: DATES[0] },
  ]);
});

test('a shift in another ward says where it is', () => {
  const [{ cells }] = rowsOf(new Month(rosterOf()), 'B');
  expect(cells[3].look).toContain('elsewhere');
  expect(cells[3].label).toBe('guest, Wednesday 3 March: Morning 07:00–14:00, Ward A.');
});

test('the grid never says why someone is absent', () => {
  const absences = [
    { id: '1', employee: '__proto__', from: DATES[1], kind: 'secret' },
    { id: '2', employee: '__proto__', from: DATES[2], start: '08:00', end: '10:00', kind: 'secret' },
  ];
  const rows = rowsOf(new Month(rosterOf(), { absences, dayRequests: [] }));
  expect(rows[0].cells.slice(1, 4).map(({ marks }) => marks)).toEqual([[], [], ['hours']]);
  expect(JSON.stringify(rows)).not.toContain('secret');
});

test.each([
  [gap, { ward: 'A', row: 'line 0', column: DATES[1] }],
  [
    { term: 'crossWard', employee: 'guest', date: DATES[2] },
    { ward: 'B', row: 'person guest', column: DATES[2] },
  ],
  [
    { term: 'hoursUnder', employee: 'guest', date: DATES[2] },
    { ward: 'B', row: 'person guest', column: 'hours' },
  ],
  [
    { rule: 'overlap', employee: 'guest', date: '2027-04-01' },
    { ward: 'B', row: 'person guest', column: 'name' },
  ],
])('%j has its cell', (finding, place) => {
  expect(new Month(rosterOf()).placeOf(finding)).toEqual(place);
});

test('a move to another ward is a change, and the same roster is none', () => {
  expect(changedDays(rosterOf(), rosterOf()).size).toBe(0);
  const after = rosterOf({ assignments: [morning('guest', 2, 'B')] });
  expect([...changedDays(rosterOf(), after)]).toEqual([`${DATES[2]} person guest`]);
});

test.each([
  ['person guest', DATES[0], { key: 'ArrowDown' }, { row: 'line 0', column: DATES[0] }],
  ['person guest', 'weekends', { key: 'ArrowDown' }, { row: 'line 0', column: DATES[2] }],
  ['person guest', 'name', { key: 'ArrowLeft' }, { row: 'person guest', column: 'name' }],
  ['person guest', 'name', { key: 'End', ctrlKey: true }, { row: 'gaps', column: DATES[2] }],
  ['gaps', DATES[1], { key: 'PageUp' }, { row: 'person __proto__', column: DATES[1] }],
  ['gaps', DATES[1], { key: 'Tab' }, undefined],
])('from %s, %s the key %j leads to %j', (row, column, key, place) => {
  expect(moved(rowsOf(new Month(rosterOf())), { row, column }, key)).toEqual(place);
});

test.each([
  ['none', {}],
  ['planning', { plan: { state: 'queued' }, roster: { state: 'draft' } }],
  ['draft', { plan: { state: 'done' }, roster: { state: 'draft', repairPending: true } }],
  ['repairing', { roster: { state: 'published', repairPending: true } }],
  ['closed', { heads: { closed: true }, roster: { state: 'published' } }],
])('a month can stand at %s', (stage, data) => {
  expect(stageOf({ heads: {}, ...data })).toBe(stage);
});

test('an impossible plan is told until the roster moves on', () => {
  const data = { heads: {}, plan: { status: 'infeasible', endedAt: '2027-02-10T10:00:00Z' } };
  expect(setbackOf(data)).toBe('infeasible');
  expect(setbackOf({ ...data, roster: { at: '2027-02-10T09:00:00Z' } })).toBe('infeasible');
  expect(setbackOf({ ...data, roster: { at: '2027-02-10T11:00:00Z' } })).toBeUndefined();
});

test('the page opens on the nearest month with a roster, else on the next', () => {
  expect(usualMonth(['2027-01', '2027-04', '2027-05'], '2027-03-10')).toBe('2027-04');
  expect(usualMonth(['2027-01'], '2027-03-10')).toBe('2027-01');
  expect(usualMonth([], '2027-12-31')).toBe('2028-01');
  expect(addMonths('2027-01', -1)).toBe('2026-12');
});

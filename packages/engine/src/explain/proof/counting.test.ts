import { existsSync, readFileSync } from 'node:fs';
import { buildModel, dateOf, groupBy, resolveCase } from '@turnario/roster';
import { historyBefore, march, nurse, tinyCase } from '../../../../roster/src/testing/tiny-case.ts';
import { conflictByCounting } from './index.ts';

/** The count, and each clause as "rule who day-of-the-month". */
function counted(source) {
  const model = buildModel(resolveCase(source));
  const conflict = conflictByCounting(model);
  const name = ({ rule, row, cover, day }) => {
    const who = model.rows[row]?.employee ?? model.posts[model.covers[cover].value].shift;
    return `${rule} ${who} ${Number(dateOf(model.firstDay + day).slice(8))}`;
  };
  return conflict && { ...conflict.count, clauses: conflict.clauses.map(name).sort() };
}
const perRule = ({ clauses, ...count }) => ({
  ...count,
  ...Object.fromEntries(
    [...groupBy(clauses, (name) => name.split(' ')[0])].map(([rule, all]) => [rule, all.length]),
  ),
});

const ward = (fields) => tinyCase({ wards: [{ id: 'A' }], ...fields });
const line = (shift, min, more = {}) => ({ ward: 'A', shift, roles: ['nurse'], min, ...more });
const on = (day) => ({ dates: [march(day)] });
const must = (employee, day, shift) => ({ employee, date: march(day), shift, kind: 'must' });
const leave = (employee, from, to = from) => ({ employee, from: march(from), to: march(to) });
const anyHours = { maxBalanceChangeHours: 200 };

test('an easy week has no conflict', () => expect(counted(ward({}))).toBeUndefined());

test.each([
  ['two locks on one day', { locks: [must('anna', 2, 'M'), must('anna', 2, 'P')] }, ['lock anna 2']],
  [
    'a lock on leave',
    { locks: [must('anna', 2, 'M')], absences: [leave('anna', 2)] },
    ['absence anna 2', 'lock anna 2'],
  ],
  [
    'a locked morning after a night in the history',
    { locks: [must('anna', 1, 'M')], history: historyBefore('anna', 'N') },
    ['lock anna 1', 'nightThenMorning anna 1'],
  ],
  [
    'more locked nights than the week allows',
    {
      locks: [must('anna', 1, 'N'), must('anna', 5, 'N'), must('anna', 3, 'P')],
      rules: { maxNightsPerWeek: 1 },
    },
    ['lock anna 1', 'lock anna 5', 'maxNightsPerWeek anna 7'],
  ],
  [
    'more people locked on a shift than it takes',
    { locks: [must('anna', 2, 'M'), must('bruno', 2, 'M')], demand: [line('M', 1, { max: 1 })] },
    ['lock anna 2', 'lock bruno 2', 'overstaffing M 2'],
  ],
  [
    'parts that need more than the whole may have',
    {
      days: 1,
      roles: [{ id: 'nurse' }, { id: 'oss' }],
      staff: [nurse('anna'), nurse('bruno', { role: 'oss' })],
      demand: [
        line('M', 1),
        line('M', 1, { roles: ['oss'] }),
        line('M', 1, { roles: ['nurse', 'oss'], max: 1 }),
      ],
    },
    ['coverage M 1', 'coverage M 1', 'overstaffing M 1'],
  ],
])('%s', (_, fields, clauses) => expect(counted(ward(fields))).toEqual({ clauses }));

test("a morning for which one is on leave and the other worked yesterday's night", () => {
  const fields = {
    demand: [line('M', 1, on(1))],
    absences: [leave('anna', 1)],
    history: historyBefore('bruno', 'N'),
  };
  expect(counted(ward(fields))).toEqual({
    kind: 'tooFewPeople',
    needed: 1,
    available: 0,
    clauses: ['absence anna 1', 'coverage M 1', 'nightThenMorning bruno 1'],
  });
});

test("a shift for which the week's hours are used up", () => {
  const fields = {
    horizon: { from: march(4), to: march(4) },
    demand: [line('P', 2)],
    rules: { maxWeeklyHours: 24 },
    history: historyBefore('anna', 'M M M', march(4)),
  };
  expect(counted(ward(fields))).toMatchObject({
    available: 1,
    clauses: ['coverage P 4', 'maxWeeklyHours anna 4'],
  });
});

test('two shifts of a day that only one person can take', () => {
  const demand = [line('M', 1, on(3)), line('P', 1, on(3))];
  expect(counted(ward({ demand, absences: [leave('bruno', 3)] }))).toEqual({
    kind: 'tooFewPeople',
    needed: 2,
    available: 1,
    clauses: ['absence bruno 3', 'coverage M 3', 'coverage P 3'],
  });
});

test('seven nights for two people who may work three each', () => {
  expect(perRule(counted(ward({ demand: [line('N', 1)] })))).toEqual({
    kind: 'tooFewNights',
    needed: 7,
    available: 6,
    coverage: 7,
    maxNightsPerWeek: 2,
  });
});

test('seven mornings for two people whose 27 hours hold three each', () => {
  const fields = { demand: [line('M', 1)], rules: { ...anyHours, maxWeeklyHours: 27 } };
  expect(perRule(counted(ward(fields)))).toEqual({
    kind: 'tooFewShifts',
    needed: 7,
    available: 6,
    coverage: 7,
    maxWeeklyHours: 2,
  });
});

test('three nights and three mornings, 51 hours, for two people with 25 each', () => {
  const dates = [1, 3, 5].map(march);
  const fields = {
    demand: [line('M', 1, { dates }), line('N', 1, { dates })],
    rules: { maxWeeklyHours: 25 },
  };
  expect(counted(ward(fields))).toMatchObject({ kind: 'tooFewMinutes', needed: 51 * 60, available: 50 * 60 });
});

test('someone who owes at least 31 hours in a week and may work 30', () => {
  const staff = [nurse('anna', { rules: { maxWeeklyHours: 30, maxBalanceChangeHours: 5 } })];
  expect(counted(ward({ staff }))).toEqual({ clauses: ['maxBalanceChange anna 7', 'maxWeeklyHours anna 7'] });
});

test('two people who owe at least 31 hours each, and 49 hours of work', () => {
  const fields = { demand: [line('M', 1, { max: 1 })], rules: { maxBalanceChangeHours: 5 } };
  expect(perRule(counted(ward(fields)))).toEqual({
    kind: 'tooLittleWork',
    needed: 62 * 60,
    available: 49 * 60,
    maxBalanceChange: 2,
    overstaffing: 7,
    eligibility: 14,
  });
});

const folder = new URL('../../../../../../shared/cases/impossible/', import.meta.url);
const people = { kind: 'tooFewPeople', needed: 1, available: 0 };
const nights = { kind: 'tooFewNights', needed: 31, available: 24 };

(existsSync(folder) ? test : test.skip).each([
  ['no-night-nurse', { ...people, coverage: 1, absence: 1, nightBeforeAbsence: 1, eligibility: 1, lock: 6 }],
  ['too-few-nights', { ...nights, coverage: 31, maxNightsPerMonth: 8, eligibility: 31 }],
  ['lock-clash', { lock: 2, nightThenMorning: 1 }],
])('%s', (name, expected) => {
  const source = JSON.parse(readFileSync(new URL(`${name}.json`, folder), 'utf8'));
  expect(perRule(counted(source))).toEqual(expected);
});

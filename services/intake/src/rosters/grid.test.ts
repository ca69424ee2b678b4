import { march, nurse, rosterOf, tinyCase } from '../../../../packages/roster/src/testing/tiny-case.ts';
import { gridSchema } from './grid-schema.ts';
import { gridOf } from './grid.ts';
import { judged } from './judged.ts';

const mornings = { ward: 'A', shift: 'M', roles: ['nurse'], min: 1 };
const grid = (fields, rows, firstFree?: string) => {
  const source = tinyCase({ days: 3, demand: [mornings], ...fields });
  const view = gridOf(judged(source, rosterOf(source, rows), firstFree), 'en');
  expect(gridSchema.parse(view)).toEqual(view);
  return view;
};
const faults = ({ violations }) => violations.map(({ rule, date }) => [rule, date]);

test('an absence shows as F, and its shift as a gap, before any repair', () => {
  const view = grid({ absences: [{ employee: 'anna', from: march(2) }] }, { anna: 'M M M' });
  expect(view.states[0]).toEqual({ employee: 'anna', days: ['M', 'F', 'M'] });
  expect(view.vacated).toEqual([
    { employee: 'anna', date: march(2), shift: 'M', ward: 'A', reason: 'absent' },
  ]);
  expect(view.coverage[0].days.map(({ present }) => present)).toEqual([1, 0, 1]);
  expect(faults(view)).toEqual([['coverage', march(2)]]);
});

test('shifts of people, codes and wards since removed are set aside, in the past too', () => {
  const view = grid({}, { anna: 'X M@Z M', gone: 'M M' }, march(3));
  expect(view.vacated.map(({ reason }) => reason)).toEqual(Array(4).fill('removed'));
  expect(view.states[0].days).toEqual(['R', 'R', 'M']);
  expect(faults(view)).toEqual([]);
});

test('coverage follows the line that applies each day, and counts those who fit it', () => {
  const view = grid(
    {
      staff: [nurse('__proto__', { skills: ['icu'] }), nurse('bruno')],
      demand: [mornings, { ...mornings, min: 2, days: ['tue'] }, { ...mornings, skill: 'icu' }],
    },
    { ['__proto__']: 'M M .', bruno: '. M M' },
  );
  const cells = ({ days }) => days.map((day) => day && `${day.present} of ${day.min}–${day.max}`);
  expect(Object.fromEntries(view.coverage.map((row) => [row.line, cells(row)]))).toEqual({
    0: ['1 of 1–2', null, '1 of 1–2'],
    1: [null, '2 of 2–3', null],
    2: ['1 of 1–null', '1 of 1–null', '0 of 1–null'],
  });
});

test('days carry their flags, and wards their own times', () => {
  const wards = [{ id: 'A', shifts: { M: { start: '06:30' }, N: { enabled: false } } }];
  const view = grid({ days: 29, wards }, {});
  expect(view.days.slice(25).map(({ weekday, weekend, holiday }) => [weekday, weekend, holiday])).toEqual([
    ['fri', false, false],
    ['sat', true, false],
    ['sun', true, true],
    ['mon', false, true],
  ]);
  const times = (shifts) => shifts.map(({ code, start, end }) => `${code} ${start}–${end}`);
  expect(times(view.shifts)).toEqual(['M 07:00–14:00', 'P 14:00–21:00', 'N 21:00–07:00']);
  expect(times(view.wards[0].shifts)).toEqual(['M 06:30–14:00', 'P 14:00–21:00']);
});

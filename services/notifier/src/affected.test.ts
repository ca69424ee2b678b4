import { changesByPerson } from './affected.ts';
import { CASE, change, M, N, P, version } from './testing/stories.ts';

const told = (published, { assignments = [], timezone } = {}) =>
  Object.fromEntries(
    changesByPerson(published, { assignments, caseJson: JSON.stringify({ ...CASE, timezone }) }),
  );

test('each person is told their own changes, in order of date', () => {
  const changes = [change('anna', 12, M, P), change('__proto__', 11, M), change('anna', 10, P)];
  expect(Object.entries(told(version(changes)))).toEqual([
    ['anna', [changes[2], changes[0]]],
    ['__proto__', [changes[1]]],
  ]);
});

test('a version with no change, or only to days that are over, tells nobody', () => {
  expect(told(version([]))).toEqual({});
  expect(told(version([change('anna', 9, N), change('bruno', 2, M, P)]))).toEqual({});
});

test("yesterday lasts until its night ends, on the clinic's clock", () => {
  const changes = [change('anna', 9, N), change('bruno', 9, P)];
  const people = (instant, timezone?) =>
    Object.keys(told(version(changes, { at: Date.parse(instant) }), { timezone }));
  expect(people('2027-03-09T22:59:00Z')).toEqual(['anna', 'bruno']);
  expect(people('2027-03-09T23:00:00Z')).toEqual(['anna']);
  expect(people('2027-03-10T05:59:00Z')).toEqual(['anna']);
  expect(people('2027-03-10T06:00:00Z')).toEqual([]);
  expect(people('2027-03-10T06:00:00Z', 'America/Los_Angeles')).toEqual(['anna', 'bruno']);
});

test("a first publication tells the shifts still to come, at the ward's own times", () => {
  const assignments = [
    { employee: 'anna', date: '2027-03-11', shift: 'M', ward: 'rsa' },
    { employee: 'anna', date: '2027-03-10', shift: 'P', ward: 'med' },
    { employee: 'bruno', date: '2027-03-01', shift: 'M', ward: 'med' },
  ];
  expect(told(version([], { comparedWith: 0 }), { assignments })).toEqual({
    anna: [
      change('anna', 10, undefined, P),
      change('anna', 11, undefined, { ...M, ward: 'rsa', wardName: '', start: '06:30' }),
    ],
  });
});

import { clockIn, latestChanges, nextShift } from './own-days.ts';

const days = [
  { date: '2027-03-30', shift: null },
  { date: '2027-03-31', shift: { start: '21:00', end: '07:00' } },
  { date: '2027-04-03', shift: { start: '07:00', end: '14:00' } },
];

test.each([
  ['2027-03-31 20:59', '2027-03-31', false],
  ['2027-03-31 21:00', '2027-03-31', true],
  ['2027-04-01 06:59', '2027-03-31', true],
  ['2027-04-01 07:00', '2027-04-03', false],
])('at %s the next shift is that of %s', (now, date, hasBegun) =>
  expect(nextShift(days, now)).toMatchObject({ date, hasBegun }),
);

test('after the last shift there is no next', () =>
  expect(nextShift(days, '2027-04-03 14:00')).toBeUndefined());

test("the time is the clinic's, wherever the phone is", () =>
  expect(clockIn('Europe/Rome', new Date('2027-03-31T22:05Z'))).toBe('2027-04-01 00:05'));

test('a day that changed twice shows its latest change', () => {
  const changes = [
    { date: '2027-03-09', version: 4 },
    { date: '2027-03-02', version: 3 },
    { date: '2027-03-09', version: 3 },
  ];
  expect(latestChanges(changes)).toEqual([changes[1], changes[0]]);
});

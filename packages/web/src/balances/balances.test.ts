import { gapOf, monthsUpTo, standingsOf } from './standings.ts';
import { readHours } from './typed-hours.ts';

test.each([
  ['', 0],
  ['-8', -480],
  ['7,5', 450],
  ['+7.75', 465],
  ['−0:30', -30],
  ['7 h 30', 450],
  ['2 h', 120],
  ['8.00', 480],
])('"%s" hours are %i minutes', (typed, minutes) => expect(readHours(typed)).toEqual({ minutes }));

test('hours that could be read in two ways, or in none, are refused', () => {
  expect(readHours('-7.30')).toEqual({ fault: 'ambiguous', clock: '-7:30' });
  for (const typed of ['7:75', '1.000', '1e3', '--1', 'eight'])
    expect(readHours(typed)).toEqual({ fault: 'unreadable' });
});

test('the charts show at most a year, from the first month with a balance', () => {
  expect(monthsUpTo('2026-11', '2027-01')).toEqual(['2026-11', '2026-12', '2027-01']);
  expect(monthsUpTo('2020-01', '2027-01')[0]).toBe('2026-02');
});

test('a balance carries through months with no entry, and counters only until January', () => {
  const row = {
    employee: 'a',
    month: '2026-11',
    balanceMinutes: 90,
    workedMinutes: 600,
    nightsToDate: 5,
    nightsShare: 3,
  };
  const balances = [row, { ...row, employee: 'later', month: '2027-02' }];
  const charted = monthsUpTo('2026-10', '2027-01');
  const [{ months, now }, ...others] = standingsOf(balances, charted, false);
  expect(others).toEqual([]);
  expect(months.map((month) => gapOf(month, 'balance'))).toEqual([undefined, 90, 90, 90]);
  expect(months.map((month) => gapOf(month, 'nights'))).toEqual([undefined, 2, 2, undefined]);
  expect(now).toMatchObject({ month: '2027-01', workedMinutes: 0, nightsToDate: 0 });
  expect(standingsOf(balances, charted, true)[0].now.nightsToDate).toBe(5);
});

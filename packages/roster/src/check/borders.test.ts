import { historyBefore, historyFrom, march, nurse } from '../testing/tiny-case.ts';
import { breaches, cost, verdict } from '../testing/verdict.ts';

const before = (row) => ({ history: historyBefore('anna', row) });
const frozen = (row, day) => ({ previous: { anna: row }, from: march(day) });
const after = (days, row) => ({ days, history: historyFrom('anna', march(days + 1), row) });

describe('the past breaks no cap', () => {
  test('history is taken as worked, legal or not', () => {
    expect(verdict('. . . M', before('M M M M M M M M P M N P M N N N N M')).violations).toEqual([]);
  });
  test('so are frozen days, where coverage and locks are not judged either', () => {
    const row = 'N N N N M@B P M';
    const setting = {
      ...frozen(row, 8),
      roles: [{ id: 'nurse' }],
      demand: [{ ward: 'A', shift: 'P', roles: ['nurse'], min: 2 }],
      locks: [{ employee: 'anna', date: march(1), kind: 'forbid' }],
    };
    expect(verdict(row, setting).violations).toEqual([]);
    expect(cost('consecutiveNights', row, setting)).toBe(30);
  });
  test('only what a free shift adds is the excess', () => {
    expect(breaches('maxNightsPerWeek', 'N N N N N . M', frozen('N N N N N', 6))).toEqual([]);
    expect(breaches('maxNightsPerWeek', 'N N N N N . N', frozen('N N N N N', 6))).toEqual(['anna 7']);
  });
  test('credit alone may pass the caps on hours', () => {
    const absences = [{ employee: 'anna', from: march(2), to: march(7), hoursPerDay: 13 }];
    expect(verdict('.', { absences }).violations).toEqual([]);
    expect(breaches('maxWeeklyHours', 'M', { absences })).toEqual(['anna 1 ×420']);
    expect(breaches('maxBalanceChange', 'M', { absences })).toEqual(['anna 1 ×420']);
  });
  test('too few hours is a violation whatever the cause', () => {
    const setting = { ...frozen('.', 8), staff: [nurse('anna')], rules: { maxBalanceChangeHours: 30 } };
    expect(breaches('maxBalanceChange', '.', setting)).toEqual(['anna 7 ×360']);
  });
  test.each([
    ['maxConsecutiveNights', 'N N N N', 'N'],
    ['maxConsecutiveDays', 'M '.repeat(20), 'M'],
    ['maxConsecutiveShortRests', 'N P', 'M'],
    ['minRestDaysIn14', 'M '.repeat(20), 'M'],
    ['nightThenMorning', 'N', 'M'],
    ['restAfterNights', 'N N .', 'M'],
    ['restAfterNightAfternoon', 'N P', 'M'],
  ])('%s: after %s, only a free %s breaks it', (rule, past, shift) => {
    expect(breaches(rule, '.', { days: 1, ...before(past) })).toEqual([]);
    expect(breaches(rule, shift, { days: 1, ...before(past) })).toEqual(['anna 1']);
  });
  test("a month's earlier history counts in its caps", () => {
    const setting = {
      horizon: { from: march(3), to: march(4) },
      history: historyBefore('anna', 'N@B N@B .', march(3)),
      rules: { maxCrossShiftsPerMonth: 1, maxNightsPerMonth: 1 },
    };
    expect(breaches('maxCrossShiftsPerMonth', 'M@B', setting)).toEqual(['anna 3']);
    expect(breaches('maxNightsPerMonth', '. N', setting)).toEqual(['anna 4']);
  });
});

describe('later history', () => {
  test.each([
    ['nightThenMorning', '. N', 'M', ['anna 3']],
    ['restAfterNights', 'N N', '. M', ['anna 4']],
    ['restAfterNights', '. N', 'N . M', ['anna 5']],
    ['restAfterNights', '. N', 'N N . M', []],
    ['restAfterNightAfternoon', '. N', 'P M', ['anna 4']],
    ['maxConsecutiveNights', '. N', 'N N N N', ['anna 5']],
    ['maxNightsPerWeek', 'N .', 'N N N', ['anna 1']],
    ['maxWeeklyHours', 'M .', 'N N N M M', ['anna 1 ×36']],
    ['minRestDaysIn14', 'M M', 'M '.repeat(11) + '. .', ['anna 13', 'anna 14']],
    ['nightBeforeAbsence', '. N', 'F', ['anna 2']],
  ])('%s holds across the border: %s | %s', (rule, row, later, expected) => {
    expect(breaches(rule, row, after(2, later))).toEqual(expected);
  });
  test('a shift may not run into it', () => {
    const wards = [{ id: 'A', shifts: { M: { start: '06:00' } } }];
    expect(breaches('overlap', 'N', { ...after(1, 'M'), wards })).toEqual(['anna 2']);
  });
  test('a short rest at the border counts in the next month', () => {
    const setting = {
      horizon: { from: march(31), to: march(31) },
      history: historyFrom('anna', march(32), 'M P M P M'),
    };
    expect(breaches('maxShortRestsPerMonth', 'M', setting)).toEqual([]);
    expect(breaches('maxShortRestsPerMonth', 'P', setting)).toEqual(['anna 32']);
  });
  test('it adds to no term, counter or monthly cap', () => {
    const rules = { maxNightsPerMonth: 1, maxMonthlyHours: 10 };
    expect(verdict('. N', { ...after(2, 'N@B N'), rules })).toEqual(verdict('. N', { days: 2, rules }));
  });
});

describe('frozen', () => {
  test('any difference on a frozen day', () => {
    expect(breaches('frozen', 'P . M M@B P', frozen('M M . M M', 5))).toEqual([
      'anna 1',
      'anna 2',
      'anna 3',
      'anna 4',
    ]);
  });
  test('a late absence removes its own shifts at no cost, and leaves the night before', () => {
    const setting = { ...frozen('N P', 3), absences: [{ employee: 'anna', from: march(2) }] };
    expect(verdict('N .', setting)).toMatchObject({
      violations: [],
      terms: { stability: 0 },
      changes: [{ employee: 'anna', date: march(2), before: { shift: 'P', ward: 'A' }, after: null }],
    });
    expect(breaches('frozen', 'N P', setting)).toEqual(['anna 2']);
  });
  test('an absence of some hours removes nothing', () => {
    const absences = [{ employee: 'anna', from: march(1), start: '08:00', end: '09:00' }];
    expect(verdict('M', { ...frozen('M', 2), absences }).violations).toEqual([]);
  });
});

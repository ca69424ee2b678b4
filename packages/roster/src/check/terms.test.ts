import { historyBefore, march, nurse, SHIFTS } from '../testing/tiny-case.ts';
import { cost, verdict } from '../testing/verdict.ts';

test('shortRest', () => {
  expect(cost('shortRest', { anna: 'P M P M', bruno: 'M P N' })).toBe(200);
  expect(cost('shortRest', 'P M', { rules: { minRestHours: 10 } })).toBe(0);
  expect(cost('shortRest', 'M', { history: historyBefore('anna', 'P M P') })).toBe(100);
});

test('weeklyRest', () => {
  expect(cost('weeklyRest', 'M M M M M M .')).toBe(0);
  expect(cost('weeklyRest', 'M M M M M N .')).toBe(100);
  expect(cost('weeklyRest', 'M M M .', { history: historyBefore('anna', 'M M M M M') })).toBe(200);
  // The windows that end on the 6th and the 7th have one rest day each.
  expect(cost('weeklyRest', 'M M M M M M .', { rules: { minRestDaysIn7: 2 } })).toBe(200);
});

test('consecutiveNights', () => {
  expect(cost('consecutiveNights', { anna: 'N N N', bruno: 'N . N' })).toBe(20);
  expect(cost('consecutiveNights', 'N', { history: historyBefore('anna', 'N N') })).toBe(10);
});

test.each([
  ['N P', 10],
  ['N . M', 10],
  ['N . N', 10],
  ['N P M', 10],
  ['N . . M', 0],
  ['N N . M', 0],
])('singleNightRecovery: %s', (row, expected) => {
  expect(cost('singleNightRecovery', row)).toBe(expected);
});

test('nightThenAfternoon is charged only when the 7 h between are not a short rest', () => {
  expect(cost('nightThenAfternoon', 'N P')).toBe(0);
  expect(cost('nightThenAfternoon', { anna: 'N P', bruno: 'N . P' }, { rules: { minRestHours: 7 } })).toBe(
    10,
  );
});

// 36 h are due in the week, and the mean shift is 8 h. Anna works 44 h and Bruno 20 h.
describe('the balance', () => {
  const rows = { anna: 'M M N N N', bruno: 'N N' };
  const balances = (anna, bruno) => [
    nurse('anna', { balanceHours: anna }),
    nurse('bruno', { balanceHours: bruno }),
  ];
  test('with equal balances, s is 0.5', () => {
    expect(verdict(rows).terms).toMatchObject({
      hoursOver: 10 * 1.5 * 1,
      hoursUnder: 10 * 1.5 * 2,
      finalBalance: 12 * 3,
    });
  });
  test('it costs more to move away from zero than towards it', () => {
    expect(verdict(rows, { staff: balances(8, -8) }).terms).toMatchObject({
      hoursOver: 20,
      hoursUnder: 40,
      finalBalance: 12 * 5,
    });
    expect(verdict(rows, { staff: balances(-8, 16) }).terms).toMatchObject({
      hoursOver: 10,
      hoursUnder: 20,
      finalBalance: 0,
    });
  });
  test('the deadband is free', () => {
    const rules = { balanceDeadbandHours: 8 };
    expect(verdict(rows, { rules }).terms).toMatchObject({ hoursOver: 0, hoursUnder: 15, finalBalance: 36 });
  });
  test('months are charged apart, and the final balance sums them', () => {
    // 6 h are due on each day: Anna is 4 h over in March and 6 h under in April.
    const setting = { horizon: { from: march(31), to: march(32) }, staff: [nurse('anna')] };
    expect(verdict('N .', setting).terms).toMatchObject({
      hoursOver: 7.5,
      hoursUnder: 11.25,
      finalBalance: 3,
    });
  });
});

test('crossWard', () => {
  const staff = [nurse('anna'), nurse('bruno', { ward: 'B' })];
  expect(cost('crossWard', { anna: 'M@B M M@B', bruno: 'M@B' }, { staff })).toBe(20);
});

describe('fairness', () => {
  const staff = [nurse('anna'), nurse('bruno', { fte: 0.5 })];
  test('nights to date count', () => {
    expect(cost('nightFairness', 'N N')).toBe(2 * (1 + 1));
    expect(
      cost('nightFairness', 'N N', { staff: [nurse('anna'), nurse('bruno', { nightsToDate: 2 })] }),
    ).toBe(0);
  });
  test("a half-timer's share is half", () => {
    expect(cost('nightFairness', { anna: 'N N', bruno: 'N' }, { staff })).toBe(0);
    expect(verdict('N N N', { staff }).people.map(({ fairShares }) => fairShares.nights)).toEqual([
      { count: 3, share: 2 },
      { count: 0, share: 1 },
    ]);
  });
  test('by headcount, the share is the same for all', () => {
    // The mean is 2.5 / 1.5 = 5/3, so the spread is 1/3 + 0.5 × 2/3.
    expect(cost('nightFairness', { anna: 'N N', bruno: 'N' }, { staff, fairness: 'headcount' })).toBeCloseTo(
      4 / 3,
    );
  });
  test.each([[{ ward: 'B' }], [{ rules: { canWorkNights: false } }], [{ from: march(8) }]])(
    'nobody is compared with a colleague of %j',
    (more) => expect(cost('nightFairness', 'N N', { staff: [nurse('anna'), nurse('bruno', more)] })).toBe(0),
  );
  test('a weekend shift starts on a Saturday, Sunday or holiday', () => {
    expect(cost('weekendFairness', '. . . . N . .')).toBe(0);
    expect(cost('weekendFairness', 'M . . . . M M')).toBe(4);
    expect(cost('weekendFairness', 'M . . . . M M', { patronDay: '03-01' })).toBe(6);
  });
});

test('preference', () => {
  const preferences = [
    { employee: 'anna', date: march(1), kind: 'want', shift: 'M', weight: 2 },
    { employee: 'anna', date: march(2), kind: 'avoid' },
  ];
  expect(cost('preference', { anna: 'M .', bruno: 'P P' }, { preferences })).toBe(0);
  expect(cost('preference', 'P P', { preferences })).toBe(3 * (2 + 1));
  expect(cost('preference', '. .', { preferences, absences: [{ employee: 'anna', from: march(1) }] })).toBe(
    6,
  );
});

test.each([
  ['M M .', 0],
  ['M . .', 30],
  ['M M M', 30],
  ['M . M', 60],
  ['M P .', 60],
  ['M M@B .', 60],
  ['P M .', 0],
])('stability: M M . to %s, from the second day', (row, expected) => {
  expect(cost('stability', row, { previous: { anna: 'M M .' }, from: march(2) })).toBe(expected);
});

test('a weight scales its term, and 0 turns it off', () => {
  expect(cost('shortRest', 'P M', { weights: { shortRest: 7 } })).toBe(7);
  const { penalties } = verdict('P M', { weights: { shortRest: 0 } });
  expect(penalties.map(({ term }) => term)).not.toContain('shortRest');
});

test('the mean shift is of the shifts that the role may work, less their breaks', () => {
  const shifts = [{ code: 'G', start: '08:00', end: '14:00', breakMinutes: 60 }, ...SHIFTS];
  const setting = { shifts, roles: [{ id: 'nurse', shifts: ['G', 'M'] }], staff: [nurse('anna')] };
  expect(cost('finalBalance', '.', setting)).toBe((12 * 36) / 6);
});

import { dayOf } from '../calendar/days.ts';
import { historyBefore, march, nurse } from '../testing/tiny-case.ts';
import { tinyInstance } from '../testing/verdict.ts';
import { kindOf, paidMinutes } from './posts.ts';

const anna = (setting, own = {}) =>
  tinyInstance({ days: 31, staff: [nurse('anna', own)], ...setting }).staff[0];
const levels = (role, ward, rules) => ({
  roles: [{ id: 'nurse', rules: role }],
  wards: [{ id: 'A', rules: ward }],
  rules,
});

describe('limits', () => {
  test('come from the employee, then the role, the ward, the case and the default', () => {
    const [own, role, ward, clinic] = [1, 2, 4, 5].map((maxNightsPerWeek) => ({ maxNightsPerWeek }));
    const people = [
      anna(levels(role, ward, clinic), { rules: own }),
      anna(levels(role, ward, clinic)),
      anna(levels({}, ward, clinic)),
      anna(levels({}, {}, clinic)),
      anna({}),
    ];
    expect(people.map(({ limits }) => limits.maxNightsPerWeek)).toEqual([1, 2, 4, 5, 3]);
  });
  test('hours are multiplied by the FTE only when inherited, and counts never', () => {
    const rules = {
      weeklyHours: 40,
      maxWeeklyHours: 48,
      maxMonthlyHours: 200,
      absenceHoursPerDay: 8,
      maxNightsPerMonth: 6,
    };
    expect(anna({ rules }, { fte: 0.5 }).limits).toMatchObject({
      weeklyHours: 20,
      maxWeeklyHours: 24,
      maxMonthlyHours: 100,
      absenceHoursPerDay: 4,
      maxNightsPerMonth: 6,
    });
    expect(anna({}, { fte: 0.5, rules }).limits).toMatchObject(rules);
  });
  test('the nearest level with hours decides, and on one level monthly hours win', () => {
    const due = (setting) => anna(setting).months[0].dueMinutes / 60;
    expect(due(levels({ weeklyHours: 30 }, { monthlyHours: 100 }))).toBe(26 * 5);
    expect(due(levels({ weeklyHours: 30, monthlyHours: 100 }))).toBe(100);
  });
  test("default caps derive from the person's hours, and are not multiplied again", () => {
    const caps = ({ weeks, months }) => [weeks[0].capMinutes, months[0].capMinutes];
    expect(caps(anna({}, { fte: 0.5 }))).toEqual([1512, 5850]);
    // 155 h × 7 / 31 = 35 h a week.
    expect(caps(anna({ rules: { monthlyHours: 155 } }))).toEqual([49 * 60, 1.25 * 155 * 60]);
  });
});

describe('hours', () => {
  test('a five-day week has 22 workdays of 7 h 12 in March', () => {
    expect(anna({ rules: { workdaysPerWeek: 5 } }).months[0].dueMinutes).toBe(22 * 432);
  });
  test('due hours follow the contract, and caps do not', () => {
    expect(anna({}, { from: march(22) }).months).toMatchObject([
      { dueMinutes: 8 * 360, capMinutes: 195 * 60 },
    ]);
  });
  test('earlier days of the month count only when history lists them, and its F is credited', () => {
    const setting = {
      horizon: { from: march(5), to: march(6) },
      history: historyBefore('anna', 'F .', march(5)),
    };
    expect(anna(setting).months).toMatchObject([{ dueMinutes: 4 * 360, creditMinutes: 360 }]);
  });
  test('a month of leave is exactly the hours due, rounded once', () => {
    const setting = {
      rules: { monthlyHours: 165 },
      absences: [{ employee: 'anna', from: '2026-01-01', to: '2027-12-31' }],
    };
    expect(anna(setting).months).toMatchObject([{ dueMinutes: 9900, creditMinutes: 9900 }]);
  });
  test('a week takes the credit of all seven days, and a month that of its counted days', () => {
    const setting = {
      days: 2,
      rules: { absenceHoursPerDay: 5 },
      absences: [{ employee: 'anna', from: march(2), to: march(7) }],
    };
    expect(anna(setting)).toMatchObject({
      weeks: [{ creditMinutes: 1800 }],
      months: [{ creditMinutes: 300 }],
    });
  });
});

test('a balance is placed between the 10th and 90th percentiles, within the clamp', () => {
  const staff = [-100, 0, 100].map((balanceHours, i) => nurse(`n${i}`, { balanceHours: balanceHours + 30 }));
  const positions = (setting) =>
    tinyInstance({ staff, ...setting }).staff.map((person) => person.balancePosition);
  // The percentiles are −50 and 110.
  expect(positions({})).toEqual([0, 80 / 110, 1]);
  expect(positions({ balanceClampHours: 200 })).toEqual([0, 0.5, 1]);
  expect(positions({ balanceClampHours: 0 })).toEqual([0.5, 0.5, 0.5]);
});

describe('shifts', () => {
  test.each([
    ['11:59', '18:00', 'morning'],
    ['12:00', '18:00', 'afternoon'],
    ['18:00', '00:00', 'afternoon'],
    ['18:00', '00:01', 'night'],
  ])('%s–%s is a %s', (start, end, kind) => expect(kindOf({ code: 'X', start, end })).toBe(kind));

  test("a ward's times change the pay and not the kind", () => {
    const instance = tinyInstance({
      wards: [{ id: 'A', shifts: { P: { end: '01:00', breakMinutes: 30 } } }],
    });
    const post = instance.post('A', 'P');
    expect([post.kind, paidMinutes(instance.calendar, post, instance.horizon.from)]).toEqual([
      'afternoon',
      630,
    ]);
  });
});

describe('demand', () => {
  const line = (more) => ({ ward: 'A', shift: 'M', roles: ['nurse'], min: 2, ...more });
  const linesOn = (day, setting) => {
    const instance = tinyInstance({ days: 31, roles: [{ id: 'nurse' }, { id: 'oss' }], ...setting });
    return instance.demand(instance.post('A', 'M'), dayOf(march(day)));
  };
  const caps = (demand, setting) => linesOn(1, { demand, ...setting }).map(({ cap }) => cap);

  test('the most specific line applies: date, holiday, weekday, any day', () => {
    const demand = [
      line({ min: 1 }),
      line({ min: 2, days: ['mon'] }),
      line({ min: 3, days: ['holiday'] }),
      line({ min: 4, dates: [march(28)] }),
    ];
    const mins = [2, 22, 29, 28].map((day) => linesOn(day, { demand }).map(({ min }) => min));
    expect(mins).toEqual([[1], [2], [3], [4]]);
  });
  test("the cap is max, else min plus the ward's or the case's margin", () => {
    expect(caps([line({ max: 7 })])).toEqual([7]);
    expect(caps([line()], { overstaffCap: 3 })).toEqual([5]);
    expect(caps([line()], { overstaffCap: 3, wards: [{ id: 'A', overstaffCap: 0 }] })).toEqual([2]);
    expect(caps([line({ min: 0 })])).toEqual([0]);
  });
  test('a line with a skill, or within a wider line of that date, has no cap', () => {
    const wider = { roles: ['nurse', 'oss'] };
    expect(caps([line(), line(wider), line({ skill: 'triage' })])).toEqual([Infinity, 3, Infinity]);
    expect(caps([line(), line({ ...wider, days: ['tue'] })])).toEqual([3]);
    expect(caps([line(), line({ ...wider, skill: 'triage' })])).toEqual([3, Infinity]);
  });
});

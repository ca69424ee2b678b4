import { historyBefore, march, nurse, SHIFTS } from '../testing/tiny-case.ts';
import { breaches, verdict } from '../testing/verdict.ts';

const line = (more) => ({ ward: 'A', shift: 'M', roles: ['nurse'], min: 1, ...more });
const mixed = {
  days: 1,
  roles: [{ id: 'nurse' }, { id: 'oss' }],
  staff: [nurse('anna', { skills: ['triage'] }), nurse('bruno'), nurse('carla', { role: 'oss' })],
};

test('an ordinary week is legal', () => {
  expect(verdict({ anna: 'M M P N . . .', bruno: 'N N . . M P .' }).violations).toEqual([]);
});

describe('coverage', () => {
  test('has one violation for each missing person', () => {
    const setting = { days: 3, demand: [line({ min: 2 })] };
    expect(breaches('coverage', { anna: 'M M .', bruno: 'M . .' }, setting)).toEqual([
      'M@A 2',
      'M@A 3',
      'M@A 3',
    ]);
  });
  test('is not helped by another shift, ward or role, or by one person twice', () => {
    const setting = { ...mixed, demand: [line()] };
    expect(breaches('coverage', { anna: 'P', bruno: 'M@B', carla: 'M' }, setting)).toEqual(['M@A 1']);
    expect(breaches('coverage', 'M+M', { ...mixed, demand: [line({ min: 2 })] })).toEqual(['M@A 1']);
  });
  test('counts a person for every line that they fit', () => {
    const demand = [line({ roles: ['nurse', 'oss'], min: 2 }), line(), line({ skill: 'triage' })];
    expect(breaches('coverage', { anna: 'M', carla: 'M' }, { ...mixed, demand })).toEqual([]);
    expect(breaches('coverage', { bruno: 'M', carla: 'M' }, { ...mixed, demand })).toEqual(['M@A 1']);
  });
});

describe('overstaffing', () => {
  const all = { anna: 'M', bruno: 'M', carla: 'M' };
  const demand = [line({ roles: ['nurse', 'oss'] })];
  test('allows one more than the minimum', () => {
    expect(breaches('overstaffing', { anna: 'M', bruno: 'M' }, { ...mixed, demand })).toEqual([]);
    expect(breaches('overstaffing', all, { ...mixed, demand })).toEqual(['M@A 1']);
  });
  test('is one violation, of the size of the excess', () => {
    expect(breaches('overstaffing', all, { ...mixed, demand, overstaffCap: 0 })).toEqual(['M@A 1 ×2']);
  });
});

test('oneShiftPerDay', () => {
  expect(breaches('oneShiftPerDay', { anna: 'M M+P M+M', bruno: 'P N' })).toEqual(['anna 2', 'anna 3']);
});

describe('overlap', () => {
  const shifts = [...SHIFTS, { code: 'E', start: '06:59', end: '15:00' }];
  test('starts one minute before the previous shift ends', () => {
    expect(breaches('overlap', 'N E', { shifts })).toEqual(['anna 2']);
    expect(breaches('overlap', 'N M', { shifts })).toEqual([]);
    expect(breaches('overlap', { anna: 'N .', bruno: '. E' }, { shifts })).toEqual([]);
  });
  test('also holds within a day', () => {
    expect(breaches('overlap', 'P+E M+P', { shifts })).toEqual(['anna 1']);
  });
});

describe('eligibility', () => {
  test.each([
    ['does not run', 'M', { wards: [{ id: 'A', shifts: { M: { enabled: false } } }] }],
    ['does not run', 'G', { shifts: [{ code: 'G', start: '08:00', end: '16:00', wards: ['B'] }] }],
    ['their role does not', 'M', { roles: [{ id: 'nurse', shifts: ['P'] }] }],
    ['nor pooled', 'M@B', { roles: [{ id: 'nurse' }] }],
    ['no place', 'P', { demand: [line()] }],
    ['no place', 'M', { demand: [line({ min: 0 })] }],
    ['no place', 'M', { demand: [line({ days: ['tue'] })] }],
    ['contract', 'M M', { staff: [nurse('anna', { from: march(2) })] }],
    ['contract', 'M M', { staff: [nurse('anna', { to: march(1) })] }],
    ['nights', 'P N', { rules: { canWorkNights: false } }],
  ])('%s: %s', (reason, row, setting) => {
    const found = verdict(row, setting).violations.filter(({ rule }) => rule === 'eligibility');
    expect(found.map(({ message }) => message)).toEqual([expect.stringContaining(reason)]);
  });
  test('pools do not chain', () => {
    const wards = [{ id: 'A' }, { id: 'B' }, { id: 'C' }];
    const roles = [
      {
        id: 'nurse',
        pools: [
          ['A', 'B'],
          ['B', 'C'],
        ],
      },
    ];
    expect(breaches('eligibility', 'M@B M@C', { wards, roles })).toEqual(['anna 2']);
  });
  test('is one violation a shift, however many reasons', () => {
    const staff = [nurse('anna', { from: march(5), rules: { canWorkNights: false } })];
    expect(breaches('eligibility', 'N', { staff })).toEqual(['anna 1']);
  });
});

describe('absences', () => {
  const absences = [{ employee: 'anna', from: march(2), to: march(3) }];
  test('absence', () => {
    expect(breaches('absence', { anna: 'M M M M', bruno: 'M M M M' }, { absences })).toEqual([
      'anna 2',
      'anna 3',
    ]);
  });
  test('nightBeforeAbsence', () => {
    expect(breaches('nightBeforeAbsence', { anna: 'N', bruno: 'N' }, { absences })).toEqual(['anna 1']);
    expect(breaches('nightBeforeAbsence', 'P . . N', { absences })).toEqual([]);
  });
  test('an absence after the horizon forbids the night before it', () => {
    expect(breaches('nightBeforeAbsence', 'N', { days: 1, absences })).toEqual(['anna 1']);
  });
});

test.each([
  ['must', { shift: 'M' }, 'M@B', true],
  ['must', { shift: 'M' }, 'P', false],
  ['must', { shift: 'M', ward: 'A' }, 'M@B', false],
  ['must', {}, 'N', true],
  ['must', {}, '.', false],
  ['forbid', { shift: 'M' }, 'P', true],
  ['forbid', { ward: 'B' }, 'P@B', false],
  ['forbid', {}, 'P', false],
  ['forbid', {}, '.', true],
])('lock: %s %j on %s holds: %s', (kind, what, row, holds) => {
  const locks = [{ employee: 'anna', date: march(1), kind, ...what }];
  expect(breaches('lock', { anna: row, bruno: 'M' }, { locks })).toEqual(holds ? [] : ['anna 1']);
});

describe('hours', () => {
  test('maxWeeklyHours is 1.4 × 36 h = 3,024 minutes, dated on the last shift', () => {
    expect(breaches('maxWeeklyHours', 'M M M M M M M')).toEqual([]);
    // 3 × 7 h + 3 × 10 h = 3,060 minutes.
    expect(breaches('maxWeeklyHours', 'M M M N N N .')).toEqual(['anna 6 ×36']);
  });
  test('maxWeeklyHours counts credit, and starts again on Monday', () => {
    const setting = { days: 8, rules: { maxWeeklyHours: 20 } };
    const absences = [{ employee: 'anna', from: march(6) }];
    expect(breaches('maxWeeklyHours', 'M M . . . . . M', { ...setting, absences })).toEqual([]);
    expect(breaches('maxWeeklyHours', 'M N . . . . . M', { ...setting, absences })).toEqual(['anna 2 ×180']);
  });
  test('maxMonthlyHours is 1.25 × 26 × 6 h = 195 h', () => {
    const row = 'M '.repeat(25) + 'N N';
    expect(breaches('maxMonthlyHours', 'M '.repeat(25) + '. . . N N', { days: 31 })).toEqual([]);
    // The night of the 27th pays 9 h.
    expect(breaches('maxMonthlyHours', `${row} M`, { days: 31 })).toEqual(['anna 28 ×360']);
  });
  test('maxBalanceChange holds both ways around the 36 h that are due', () => {
    const rows = { anna: 'M M M M M M .', bruno: 'N N N' };
    expect(breaches('maxBalanceChange', rows, { rules: { maxBalanceChangeHours: 6 } })).toEqual([]);
    expect(breaches('maxBalanceChange', rows, { rules: { maxBalanceChangeHours: 5 } })).toEqual([
      'anna 6 ×60',
      'bruno 7 ×60',
    ]);
  });
});

describe('counts', () => {
  test('maxNightsPerWeek', () => {
    expect(
      breaches('maxNightsPerWeek', { anna: 'N N . . N N .', bruno: '. . . . N N N N' }, { days: 8 }),
    ).toEqual(['anna 6']);
  });
  test('maxNightsPerMonth', () => {
    const rows = { anna: 'N . . '.repeat(10), bruno: 'N . . '.repeat(8) };
    expect(breaches('maxNightsPerMonth', rows, { days: 31 })).toEqual(['anna 28 ×2']);
  });
  test('maxShortRestsPerMonth', () => {
    expect(breaches('maxShortRestsPerMonth', { anna: 'P M P M P M M', bruno: 'P M P M' })).toEqual([
      'anna 6',
    ]);
  });
  test('maxCrossShiftsPerMonth', () => {
    const rows = { anna: 'M@B M@B M', bruno: 'M@B M M' };
    expect(breaches('maxCrossShiftsPerMonth', rows)).toEqual([]);
    expect(breaches('maxCrossShiftsPerMonth', rows, { rules: { maxCrossShiftsPerMonth: 1 } })).toEqual([
      'anna 2',
    ]);
  });
});

describe('runs', () => {
  test('maxConsecutiveNights', () => {
    expect(breaches('maxConsecutiveNights', { anna: 'N N N N N', bruno: 'N N N . N' })).toEqual([
      'anna 4',
      'anna 5',
    ]);
  });
  test('maxConsecutiveDays', () => {
    const rows = { anna: 'M '.repeat(13), bruno: 'M '.repeat(12) + '. M' };
    expect(breaches('maxConsecutiveDays', rows, { days: 14 })).toEqual(['anna 13']);
  });
  test('maxConsecutiveShortRests', () => {
    // Night to afternoon is 7 h, and afternoon to morning 10 h.
    expect(breaches('maxConsecutiveShortRests', { anna: 'N P M', bruno: 'P M P M' })).toEqual(['anna 3']);
  });
  test('minRestDaysIn14 counts R and F, and not SN', () => {
    const days = 14;
    const work = 'M '.repeat(11);
    expect(breaches('minRestDaysIn14', `${work} M . .`, { days })).toEqual([]);
    // The window that ends on the 13th has only the day before the horizon, and the next only the 14th.
    expect(breaches('minRestDaysIn14', `${work} M M .`, { days })).toEqual(['anna 13', 'anna 14']);
    expect(breaches('minRestDaysIn14', `${work} N . .`, { days })).toEqual(['anna 13', 'anna 14']);
    const absences = [{ employee: 'anna', from: march(13) }];
    expect(breaches('minRestDaysIn14', `${work} N . .`, { days, absences })).toEqual([]);
  });
});

test.each([
  ['nightThenMorning', 'N M', [2]],
  ['nightThenMorning', 'N P N . M', []],
  ['restAfterNights', 'N N P', [3]],
  ['restAfterNights', 'N N . N', [4]],
  ['restAfterNights', 'N N N P P P', [4, 5]],
  ['restAfterNights', 'N N N . . M', []],
  ['restAfterNights', 'N . M', []],
  ['restAfterNightAfternoon', 'N P N', [3]],
  ['restAfterNightAfternoon', 'N P . M P M', []],
])('%s: %s', (rule, anna, days) => {
  expect(breaches(rule, { anna, bruno: '. M M M' })).toEqual(days.map((day) => `anna ${day}`));
});

test('the rules read the kind of a shift, not its code', () => {
  const shifts = [
    { code: 'M', start: '22:00', end: '06:00' },
    { code: 'N', start: '11:59', end: '18:00' },
  ];
  expect(breaches('nightThenMorning', 'N', { shifts, history: historyBefore('anna', 'M') })).toEqual([
    'anna 1',
  ]);
});

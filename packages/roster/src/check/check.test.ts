import fc from 'fast-check';
import { dayOf } from '../calendar/days.ts';
import { sumOf } from '../collections.ts';
import { LANGUAGES } from '../messages/language.ts';
import { TERMS } from '../names.ts';
import { historyBefore, march, nurse, rosterOf } from '../testing/tiny-case.ts';
import { tinyInstance, verdict } from '../testing/verdict.ts';
import { checkEmployee, checkRoster, statesOf, withPrevious } from './index.ts';
import { timelineOf } from './placing.ts';

const shift = (more) => ({ employee: 'anna', date: march(1), shift: 'M', ward: 'A', ...more });

function refusedPlaces(action) {
  try {
    action();
  } catch (error) {
    return error.problems.map(({ place }) => place);
  }
  return [];
}

test("a person's hours, balance and counts", () => {
  const setting = {
    staff: [nurse('anna', { balanceHours: 5 })],
    absences: [{ employee: 'anna', from: march(2) }],
  };
  const hours = { paidMinutes: 17 * 60, creditMinutes: 6 * 60, dueMinutes: 36 * 60, changeMinutes: -13 * 60 };
  expect(verdict('M . . . . N', setting).people).toMatchObject([
    {
      employee: 'anna',
      ...hours,
      months: [{ month: '2027-03', ...hours }],
      openingBalanceMinutes: 300,
      finalBalanceMinutes: -480,
      nights: 1,
      weekends: 1,
    },
  ]);
});

test('a violation is a sentence with names, dates and figures', () => {
  const setting = { staff: [nurse('anna', { name: 'Anna Prova' })] };
  expect(LANGUAGES.map((language) => verdict('M M M N N N', setting, language).violations)).toEqual(
    [
      'Anna Prova has 51 h worked or credited in the week from 1 to 7 March; the limit is 50 h 24.',
      'Anna Prova ha 51 h tra ore lavorate e accreditate nella settimana dal 1° al 7 marzo; il limite è 50 h 24.',
    ].map((message) => [{ rule: 'maxWeeklyHours', date: march(6), employee: 'anna', amount: 36, message }]),
  );
});

test('every assignment that the case cannot place is listed', () => {
  const assignments = [
    shift(),
    shift({ employee: '__proto__', date: march(8) }),
    shift({ shift: 'X', ward: 'Z', date: '2027-02-29' }),
  ];
  expect(refusedPlaces(() => checkRoster(tinyInstance(), assignments))).toEqual([
    'assignments[1].employee',
    'assignments[1].date',
    'assignments[2].date',
    'assignments[2].shift',
    'assignments[2].ward',
  ]);
  expect(refusedPlaces(() => checkEmployee(tinyInstance(), 'nobody', []))).toEqual(['employee']);
});

test("a day's state is its shift, else F, else SN, else R", () => {
  const absences = [{ employee: 'anna', from: march(4), to: march(5) }];
  const instance = tinyInstance({ absences, history: historyBefore('anna', 'SN N') });
  const roster = rosterOf(instance.source, { anna: '. . N . M N' });
  expect(statesOf(instance, roster).get('anna').join(' ')).toBe('SN R N F M N SN');
  const anna = timelineOf(instance, 'anna', roster);
  expect([-1, 0, 7].map((day) => anna.state(dayOf(march(day))))).toEqual(['R', 'N', 'SN']);
});

describe('withPrevious', () => {
  const instance = tinyInstance();
  test('shifts that the case cannot hold are removed, at a cost, from the first free day', () => {
    const date = march(2);
    const previous = [
      shift({ employee: 'gone' }),
      shift({ date: march(9) }),
      shift({ employee: 'gone', date }),
      shift({ shift: 'X', date }),
    ];
    const report = checkRoster(withPrevious(instance, previous, date), [shift({ date })]);
    expect(report.terms.stability).toBe(90);
    expect(report.changes).toEqual([
      { employee: 'anna', date, before: { shift: 'X', ward: 'A' }, after: { shift: 'M', ward: 'A' } },
      { employee: 'gone', date, before: { shift: 'M', ward: 'A' }, after: null },
    ]);
  });
  test('refuses what cannot be frozen, two shifts on a day, and a date that is none', () => {
    const previous = [
      shift({ ward: 'Z' }),
      shift({ date: march(3) }),
      shift({ date: march(3) }),
      shift({ date: '2027-02-30' }),
    ];
    expect(refusedPlaces(() => withPrevious(instance, previous, march(2)))).toEqual([
      'previous[0].ward',
      'previous[2].date',
      'previous[3].date',
    ]);
  });
  test('the first free day runs to the day after the horizon', () => {
    const refused = (from) => refusedPlaces(() => withPrevious(instance, [], from)).length > 0;
    expect([march(0), march(1), march(8), march(9), '2027-02-29', 'soon'].map(refused)).toEqual([
      true,
      false,
      false,
      true,
      true,
      true,
    ]);
  });
  test('only a recalculation has changes', () => {
    expect(verdict('M')).not.toHaveProperty('changes');
    expect(verdict('M', { previous: { anna: 'M' } }).changes).toEqual([]);
  });
});

test('on random rosters, the report adds up and is the same in parts and in either language', () => {
  const row = fc
    .array(fc.constantFrom('M', 'P', 'N', 'N@B', 'M+P', '.'), { minLength: 16, maxLength: 16 })
    .map((cells) => cells.join(' '));
  const instance = tinyInstance({
    days: 16,
    previous: { anna: 'M P N . . M' },
    from: march(3),
    absences: [{ employee: 'bruno', from: march(9), kind: 'private reason' }],
  });
  const figures = (items) => items.map((item) => ({ ...item, message: '' }));
  fc.assert(
    fc.property(fc.record({ anna: row, bruno: row }), (rows) => {
      const roster = rosterOf(instance.source, rows);
      const [report, italian] = LANGUAGES.map((language) => checkRoster(instance, roster, language));
      expect(Object.keys(report.terms)).toEqual(TERMS);
      for (const parts of [report.penalties, report.people])
        expect(sumOf(parts, ({ cost }) => cost)).toBeCloseTo(report.objective, 6);
      const dates = report.violations.map(({ date }) => date);
      expect(dates).toEqual(dates.toSorted());
      expect(figures(italian.violations)).toEqual(figures(report.violations));
      expect(JSON.stringify([report, italian])).not.toMatch(/undefined|NaN|Infinity|private reason/);
      const alone = checkEmployee(instance, 'anna', roster.toReversed());
      expect(alone.violations).toEqual(report.violations.filter(({ employee }) => employee === 'anna'));
      expect(alone.terms).toEqual({ ...report.people[0].terms, nightFairness: 0, weekendFairness: 0 });
    }),
    { seed: 1, numRuns: 50 },
  );
});

import { parseCase } from '../case/index.ts';
import { checkEdit, substitutesFor } from '../substitutes/index.ts';
import { historyBefore, historyFrom, march, nurse, rosterOf, tinyCase } from '../testing/tiny-case.ts';
import { breaches, cost, tinyInstance, verdict } from '../testing/verdict.ts';

/** The limits are anna's alone, and bruno works the same shifts. */
const annas = (rule, limit, row, setting = {}) =>
  breaches(
    rule,
    { anna: row, bruno: row },
    {
      days: row.split(' ').length,
      staff: [nurse('anna', { rules: { [rule]: limit } }), nurse('bruno')],
      ...setting,
    },
  );

test.each([
  ['minConsecutiveDays', 3, '. M P . .', ['anna 4']],
  ['minConsecutiveDays', 3, '. M P M .', []],
  ['minConsecutiveDays', 3, 'M . . . M', []],
  ['minConsecutiveDaysOff', 2, 'M . M . . M', ['anna 3']],
  ['minConsecutiveDaysOff', 2, '. N . . M .', []],
  ['maxWeekends', 1, '. . . . . M M . . . . . . P', ['anna 14']],
  ['maxWeekends', 1, '. . . . . M M . . . . N . .', []],
  ['minTotalHours', 14.5, 'M P .', ['anna 3 ×30']],
  ['minTotalHours', 14, 'M P .', []],
  ['maxTotalHours', 16.5, 'M N .', ['anna 2 ×30']],
  ['maxTotalHours', 17, 'M N .', []],
  ['maxShifts', { M: 1, P: 0 }, 'M M P M N', ['anna 3', 'anna 4 ×2']],
  ['maxShifts', { M: 2, P: 0 }, 'M M N', []],
  ['forbiddenSuccessions', { P: ['M'] }, 'P M@B', ['anna 2']],
  ['forbiddenSuccessions', { P: ['M'] }, 'M P . M', []],
  // Afternoon, a day off, morning is 34 hours.
  ['minWeeklyRestHours', 35, 'M M P P P . M M', ['anna 7', 'anna 8']],
  ['minWeeklyRestHours', 34, 'M M P P P . M M', []],
  ['minWeeklyRestHours', 35, 'M M M M M M . M M M M M M . M', []],
  ['minWeeklyRestHours', 35, 'M M M M M M M', ['anna 7']],
  // Morning to the next day's night is 31 hours, and a night to the morning three days on is 48.
  ['minWeeklyRestHours', 31, 'M M M M M M N', []],
  ['minWeeklyRestHours', 48.5, 'M M M N . . M', ['anna 7']],
])('%s of %j on %s', (rule, limit, row, expected) => {
  expect(annas(rule, limit, row)).toEqual(expected);
});

test('history on either side makes a run at the edge count', () => {
  expect(annas('minConsecutiveDays', 2, '. . .', { history: historyBefore('anna', '. M') })).toEqual([
    'anna 1',
  ]);
  expect(annas('minConsecutiveDays', 2, '. . .', { history: historyBefore('anna', 'M') })).toEqual([]);
  expect(annas('minConsecutiveDays', 2, '. . .', { history: historyBefore('anna', '. M .') })).toEqual([]);
  expect(annas('minConsecutiveDays', 2, '. . M', { history: historyFrom('anna', march(4), '.') })).toEqual([
    'anna 4',
  ]);
});

test('a run that an absence cuts short or fills is not judged', () => {
  const absences = [{ employee: 'anna', from: march(3) }];
  expect(annas('minConsecutiveDays', 2, '. M . . .', { absences })).toEqual([]);
  expect(annas('minConsecutiveDaysOff', 2, 'M M . M M', { absences })).toEqual([]);
});

test('a weekend begun before the horizon is not counted again', () => {
  const horizon = { from: march(7), to: march(8) };
  expect(annas('maxWeekends', 0, 'M .', { horizon })).toEqual(['anna 7']);
  expect(annas('maxWeekends', 0, 'M .', { horizon, history: historyFrom('anna', march(6), 'M') })).toEqual(
    [],
  );
});

test('total hours count absence, follow fte, and ask less of a contract that starts late', () => {
  const absences = [{ employee: 'anna', from: march(2), hoursPerDay: 6 }];
  expect(annas('maxTotalHours', 12, 'M .', { absences })).toEqual(['anna 1 ×60']);
  const staff = [nurse('anna', { fte: 0.5 }), nurse('bruno', { from: march(4) })];
  expect(breaches('minTotalHours', {}, { days: 4, staff, rules: { minTotalHours: 20 } })).toEqual([
    'anna 4 ×600',
    'bruno 4 ×300',
  ]);
});

test('weekly rest is elapsed time, and reaches into history', () => {
  const around = (date) => ({
    horizon: { from: date, to: date },
    history: historyBefore('anna', 'M M M M P .', date),
  });
  expect(annas('minWeeklyRestHours', 34, 'M', around(march(22)))).toEqual([]);
  expect(annas('minWeeklyRestHours', 34, 'M', around(march(29)))).toEqual(['anna 29']);
  expect(annas('minWeeklyRestHours', 35, 'M', around('2027-11-01'))).toEqual([]);
});

test("each shift's cap is inherited by itself", () => {
  const staff = [nurse('anna', { rules: { maxShifts: { M: 2 } } })];
  const { violations } = verdict('M M P', { staff, rules: { maxShifts: { M: 0, P: 0 } } });
  expect(violations.filter(({ rule }) => rule === 'maxShifts')).toMatchObject([{ shift: 'P' }]);
});

describe('switching off', () => {
  test('the nearest list wins', () => {
    const staff = [nurse('anna'), nurse('bruno', { rules: { switchedOff: [] } })];
    const setting = { staff, rules: { switchedOff: ['nightThenMorning'] } };
    expect(breaches('nightThenMorning', { anna: 'N M', bruno: 'N M' }, setting)).toEqual(['bruno 2']);
  });

  test("coverage goes by the shift's ward", () => {
    const wards = [{ id: 'A', rules: { switchedOff: ['coverage'] } }, { id: 'B' }];
    const demand = wards.map(({ id }) => ({ ward: id, shift: 'M', roles: ['nurse'], min: 1 }));
    expect(breaches('coverage', {}, { days: 1, wards, demand })).toEqual(['M@B 1']);
  });

  test.each([
    [{ rules: { switchedOff: ['frozen'] } }, 'rules.switchedOff[0]: "frozen" cannot be switched off'],
    [
      { staff: [nurse('anna', { rules: { switchedOff: ['coverage'] } })] },
      'only for a ward or for the whole case',
    ],
    [{ rules: { maxShifts: { X: 1 } } }, 'rules.maxShifts.X: '],
    [{ rules: { forbiddenSuccessions: { M: ['X'] } } }, 'rules.forbiddenSuccessions.M[0]: '],
    [{ rules: JSON.parse('{"maxShifts": {"__proto__": "x"}}') }, 'whole number'],
    [{ pairs: [{ employee: 'anna', colleague: 'anna', kind: 'apart' }] }, 'pairs[0].colleague: '],
    [{ pairs: [{ employee: 'anna', colleague: 'nobody', kind: 'apart' }] }, 'pairs[0].colleague: '],
  ])('%j is refused', (fields, message) => {
    expect(() => parseCase(tinyCase(fields))).toThrow(message);
  });
});

describe('priced demand', () => {
  const line = (fields) => ({ days: 1, demand: [{ ward: 'A', shift: 'M', roles: ['nurse'], ...fields }] });
  const both = { anna: 'M', bruno: 'M' };

  test('each person under or over costs, and breaks no rule', () => {
    expect(verdict('M', line({ min: 3, underWeight: 40 }))).toMatchObject({
      violations: [],
      terms: { staffUnder: 80 },
    });
    expect(verdict(both, line({ min: 0, overWeight: 5 }))).toMatchObject({
      violations: [],
      terms: { staffOver: 10 },
    });
    expect(cost('staffOver', both, line({ min: 2, underWeight: 40, overWeight: 5 }))).toBe(0);
  });

  test('the side with no price stays a rule, and so does max', () => {
    expect(breaches('coverage', {}, line({ min: 1, overWeight: 5 }))).toEqual(['M@A 1']);
    expect(breaches('overstaffing', both, line({ min: 0, max: 1, overWeight: 5 }))).toEqual(['M@A 1']);
  });

  test('a substitute is wanted, and saves the price', () => {
    const found = substitutesFor(tinyInstance(line({ min: 1, underWeight: 40 })), [], {
      date: march(1),
      ward: 'A',
      shift: 'M',
    });
    expect(found).toMatchObject({ short: true, candidates: Array(2).fill({ terms: { staffUnder: -40 } }) });
  });
});

describe('pairs', () => {
  const paired = (kind, more = {}, bruno = {}) => ({
    days: 4,
    staff: [nurse('anna'), nurse('bruno', bruno), nurse('carla')],
    pairs: [{ employee: 'anna', colleague: 'bruno', kind, ...more }],
  });
  const rows = { anna: 'M M M .', bruno: 'M M@B . P', carla: 'M M M P' };

  test('apart is broken only by the same shift in the same ward', () => {
    expect(breaches('apart', rows, paired('apart'))).toEqual(['anna 1']);
  });

  test('together ties the first, or both', () => {
    expect(breaches('together', rows, paired('together'))).toEqual(['anna 2', 'anna 3']);
    expect(breaches('together', rows, paired('together', { mutual: true }))).toEqual([
      'anna 2',
      'bruno 2',
      'anna 3',
      'bruno 4',
    ]);
  });

  test('it holds on free days within its dates and both contracts', () => {
    expect(breaches('together', rows, paired('together', { to: march(2) }))).toEqual(['anna 2']);
    expect(breaches('together', rows, paired('together', {}, { to: march(2) }))).toEqual(['anna 2']);
    expect(breaches('together', rows, { ...paired('together'), previous: rows, from: march(3) })).toEqual([
      'anna 3',
    ]);
  });

  test('an edit answers for what it does to the other, and not for what was broken already', () => {
    const instance = tinyInstance(paired('together'));
    const off = (day) =>
      checkEdit(instance, rosterOf(instance.source, rows), [
        { employee: 'bruno', date: march(day), after: null },
      ]);
    expect(off(1).violations).toMatchObject([{ rule: 'together', employee: 'anna' }]);
    expect(off(2).violations).toEqual([]);
  });

  test('nobody substitutes beside someone they must stay apart from', () => {
    const instance = tinyInstance(paired('apart'));
    const roster = rosterOf(instance.source, { anna: 'M' });
    const { excluded } = substitutesFor(instance, roster, { date: march(1), ward: 'A', shift: 'M' });
    expect(excluded.find(({ employee }) => employee === 'bruno').reasons).toMatchObject([{ rule: 'apart' }]);
  });
});

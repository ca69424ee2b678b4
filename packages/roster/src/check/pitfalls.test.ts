import { execFileSync } from 'node:child_process';
import { historyBefore, march, nurse, rosterOf, SHIFTS, tinyCase } from '../testing/tiny-case.ts';
import { breaches, cost, tinyInstance, verdict } from '../testing/verdict.ts';
import { statesOf } from './index.ts';

const anna = (row, setting) => verdict(row, setting).people[0];
const oneDay = (date) => ({ horizon: { from: date, to: date } });

function states(row, setting) {
  const instance = tinyInstance(setting);
  return statesOf(instance, rosterOf(instance.source, { anna: row }))
    .get('anna')
    .join(' ');
}

describe('time', () => {
  test.each([
    ['2027-03-27', 'Europe/Rome', 9],
    ['2027-10-30', 'Europe/Rome', 11],
    ['2027-03-27', 'America/New_York', 10],
    ['2027-03-13', 'America/New_York', 9],
  ])('the night of %s in %s pays %d h', (date, timezone, hours) => {
    expect(anna('N', { ...oneDay(date), timezone }).paidMinutes).toBe(hours * 60);
  });

  test('a rest of 11 h is fine, and one of 10 h 59 is short', () => {
    const startingAt = (start) => ({ wards: [{ id: 'A', shifts: { M: { start } } }] });
    expect(cost('shortRest', 'P M', startingAt('08:00'))).toBe(0);
    expect(cost('shortRest', 'P M', startingAt('07:59'))).toBe(100);
  });

  test('rest is elapsed time: 21:00 to 07:00 is 11 h when the clocks go back', () => {
    expect(cost('shortRest', 'P M', { horizon: { from: '2027-10-30', to: '2027-10-31' } })).toBe(0);
  });

  test.each(['Pacific/Kiritimati', 'America/Los_Angeles'])('the report is the same under TZ=%s', (TZ) => {
    const setting = { horizon: { from: march(26), to: march(33) } };
    const source = tinyCase(setting);
    const rows = { anna: 'N N M P M N P M' };
    const script = `
      import { checkRoster, resolveCase } from ${JSON.stringify(new URL('../../dist/index.js', import.meta.url))};
      const [source, roster] = JSON.parse(process.argv[1]);
      console.log(JSON.stringify(checkRoster(resolveCase(source), roster)));`;
    const input = JSON.stringify([source, rosterOf(source, rows)]);
    const output = execFileSync(process.execPath, ['--input-type=module', '-e', script, input], {
      env: { ...process.env, TZ },
      encoding: 'utf8',
    });
    expect(JSON.parse(output)).toEqual(verdict(rows, setting));
  });
});

describe('borders', () => {
  test('leave across two months is credited once in each', () => {
    const absences = [{ employee: 'anna', from: '2027-02-26', to: march(10) }];
    const { months } = anna('.', { horizon: { from: '2027-02-01', to: march(31) }, absences });
    expect(months.map(({ creditMinutes }) => creditMinutes)).toEqual([2 * 360, 9 * 360]);
  });
  test("the day after last month's night shows SN", () => {
    expect(states('.', { days: 2, history: historyBefore('anna', 'N') })).toBe('SN R');
  });
});

test("a locked shift of the clinic's own at 08:00 leaves no legal night before it", () => {
  const setting = {
    days: 10,
    staff: [nurse('anna')],
    rules: { maxBalanceChangeHours: 99 },
    shifts: [...SHIFTS, { code: 'AMB', start: '08:00', end: '13:00' }],
    locks: [{ employee: 'anna', date: march(10), kind: 'must', shift: 'AMB' }],
  };
  const broken = (end) => verdict('. '.repeat(8) + end, setting).violations.map(({ rule }) => rule);
  expect(['N AMB', 'N .', '. AMB'].map(broken)).toEqual([['nightThenMorning'], ['lock'], []]);
});

describe('absences', () => {
  const leave = { employee: 'anna', from: march(1), to: march(5) };
  test('leave lowers the hours left to work, and unavailability does not', () => {
    expect(anna('.', { absences: [leave] }).changeMinutes).toBe(-6 * 60);
    expect(anna('.', { absences: [{ ...leave, hoursPerDay: 0 }] }).changeMinutes).toBe(-36 * 60);
  });
  test('a day is credited once, by the last absence listed', () => {
    expect(anna('.', { absences: [leave, leave] }).creditMinutes).toBe(30 * 60);
    const overlapping = { employee: 'anna', from: march(5), to: march(6), hoursPerDay: 2 };
    expect(anna('.', { absences: [leave, overlapping] }).creditMinutes).toBe((4 * 6 + 2 * 2) * 60);
  });
  test('leave for 06:00–09:00 blocks the shifts that overlap it, credits 3 h, and is not F', () => {
    const setting = {
      days: 2,
      absences: [{ employee: 'anna', from: march(2), start: '06:00', end: '09:00' }],
    };
    expect(breaches('absence', 'N M', setting)).toEqual(['anna 1', 'anna 2']);
    expect(verdict('P P', setting).violations).toEqual([]);
    expect(anna('.', setting).creditMinutes).toBe(180);
    expect(states('.', setting)).toBe('R R');
  });
  test('a shift may end as the hours of absence start, and start as they end', () => {
    const absences = [{ employee: 'anna', from: march(2), start: '07:00', end: '14:00' }];
    expect(breaches('absence', 'N P', { absences })).toEqual([]);
  });
});

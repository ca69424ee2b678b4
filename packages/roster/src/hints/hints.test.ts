import { dateOf, dayOf, weekdayOf } from '../calendar/days.ts';
import { statesOf } from '../check/states.ts';
import { resolveCase } from '../instance/resolve.ts';
import { historyBefore, march, nurse, rosterOf, SHIFTS, tinyCase } from '../testing/tiny-case.ts';
import { hintFromRoster, hintFromRotation } from './index.ts';

const rows = (source, rotation) => {
  const instance = resolveCase(source);
  return [...statesOf(instance, hintFromRotation(instance, rotation)).values()].map((row) => row.join(' '));
};

describe('a hint from a roster', () => {
  test('keeps what lies in the horizon, and drops what the case cannot place', () => {
    const source = tinyCase();
    const roster = rosterOf(source, { anna: 'M+P X N@Z P . . . M', carla: 'M' });
    roster.push({ ...roster[0], date: '2027-02-30' });
    expect(hintFromRoster(resolveCase(source), roster)).toEqual(rosterOf(source, { anna: 'M . . P' }));
    expect(hintFromRoster(resolveCase(source), [])).toEqual([]);
  });

  test.each(['2027-01-01', '2027-01-30', '2027-04-01', '2020-05-06'])(
    'of a month from %s keeps weekdays and fills the horizon',
    (from) => {
      const shiftOn = (day) => 'MMPPNMP'[weekdayOf(day)];
      const roster = Array.from({ length: 30 }, (_, i) => dayOf(from) + i).map((day) => ({
        employee: 'anna',
        date: dateOf(day),
        shift: shiftOn(day),
        ward: 'A',
      }));
      const hint = hintFromRoster(resolveCase(tinyCase({ days: 31 })), roster);
      expect(hint.map(({ date, shift }) => [date, shift])).toEqual(
        Array.from({ length: 31 }, (_, i) => [march(i + 1), shiftOn(dayOf(march(i + 1)))]),
      );
    },
  );
});

describe('a hint from a rotation', () => {
  test.each(['M-P-N-SN-R', 'm, p, n, sn, r', ' M P - n  Sn R '])(
    'reads %s, and staggers the team',
    (rotation) => {
      expect(rows(tinyCase(), rotation)).toEqual(['M P N SN R M P', 'N SN R M P N SN']);
    },
  );

  test('reads codes that hold hyphens', () => {
    const shifts = [...SHIFTS, ...['M-P', 'P-2'].map((code) => ({ code, start: '08:00', end: '16:00' }))];
    expect(rows(tinyCase({ shifts, days: 4 }), 'm-p-R-M-P-2')[0]).toBe('M-P R M P-2');
  });

  test('continues from history, and gives the others the places left', () => {
    const staff = ['anna', 'b', 'c', 'd', 'e'].map((id) => nurse(id));
    const history = [...historyBefore('c', 'M P N'), ...historyBefore('d', 'N SN R M')];
    const planned = rows(tinyCase({ staff, history, days: 5 }), 'M-P-N-SN-R');
    expect(planned.slice(2, 4)).toEqual(['SN R M P N', 'P N SN R M']);
    expect(new Set(planned.map((row) => row.split(' ').indexOf('M'))).size).toBe(5);
  });

  test('leaves out absences and shifts that someone may not work', () => {
    const staff = [nurse('anna', { rules: { canWorkNights: false } })];
    const absences = [{ employee: 'anna', from: march(1) }];
    expect(rows(tinyCase({ staff, absences, days: 3 }), 'M-P-N')).toEqual(['F P R']);
  });

  test.each([
    ['M-Q-R', 'unknown code "Q" in the rotation; expected "M", "P", "N", "SN" or "R"'],
    ['R-SN', 'has no shift'],
    ['', 'has no shift'],
    ['M-'.repeat(2000), 'too long'],
  ])('refuses bad text (%#)', (rotation, message) => {
    expect(() => rows(tinyCase(), rotation)).toThrow(message);
  });
});

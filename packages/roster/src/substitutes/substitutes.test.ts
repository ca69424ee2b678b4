import { checkRoster, withPrevious } from '../check/index.ts';
import { resolveCase } from '../instance/resolve.ts';
import { march, nurse, rosterOf, tinyCase } from '../testing/tiny-case.ts';
import { checkEdit, substitutesFor } from './index.ts';

const morning = (day) => ({ date: march(day), ward: 'A', shift: 'M' });
const ask = (source, rows, query) => substitutesFor(resolveCase(source), rosterOf(source, rows), query);
const ids = ({ candidates }) => candidates.map(({ employee }) => employee);
const stops = ({ excluded }) =>
  Object.fromEntries(excluded.map(({ employee, reasons }) => [employee, reasons.map(({ rule }) => rule)]));
const line = (shift, min, more = {}) => ({ ward: 'A', shift, roles: ['nurse'], min, ...more });

describe('substitutes', () => {
  test('are ranked with what they entail, and the others have their rule', () => {
    const source = tinyCase({
      staff: [
        nurse('sick'),
        nurse('late'),
        nurse('guest', { ward: 'B' }),
        nurse('free'),
        nurse('night'),
        nurse('away'),
      ],
      absences: [{ employee: 'away', from: march(2), kind: 'surgery' }],
    });
    const answer = ask(source, { sick: '. M', late: 'P', night: 'N' }, { date: march(2), replacing: 'sick' });
    expect(ids(answer)).toEqual(['free', 'guest', 'late']);
    expect(answer.candidates.map(({ notes }) => notes[0])).toEqual([
      'Ends 29 h under the hours due in March 2027.',
      'Comes from another ward (B).',
      'Only 10 h of rest before the shift.',
    ]);
    expect(stops(answer)).toEqual({ night: ['nightThenMorning'], away: ['absence'] });
    expect(JSON.stringify(answer)).not.toContain('surgery');
  });

  test('are moved from another shift only if it can spare them', () => {
    const source = tinyCase({ demand: [line('M', 1), line('P', 1)] });
    expect(ask(source, { anna: 'P', bruno: 'P' }, morning(1)).candidates[0].movedFrom).toEqual({
      shift: 'P',
      ward: 'A',
    });
    expect(stops(ask(source, { anna: 'P' }, morning(1)))).toEqual({ anna: ['coverage'] });
  });

  test('fit the lines that are short, and else the caps', () => {
    const source = tinyCase({
      roles: [{ id: 'nurse' }, { id: 'oss' }],
      staff: [nurse('anna'), nurse('bruno'), nurse('o1', { role: 'oss' }), nurse('o2', { role: 'oss' })],
      demand: [line('M', 2, { roles: ['nurse', 'oss'], max: 2 }), line('M', 1)],
    });
    expect(ids(ask(source, { o1: 'M' }, morning(1)))).toEqual(['anna', 'bruno']);
    expect(ids(ask(source, { o1: 'M' }, { ...morning(1), role: 'oss' }))).toEqual(['o2']);
    expect(ids(ask(source, { anna: 'M' }, morning(1)))).toEqual(['bruno', 'o1', 'o2']);
    expect(stops(ask(source, { anna: 'M', o1: 'M' }, morning(1))).bruno).toEqual(['overstaffing']);
  });

  test('are not ruled out by a violation that they have, unless it gets worse', () => {
    const source = tinyCase({ days: 14, rules: { maxWeeklyHours: 20, maxBalanceChangeHours: 99 } });
    expect(ids(ask(source, { anna: '. M M M' }, morning(9)))).toContain('anna');
    expect(stops(ask(source, { anna: '. M M M' }, morning(1))).anna).toEqual(['maxWeeklyHours']);
    expect(ids(ask(source, { anna: '. M M M' }, { ...morning(4), shift: 'P' }))).toContain('anna');
  });

  test('do not lose the last rest day of a fortnight that already has too few', () => {
    const rules = { maxWeeklyHours: 99, maxBalanceChangeHours: 99, maxConsecutiveDays: 20 };
    const source = tinyCase({ days: 14, rules, absences: [] });
    expect(stops(ask(source, { anna: 'M M M M M M . M M M M M M M' }, morning(7))).anna).toEqual([
      'minRestDaysIn14',
    ]);
  });

  test('are judged on a frozen day as on any other', () => {
    const source = tinyCase();
    const roster = rosterOf(source, { anna: 'N' });
    const answer = substitutesFor(withPrevious(resolveCase(source), roster, march(5)), roster, morning(2));
    expect([ids(answer), stops(answer)]).toEqual([['bruno'], { anna: ['nightThenMorning'] }]);
  });

  test.each([
    [{ date: march(1) }, 'ward: missing'],
    [{ ...morning(9) }, 'date: "2027-03-09" is not in the horizon'],
    [{ ...morning(1), role: 'nurs' }, 'did you mean "nurse"?'],
    [{ ...morning(1), skil: 'x' }, 'did you mean "skill"?'],
    [{ ...morning(1), ward: 3 }, 'ward: expected text'],
    [{ date: march(2), replacing: 'anna' }, '"anna" has no shift on 2027-03-02'],
    [{ ...morning(1), replacing: 'anna' }, '"anna" has "P" ("A")'],
  ])('refuse the query %j', (query, message) => {
    expect(() => ask(tinyCase(), { anna: 'P' }, query)).toThrow(message);
  });
});

describe('an edit', () => {
  const source = tinyCase({ demand: [line('M', 1), line('P', 1), line('N', 1)] });
  const instance = resolveCase(source);
  const edit = (employee, day, shift) => ({
    employee,
    date: march(day),
    after: shift && { shift, ward: 'A' },
  });

  test("that swaps shifts and breaks either person's rest names the rule and the person", () => {
    const swap = [edit('anna', 1, 'N'), edit('bruno', 1, 'P')];
    for (const edits of [swap, swap.toReversed()])
      expect(
        checkEdit(instance, rosterOf(source, { anna: 'P M', bruno: 'N' }), edits).violations,
      ).toMatchObject([{ rule: 'nightThenMorning', employee: 'anna', date: march(2) }]);
    expect(checkEdit(instance, rosterOf(source, { anna: 'P', bruno: 'N' }), swap).violations).toEqual([]);
  });

  test('reports the gap that it opens, and no other', () => {
    const { assignments, violations } = checkEdit(instance, rosterOf(source, { anna: 'M M' }), [
      edit('anna', 2, null),
    ]);
    expect(assignments).toEqual(rosterOf(source, { anna: 'M' }));
    expect(violations).toMatchObject([{ rule: 'coverage', date: march(2), shift: 'M' }]);
  });

  test('is refused when the case cannot place it, or it comes twice', () => {
    expect(() => checkEdit(instance, [], [edit('anna', 1, 'X')])).toThrow('edits[0].after.shift');
    expect(() => checkEdit(instance, [], [edit('anna', 1, 'M'), edit('anna', 1, null)])).toThrow(
      'edits[1].date',
    );
  });
});

test('a roster that cannot be placed is refused in the language asked for', () => {
  const source = tinyCase();
  expect(() => checkRoster(resolveCase(source), rosterOf(source, { anna: 'X' }), 'it')).toThrow(
    'non è un turno',
  );
  expect(() => withPrevious(resolveCase(source), [], march(20), 'it')).toThrow('primo giorno modificabile');
});

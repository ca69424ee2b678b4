import { stripVTControlCharacters } from 'node:util';
import { checkRoster, resolveCase } from '@turnario/roster';
import picocolors from 'picocolors';
import { march, nurse, rosterOf, tinyCase } from '../../../roster/src/testing/tiny-case.ts';
import { widthOf } from '../terminal/text.ts';
import { checkReport } from './check-report.ts';
import { solveReport } from './solve-report.ts';
import { viewOf } from './view.ts';

function shown(source, rows, { width = Infinity, colour = false, language = 'en' } = {}) {
  const instance = resolveCase(source);
  const assignments = rosterOf(source, rows);
  const view = viewOf(instance, { language, out: { width, colours: picocolors.createColors(colour) } });
  return {
    solve: solveReport({ status: 'feasible', assignments }, view),
    check: checkReport(checkRoster(instance, assignments, language), view),
  };
}

const week = tinyCase({
  holidays: [march(3)],
  staff: [nurse('anna', { balanceHours: 1.5 }), nurse('bruno', { from: march(2) })],
  absences: [{ employee: 'bruno', from: march(5), kind: 'oncology' }],
  demand: [{ ward: 'A', shift: 'M', roles: ['nurse'], min: 1 }],
});
const rows = { anna: 'M M P@B N . . M', bruno: '. M M . . M .' };

test('a grid shows states, marks, totals and who is on duty', () => {
  // Anna: four shifts of 7 h and a night of 10. Five workdays of 6 h are due; Bruno misses the first.
  expect(shown(week, rows).solve.slice(0, 7)).toEqual([
    'A · March 2027',
    '        1  2  3^ 4  5  6  7',
    '       mo tu WE th fr SA SU  Hours   Due Balance Nights Wknd',
    'nurse',
    ' anna   M  M  P* N SN  R  M  38:00 30:00   +9:30      1    2',
    ' bruno     M  M  R  F  M  R  27:00 24:00   +3:00      0    2',
    ' M ≥ 1  1  2+ 1  0! 0! 1  1',
  ]);
  expect(shown(week, rows).solve).toContain('* anna: P in B on 3 March.');
});

test('a priced line is marked where it is short or over', () => {
  const demand = [{ ...week.demand[0], underWeight: 9, overWeight: 1 }];
  const { solve } = shown({ ...week, demand }, rows);
  expect(solve).toContain(' M ≥ 1  1  2+ 1  0- 0- 1  1');
  expect(solve.join()).toContain('- below a minimum that is a wish');
});

test('colour adds nothing to the text, and the reason for an absence is never shown', () => {
  const { solve, check } = shown(week, rows);
  const coloured = shown(week, rows, { colour: true }).solve;
  expect(coloured).not.toEqual(solve);
  expect(coloured.map((line) => stripVTControlCharacters(line).trimEnd())).toEqual(solve);
  expect([...solve, ...check].join()).not.toContain('oncology');
});

test('each month has its own grid, and carries the balance forward', () => {
  const source = tinyCase({ horizon: { from: march(31), to: march(32) }, staff: [nurse('anna')] });
  const { solve } = shown(source, { anna: 'M N' }, { language: 'it' });
  expect(solve.filter((line) => line.startsWith('A ·'))).toEqual(['A · marzo 2027', 'A · aprile 2027']);
  expect(solve.filter((line) => line.startsWith(' anna')).map((line) => line.trim().split(/ +/))).toEqual([
    ['anna', 'M', '7:00', '6:00', '+1:00', '0', '0'],
    ['anna', 'N', '10:00', '6:00', '+5:00', '1', '0'],
  ]);
});

test.each([50, 80, 120, 160])('at %i columns nothing overflows, and no day is lost', (width) => {
  const source = tinyCase({
    days: 31,
    staff: [nurse('anna', { name: 'Anna 病棟 with a very long name indeed' })],
  });
  const { solve, check } = shown(source, { anna: 'P '.repeat(31) }, { width });
  expect([...solve, ...check].filter((line) => widthOf(line) > width)).toEqual([]);
  const own = solve.filter((line) => line.startsWith(' Anna')).join(' ');
  expect(own.match(/ P/g)).toHaveLength(31);
  expect(own).toContain('217:00');
});

test("control characters in users' text never reach the terminal", () => {
  const name = 'x\u001b[2J\u0007\n\u009b';
  const source = tinyCase({
    shifts: [{ code: 'M\u001b', name, start: '07:00', end: '14:00' }],
    wards: ['A', 'B'].map((id) => ({ id, name })),
    roles: [{ id: 'nurse', name }],
    staff: [nurse('anna', { name })],
    demand: [{ ward: 'A', shift: 'M\u001b', roles: ['nurse'], skill: name, min: 1 }],
  });
  const { solve, check } = shown(source, { anna: 'M\u001b M\u001b@B' });
  expect([...solve, ...check].join()).toContain('x\uFFFD[2J');
  expect([...solve, ...check].join()).not.toMatch(/\p{Cc}/u);
});

import { lossesOf } from './losses.ts';
import { bySheet, columnLetters } from './sheet-problems.ts';

test('a replacement loses what the file lacks, and not what it only changes', () => {
  const line = { ward: 'w', shift: 'M', roles: ['a', 'b'], min: 1 };
  const lock = { employee: 'x', date: '2027-03-01', kind: 'must' };
  const same = { wards: [{ id: 'w' }], roles: [{ id: 'a' }], shifts: [{ code: 'M' }], preferences: [] };
  const now = {
    ...same,
    staff: [{ id: 'x' }, { id: 'y' }],
    demand: [line, { ...line, days: ['sun'] }],
    absences: [{ id: '1', employee: 'x', from: '2027-03-02', to: '2027-03-02' }],
    locks: [lock],
  };
  const next = {
    ...same,
    staff: [{ id: 'x', name: 'X' }],
    demand: [{ ...line, roles: ['b', 'a'], min: 2 }],
    absences: [{ employee: 'x', from: '2027-03-02' }],
  };
  expect(Object.entries(lossesOf(now, next)).filter(([, rows]) => rows.length > 0)).toEqual([
    ['staff', [{ id: 'y' }]],
    ['demand', [now.demand[1]]],
    ['locks', [lock]],
  ]);
});

test('problems are grouped by sheet in reading order, after those with no cell', () => {
  const at = (sheet, row, column) => ({ cell: { sheet, row, column } });
  expect(bySheet([at('B', 10, 1), at('A', 1, 1), {}, at('B', 2, 3), at('B', 2, 1)])).toEqual([
    [undefined, [{}]],
    ['B', [at('B', 2, 1), at('B', 2, 3), at('B', 10, 1)]],
    ['A', [at('A', 1, 1)]],
  ]);
});

test('columns have the letters that a spreadsheet gives them', () => {
  expect([1, 26, 27, 702, 703].map(columnLetters)).toEqual(['A', 'Z', 'AA', 'ZZ', 'AAA']);
});

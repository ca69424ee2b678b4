import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const released = readFileSync(here('baseline/names.txt'), 'utf8').trim().split(/\r?\n/);

test('every released command, flag, setting, function and field of a case is still there', () => {
  const names = execFileSync(process.execPath, [here('names.js')], { encoding: 'utf8' }).split('\n');
  expect(released.filter((name) => !names.includes(name))).toEqual([]);
});

test('the baseline holds names of each kind', () => {
  expect(released).toEqual(
    expect.arrayContaining([
      'turnario solve --repair',
      'services NATS_URL',
      'solver SOLVER_THREADS',
      'library substitutes',
      'case.staff.fte',
      'case.rules.maxWeekends',
      'case.fairness = headcount',
    ]),
  );
});

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dayOf } from '@turnario/roster';
import { expectLegal, planner, sorted } from './testing/planner.ts';

const cases = new URL('../../shared/cases/', import.meta.url);
const read = (file) => readFileSync(new URL(file, cases), 'utf8');

if (!existsSync(cases)) test.skip('the recalculation cases are absent', () => {});
else {
  const plan = planner();
  const previous = JSON.parse(read('recalc/previous.json')).assignments;
  const names = readdirSync(new URL('recalc/', cases))
    .map((file) => file.replace('.json', ''))
    .filter((name) => name !== 'previous');

  describe.each(names)('%s', (name) => {
    const source = JSON.parse(read(`recalc/${name}.json`));
    const row = read('README.md')
      .split('\n')
      .find((line) => line.startsWith(`| ${name} |`));
    const [, , from, , reference, moved] = row.split('|').map((cell) => cell.trim());

    function expectFrozen({ assignments, instance }) {
      const frozen = (all) => sorted(all.filter(({ date }) => date < from));
      const worked = previous.filter(
        ({ employee, date }) => !instance.employee(employee).absentDays.has(dayOf(date)),
      );
      expect(frozen(assignments)).toEqual(frozen(worked));
    }

    test('is recalculated to within 1% of its reference', async () => {
      const roster = await plan(source, { previous, from, steps: 3_000_000 });
      expectLegal(roster);
      expectFrozen(roster);
      expect(roster.report.objective).toBeLessThanOrEqual(Number(reference) * 1.01);
    });

    test('is repaired with no more moves than the reference makes', async () => {
      // With rests unpriced a repair minimises moves alone, so any legal roster bounds it.
      const weights = { ...source.weights, shortRest: 0, weeklyRest: 0 };
      const roster = await plan({ ...source, weights }, { previous, from, repair: true, steps: 3_000_000 });
      expectLegal(roster);
      expectFrozen(roster);
      expect(roster.terms.stability / roster.instance.weights.stability).toBeLessThanOrEqual(Number(moved));
    });
  });
}

import { copyFileSync, existsSync } from 'node:fs';
import { workspace } from '../packages/cli/src/testing/command.ts';

const folder = new URL('../../shared/cases/impossible/', import.meta.url);

if (!existsSync(folder)) test.skip('the impossible cases are absent', () => {});
else {
  const { run, path, remove } = workspace();
  afterAll(remove);

  async function solve(name, flags = '') {
    copyFileSync(new URL(`${name}.json`, folder), path('case.json'));
    const { status, stdout } = await run(`solve case.json --steps 2000000 --threads 1 --json ${flags}`);
    return { ...JSON.parse(stdout), exit: status };
  }
  const about = (fields) => expect.objectContaining(fields);
  const INFEASIBLE = { exit: 3, status: 'infeasible', explanation: expect.any(String) };

  describe('no-night-nurse', () => {
    const night = { rule: 'coverage', date: '2027-03-14', shift: 'N' };

    test('names the night, and what rules out each of the nine nurses', async () => {
      const roster = await solve('no-night-nurse');
      expect(roster).toMatchObject(INFEASIBLE);
      const { conflicts } = roster;
      expect(conflicts.filter(({ rule }) => rule === 'coverage')).toMatchObject([night]);
      expect(conflicts).toContainEqual(about({ rule: 'nightBeforeAbsence', employee: 'E001' }));
      expect(conflicts).toContainEqual(about({ rule: 'absence', employee: 'E002' }));
      expect(conflicts).toContainEqual(about({ rule: 'eligibility', employee: 'E007' }));
      expect(conflicts.filter(({ rule }) => rule === 'lock')).toHaveLength(6);
    });

    test('relaxed, leaves that one gap', async () => {
      expect(await solve('no-night-nurse', '--relax')).toMatchObject({
        exit: 1,
        status: 'relaxed',
        violations: [night],
      });
    });
  });

  describe('too-few-nights', () => {
    test("sets the month's nights against the eight nurses' caps", async () => {
      const roster = await solve('too-few-nights');
      expect(roster).toMatchObject(INFEASIBLE);
      expect(roster.conflicts).toContainEqual(about({ rule: 'coverage', shift: 'N' }));
      expect(roster.conflicts.filter(({ rule }) => rule === 'maxNightsPerMonth')).toHaveLength(8);
      expect(roster.explanation).toMatch(/\b31\b[^]*\b24\b/);
    });

    test('relaxed, leaves seven nights uncovered', async () => {
      const violations = Array(7).fill({ rule: 'coverage', shift: 'N' });
      expect(await solve('too-few-nights', '--relax')).toMatchObject({
        exit: 1,
        status: 'relaxed',
        violations,
      });
    });
  });

  test.each(['', '--relax'])('lock-clash names the two locks %s', async (flags) => {
    const roster = await solve('lock-clash', flags);
    expect(roster).toMatchObject(INFEASIBLE);
    const locks = roster.conflicts.filter(({ rule }) => rule === 'lock');
    expect(locks.map(({ date }) => date).sort()).toEqual(['2027-03-03', '2027-03-04']);
    expect(roster.conflicts.filter(({ employee }) => employee !== 'E011')).toEqual([]);
  });
}

import { statesOf, sumOf } from '@turnario/roster';
import { historyFrom, march, nurse, rosterOf, tinyCase } from '../packages/roster/src/testing/tiny-case.ts';
import { expectLegal, planner } from './testing/planner.ts';

const plan = planner();
const nurses = (count) => Array.from({ length: count }, (_, i) => nurse(`nurse${i}`));
const needing = (min, more = {}) =>
  [...'MPN'].map((shift) => ({ ward: 'A', shift, roles: ['nurse'], min, ...more }));
const rowOf = ({ instance, assignments }, id) => statesOf(instance, assignments).get(id);
const personOf = ({ report }, id) => report.people.find(({ employee }) => employee === id);

describe('borders', () => {
  test('leave that spans two months shows in both, and each day is credited once', async () => {
    const absences = [{ employee: 'anna', from: '2027-02-26', to: march(10) }];
    const during = (from, to) => plan(tinyCase({ horizon: { from, to }, absences }));
    const february = await during('2027-02-22', '2027-02-28');
    const early = await during(march(1), march(14));
    const both = await during('2027-02-22', march(14));
    const rosters = [february, early, both];
    rosters.forEach(expectLegal);
    expect(rosters.map((roster) => rowOf(roster, 'anna').filter((state) => state === 'F').length)).toEqual([
      3, 10, 13,
    ]);
    // Two workdays of 6 h in February, and nine in March.
    const credits = (roster) =>
      personOf(roster, 'anna').months.map(({ creditMinutes }) => creditMinutes / 60);
    expect(rosters.map(credits)).toEqual([[12], [54], [12, 54]]);
  });

  test("a month's last night keeps the next month's first morning free, and shows as SN", async () => {
    const roster = await plan(
      tinyCase({
        horizon: { from: '2027-02-01', to: '2027-02-07' },
        history: historyFrom('anna', '2027-01-31', 'N'),
        demand: [{ ward: 'A', shift: 'M', roles: ['nurse'], min: 1 }],
        preferences: [{ employee: 'anna', date: '2027-02-01', kind: 'want', shift: 'M', weight: 100 }],
      }),
    );
    expectLegal(roster);
    expect([rowOf(roster, 'anna')[0], rowOf(roster, 'bruno')[0]]).toEqual(['SN', 'M']);
  });

  test.each([false, true])(
    'a recalculation respects the published next month (repair: %s)',
    async (repair) => {
      const source = tinyCase({
        horizon: { from: march(29), to: march(31) },
        staff: [nurse('anna'), nurse('bruno'), nurse('carla'), nurse('dario')],
        demand: [{ ward: 'A', shift: 'N', roles: ['nurse'], min: 1, dates: [march(31)] }],
        absences: [{ employee: 'anna', from: march(31) }],
        // The night would put Bruno before a morning, and Carla on a fourth night in a row. Dario would rather not.
        history: [...historyFrom('bruno', march(32), 'M'), ...historyFrom('carla', march(32), 'N N N')],
        preferences: [{ employee: 'dario', date: march(31), kind: 'avoid', weight: 100 }],
      });
      const roster = await plan(source, {
        previous: rosterOf(source, { anna: '. . N' }),
        from: march(30),
        repair,
      });
      expectLegal(roster);
      expect(roster.assignments).toEqual(rosterOf(source, { dario: '. . N' }));
    },
  );
});

describe('far more staff than the demand needs', () => {
  // 31 days of 24 hours, for eleven people who are each due 156 and two who are due 78.
  const halves = ['half0', 'half1'].map((id) => nurse(id, { fte: 0.5 }));
  const source = tinyCase({ days: 31, staff: [...nurses(11), ...halves], demand: needing(1, { max: 1 }) });

  test('the explanation says so', async () => {
    const { status, conflicts, explanation } = await plan(source);
    expect(status).toBe('infeasible');
    expect(conflicts.map(({ rule }) => rule)).toEqual(
      expect.arrayContaining(['maxBalanceChange', 'overstaffing']),
    );
    expect(explanation).toMatch(/too little work|more staff|too many/i);
  });

  test('relaxed, everyone works, and a half-timer gets about half the hours and nights', async () => {
    const { status, violations, report } = await plan(source, { relax: true, steps: 2_000_000 });
    expect(status).toBe('relaxed');
    expect(new Set(violations.map(({ rule }) => rule))).toEqual(new Set(['maxBalanceChange']));
    // A fair share is 62 hours, and 31 for a half-timer; a shift is up to 10.
    const [full, half] = [report.people.slice(0, 11), report.people.slice(11)];
    for (const { paidMinutes } of full) expect(Math.abs(paidMinutes / 60 - 62)).toBeLessThanOrEqual(14);
    for (const { paidMinutes } of half) expect(Math.abs(paidMinutes / 60 - 31)).toBeLessThanOrEqual(10);
    const meanNights = (people) => sumOf(people, ({ nights }) => nights) / people.length;
    expect(Math.abs(meanNights(half) - meanNights(full) / 2)).toBeLessThan(1);
  });
});

describe('infeasible', () => {
  test('a night that cannot be covered is named, with what rules out each colleague', async () => {
    const { status, conflicts, explanation } = await plan(
      tinyCase({
        wards: [{ id: 'A', name: 'Medicine' }],
        roles: [{ id: 'nurse' }],
        staff: [
          nurse('anna'),
          nurse('bruno'),
          nurse('carla', { rules: { canWorkNights: false } }),
          nurse('dario'),
        ],
        demand: [
          ...needing(0, { max: 9 }),
          { ward: 'A', shift: 'N', roles: ['nurse'], min: 1, dates: [march(4)] },
        ],
        absences: [
          { employee: 'anna', from: march(4), kind: 'oncology' },
          { employee: 'bruno', from: march(5), kind: 'oncology' },
        ],
        locks: [{ employee: 'dario', date: march(4), kind: 'forbid', shift: 'N' }],
      }),
    );
    expect(status).toBe('infeasible');
    expect(conflicts.map(({ rule, employee, date }) => `${employee ?? date} ${rule}`).sort()).toEqual([
      `${march(4)} coverage`,
      'anna absence',
      'bruno nightBeforeAbsence',
      'carla eligibility',
      'dario lock',
    ]);
    for (const word of ['4 March', 'Medicine', 'nurse', 'anna', 'bruno', 'carla', 'dario'])
      expect(explanation).toContain(word);
    expect(explanation).toMatch(/\bN\b|night/i);
    expect(JSON.stringify([conflicts, explanation])).not.toContain('oncology');
  });

  test('with twice the demand that the staff can meet, relaxing lists the gaps and breaks no personal rule', async () => {
    const source = tinyCase({ days: 14, staff: nurses(5), demand: needing(3) });
    expect((await plan(source)).status).toBe('infeasible');
    const { status, violations, assignments, report } = await plan(source, { relax: true });
    expect(status).toBe('relaxed');
    expect(violations).toEqual(report.violations);
    expect(new Set(violations.map(({ rule }) => rule))).toEqual(new Set(['coverage']));
    expect(violations).toHaveLength(14 * 9 - assignments.length);
    // Everyone can work six day shifts a week.
    expect(assignments.length).toBeGreaterThanOrEqual(5 * 11);
  });
});

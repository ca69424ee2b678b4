import { checkEdit, checkRoster, dateOf, daysOf, substitutesFor, TERMS } from '@turnario/roster';
import fc from 'fast-check';
import { check, solve, substitutes } from './api.ts';
import { instanceOf, scenarios, seeded, withRoster } from './testing/scenarios.ts';

const picks = fc.array(fc.noBias(fc.nat()), { minLength: 12, maxLength: 12 });
const pick = (items, n) => items[n % items.length];
const breaches = ({ violations }) => new Set(violations.map(({ rule, employee }) => `${rule} ${employee}`));

test("a substitute's cost is the difference of two full checks, and they break no new rule", () => {
  let compared = 0;
  fc.assert(
    fc.property(withRoster(scenarios), picks, (scenario, [a, b]) => {
      const instance = instanceOf(scenario);
      const date = dateOf(pick(daysOf({ from: instance.firstFree, to: instance.horizon.to }), a));
      const before = checkRoster(instance, scenario.roster);
      for (const post of [b, b + 1, b + 2].map((n) => pick(instance.posts, n))) {
        const open = { date, ward: post.ward.id, shift: post.shift.code };
        const { candidates, excluded } = substitutesFor(instance, scenario.roster, open);
        expect(candidates.length + excluded.length).toBe(instance.staff.length);
        for (const { employee, cost } of candidates) {
          const others = scenario.roster.filter((each) => each.employee !== employee || each.date !== date);
          const after = checkRoster(instance, [...others, { ...open, employee }]);
          expect(cost).toBeCloseTo(after.objective - before.objective, 5);
          expect([...breaches(before)]).toEqual(expect.arrayContaining([...breaches(after)]));
          compared++;
        }
      }
    }),
    seeded(60),
  );
  expect(compared).toBeGreaterThan(10);
});

test('edits cost what two full checks say, and report every newly broken rule', () => {
  fc.assert(
    fc.property(withRoster(scenarios), picks, (scenario, n) => {
      const instance = instanceOf(scenario);
      const drawn = [0, 4, 8].map((i) => {
        const { shift, ward } = pick(instance.posts, n[i]);
        const date = dateOf(pick(daysOf(instance.horizon), n[i + 1]));
        return {
          employee: pick(instance.staff, n[i + 2]).id,
          date,
          after: n[i + 3] % 4 ? { shift: shift.code, ward: ward.id } : null,
        };
      });
      const edits = [...new Map(drawn.map((edit) => [edit.date + edit.employee, edit])).values()];
      const verdict = checkEdit(instance, scenario.roster, edits);
      const before = checkRoster(instance, scenario.roster);
      const after = checkRoster(instance, verdict.assignments);
      for (const term of TERMS)
        expect(verdict.terms[term] ?? 0).toBeCloseTo(after.terms[term] - before.terms[term], 5);
      expect(after.violations).toEqual(expect.arrayContaining(verdict.violations));
      expect([...breaches(before), ...breaches(verdict)]).toEqual(
        expect.arrayContaining([...breaches(after)]),
      );
    }),
    seeded(40),
  );
});

describe('the library', () => {
  const source = {
    clinic: 'made-up',
    horizon: { from: '2027-03-01', to: '2027-03-02' },
    shifts: [{ code: 'M', start: '07:00', end: '14:00' }],
    roles: [{ id: 'nurse' }],
    wards: [{ id: 'A' }],
    staff: ['anna', 'bruno'].map((id) => ({ id, role: 'nurse', ward: 'A' })),
    demand: [{ ward: 'A', shift: 'M', roles: ['nurse'], min: 1 }],
  };
  const roster = { assignments: [{ employee: 'anna', date: '2027-03-01', shift: 'M', ward: 'A' }] };

  test('finds substitutes', () => {
    expect(substitutes(source, roster, { date: '2027-03-01', replacing: 'anna' }).candidates).toMatchObject([
      { employee: 'bruno' },
    ]);
  });

  test('refuses a bad hint, and a recalculation with nothing to start from', async () => {
    await expect(solve(source, { hint: 'M-X' })).rejects.toThrow('hint: unknown code "X"');
    await expect(solve(source, { hint: {} })).rejects.toThrow('hint.assignments');
    await expect(solve(source, { repair: true })).rejects.toThrow('repair: only for a recalculation');
    expect(() => check(source, roster, { from: '2027-03-02', language: 'it' })).toThrow('from: vale solo');
  });
});

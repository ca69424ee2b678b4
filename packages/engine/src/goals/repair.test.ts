import { checkRoster, dateOf, resolveCase, sumOf, withPrevious } from '@turnario/roster';
import fc from 'fast-check';
import { solveInstance, Workshop } from '../index.ts';
import { allRosters, leastInOrder, seeded, tinyCases } from '../testing/index.ts';
import { wardCase } from '../testing/ward.ts';

const workshop = new Workshop();
afterAll(() => workshop.close());

const repair = (instance, options = {}) =>
  solveInstance(instance, { repair: true, threads: 2, ...options }, workshop);

/** What a repair minimises, read from the checker: changes plus the rests that it adds, then the objective. */
function measure(instance, previous, assignments) {
  const rests = (roster) => checkRoster(instance, roster).penalties.filter(({ term }) => /Rest$/.test(term));
  const key = ({ term, employee, date }) => `${term} ${employee} ${date}`;
  const old = new Set(rests(previous).map(key));
  const added = rests(assignments).filter((rest) => !old.has(key(rest)));
  const { terms, objective } = checkRoster(instance, assignments);
  return [terms.stability + sumOf(added, ({ cost }) => cost), objective];
}

test('on tiny cases a repair matches brute force', async () => {
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(tinyCases, fc.noBias(fc.nat()), fc.noBias(fc.nat()), async (tiny, which, who) => {
      const source = { ...tiny, weights: { ...tiny.weights, stability: tiny.weights?.stability || 30 } };
      const legal = [...allRosters(resolveCase(source))].filter(({ assignments }) => assignments.length > 1);
      fc.pre(legal.length > 0);
      const previous = legal[which % legal.length].assignments;
      // One person falls sick, and the shift that they leave is needed.
      const { employee, date, ward, shift } = previous[who % previous.length];
      const { role } = source.staff.find(({ id }) => id === employee);
      const need = { ward, shift, roles: [role], dates: [date], min: 1 };
      const demand = [need, ...source.demand];
      const absences = [...(source.absences ?? []), { employee, from: date }];
      const changed = resolveCase({ ...source, demand, absences });
      const instance = withPrevious(changed, previous, dateOf(changed.horizon.from));

      const best = leastInOrder(
        [...allRosters(instance)].map(({ assignments }) => measure(instance, previous, assignments)),
      );
      const roster = await repair(instance, { steps: 60_000 });
      outcomes.add(roster.status);
      expect(roster.status).toBe(best ? 'feasible' : 'infeasible');
      if (best)
        expect(measure(instance, previous, roster.assignments)).toEqual(
          best.map((x) => expect.closeTo(x, 3)),
        );
    }),
    seeded(25),
  );
  expect(outcomes.size).toBe(2);
});

describe('on a planned ward', () => {
  const source = wardCase(2, { pooled: true });
  let previous;
  beforeAll(async () => {
    previous = (await solveInstance(resolveCase(source), { steps: 20_000, threads: 1 }, workshop))
      .assignments;
  });
  const after = (fields) => withPrevious(resolveCase({ ...source, ...fields }), previous, '2027-03-05');

  test('a roster that is still legal comes back as it is, though a recalculation would polish it', async () => {
    const instance = after({ weights: { stability: 0.01 } });
    expect(await repair(instance)).toMatchObject({ assignments: previous, changes: [] });
    const polished = await solveInstance(instance, { steps: 300_000 }, workshop);
    expect(polished.objective).toBeLessThan(checkRoster(instance, previous).objective);
  });

  test('with stability off, a repair still moves few people', async () => {
    const { employee, date } = previous.find((shift) => shift.date > '2027-03-06' && shift.shift === 'N');
    const absences = [{ employee, from: date }];
    const [plain, off] = [
      await repair(after({ absences })),
      await repair(after({ absences, weights: { stability: 0 } })),
    ];
    expect(off.terms.stability).toBe(0);
    expect(off.changes.length).toBeLessThanOrEqual(plain.changes.length + 2);
  });

  test('a shift that nobody can take is flagged, and nobody else is moved for it', async () => {
    const { employee, date, ward } = previous.find(
      (shift) => shift.date > '2027-03-06' && shift.shift === 'N',
    );
    const others = source.staff.filter(({ id }) => id !== employee);
    const locks = others.map(({ id }) => ({ employee: id, date, kind: 'forbid', shift: 'N', ward }));
    const lone = previous.filter(
      (s) => !(s.date === date && s.ward === ward && s.shift === 'N' && s.employee !== employee),
    );
    const instance = withPrevious(
      resolveCase({ ...source, locks, absences: [{ employee, from: date }] }),
      lone,
      date,
    );
    const roster = await repair(instance, { relax: true });
    expect(roster).toMatchObject({
      status: 'relaxed',
      violations: [{ rule: 'coverage', date, ward, shift: 'N' }],
    });
    expect(roster.changes).toEqual([{ employee, date, before: { shift: 'N', ward }, after: null }]);
    expect(roster.conflicts.length).toBeGreaterThan(1);
  });
});

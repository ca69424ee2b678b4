import { checkRoster, HARD_RULES, resolveCase, sumOf } from '@turnario/roster';
import fc from 'fast-check';
import { solveInstance, Workshop } from '../index.ts';
import { allRosters, instanceOf, leastInOrder, seeded, tinyScenarios } from '../testing/index.ts';
import { wardCase } from '../testing/ward.ts';

const workshop = new Workshop();
afterAll(() => workshop.close());

const relaxed = (instance, options = {}) =>
  solveInstance(instance, { relax: true, threads: 2, ...options }, workshop);

/** The size of each rule's breaches, the last to give way first. */
const breaches = (relax, violations) =>
  relax.toReversed().map((rule) => sumOf(violations, (breach) => (breach.rule === rule ? breach.amount : 0)));

const CAN_GIVE_WAY = HARD_RULES.filter((rule) => !['oneShiftPerDay', 'frozen', 'eligibility'].includes(rule));
const orders = fc.oneof(
  fc.constant(['maxBalanceChange', 'coverage']),
  fc.constant(['coverage', 'lock', 'maxBalanceChange']),
  fc
    .shuffledSubarray(CAN_GIVE_WAY, { minLength: 1, maxLength: 3 })
    .map((rules) => [...new Set([...rules, 'coverage'])]),
);

test('on tiny cases the rules give way in order, and as little as brute force can make them', async () => {
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(tinyScenarios, orders, async (scenario, relax) => {
      const demand = scenario.source.demand.map((line, nth) =>
        nth % 2 ? line : { ...line, min: 1, max: 2 },
      );
      const instance = instanceOf({ ...scenario, source: { ...scenario.source, demand, relax } });
      const least = leastInOrder(
        [...allRosters(instance, relax)].map(({ violations }) => breaches(relax, violations)),
      );
      const roster = await relaxed(instance, { steps: 100_000 });
      outcomes.add(roster.status);
      if (!least) return expect(roster.status).toBe('infeasible');
      expect(breaches(relax, roster.violations)).toEqual(least);
      expect(roster.status === 'relaxed').toBe(least.some(Boolean));
    }),
    seeded(25),
  );
  expect(outcomes).toContain('relaxed');
});

test('the order in `relax` decides which rule gives way', async () => {
  // Six nurses may work 2 nights each, and 14 need one.
  const broken = async (relax) => {
    const roster = await relaxed(resolveCase(wardCase(1, { rules: { maxNightsPerMonth: 2 }, relax })));
    return breaches(['coverage', 'maxNightsPerMonth'], roster.violations);
  };
  expect(await broken(['coverage', 'maxNightsPerMonth'])).toEqual([0, 2]);
  expect(await broken(['maxNightsPerMonth', 'coverage'])).toEqual([2, 0]);
});

test('with every rule allowed to give way, only the first that helps does', async () => {
  const relax = [
    'maxNightsPerMonth',
    ...CAN_GIVE_WAY.filter((rule) => rule !== 'maxNightsPerMonth'),
    'eligibility',
  ];
  const { violations } = await relaxed(resolveCase(wardCase(1, { rules: { maxNightsPerMonth: 2 }, relax })));
  expect(new Set(violations.map(({ rule }) => rule))).toEqual(new Set(['maxNightsPerMonth']));
  expect(sumOf(violations, ({ amount }) => amount)).toBe(2);
});

test('a case that can be planned is not relaxed, and a legal hint is never beaten by a worse roster', async () => {
  const instance = resolveCase(wardCase());
  const good = await relaxed(instance, { steps: 500_000 });
  expect(good).toMatchObject({ status: 'feasible', violations: [] });
  const hinted = await relaxed(instance, { steps: 1, hint: good.assignments });
  expect(hinted.objective).toBeLessThanOrEqual(checkRoster(instance, good.assignments).objective + 1e-9);
});

test('a search that is cut short does not pass off a nearly empty roster as the relaxed one', async () => {
  const instance = resolveCase(wardCase(3, { pooled: true }));
  expect(await relaxed(instance, { steps: 20 })).toMatchObject({ status: 'unknown', assignments: [] });
});

import {
  assignmentsOf,
  buildModel,
  chargesOf,
  checkRoster,
  gridOf,
  HARD,
  HARD_RULES,
  parseCase,
  partsOf,
  sumOf,
  TERMS,
} from '@turnario/roster';
import fc from 'fast-check';
import { CpSatProcess, repriced } from './cp-sat/index.ts';
import {
  bruteForce,
  instanceOf,
  pinned,
  scenarios,
  seeded,
  tinyScenarios,
  withRoster,
} from './testing/index.ts';

const cpSat = new CpSatProcess();
afterAll(() => cpSat.close());

const RULES = [...HARD_RULES, ...TERMS];
const isNear = (a, b, tolerance) => Math.abs(a - b) <= tolerance * Math.max(Math.abs(b), 1e-3);

/** The checker's verdict by rule: the amount of each breach and the cost of each term. */
function checked(instance, roster) {
  const { terms, violations } = checkRoster(instance, roster);
  const amounts = new Map(Object.entries(terms));
  for (const { rule, amount } of violations) amounts.set(rule, (amounts.get(rule) ?? 0) + amount);
  return amounts;
}

/** Random rosters use every post, even those that no part plans. */
const wholeModel = (instance) => buildModel(instance, { staff: instance.staff, posts: instance.posts });

/** By rule: the cost of a priced one, the units of a hard one. */
function totalsByRule(charges) {
  const totals = new Map();
  for (const { rule, price, units } of charges)
    totals.set(rule, (totals.get(rule) ?? 0) + (price === Infinity ? units : price * units));
  return totals;
}

test('the random cases are valid', () => {
  fc.assert(
    fc.property(fc.oneof(scenarios, tinyScenarios), ({ source }) => {
      expect(parseCase(source)).toMatchObject(source);
    }),
    seeded(100),
  );
});

test('the checker and the rules agree on every breach and term', () => {
  const seen = new Set();
  fc.assert(
    fc.property(withRoster(scenarios), ({ roster, ...scenario }) => {
      const instance = instanceOf(scenario);
      const model = wholeModel(instance);
      const expected = checked(instance, roster);
      const charged = totalsByRule(chargesOf(model, gridOf(model, roster)));
      const byRule = RULES.map((rule) => ({
        rule,
        checker: expected.get(rule) ?? 0,
        rules: charged.get(rule) ?? 0,
      }));
      expect(byRule.filter(({ checker, rules }) => !isNear(rules, checker, 1e-9))).toEqual([]);
      for (const { rule, checker } of byRule) if (checker > 0) seen.add(rule);
    }),
    seeded(200),
  );
  // A grid can neither hold two shifts on one day nor change a frozen one.
  expect(RULES.filter((rule) => !seen.has(rule))).toEqual(['oneShiftPerDay', 'frozen']);
});

test('the checker and CP-SAT agree on every breach and term', async () => {
  await fc.assert(
    fc.asyncProperty(withRoster(scenarios), fc.nat(), async ({ roster, ...scenario }, pick) => {
      const instance = instanceOf(scenario);
      const model = wholeModel(instance);
      const grid = gridOf(model, roster);
      const expected = checked(instance, roster);

      // Each rule that the roster breaks or pays for is scaled to cost its own odd amount, so that no error in one
      // can hide behind another. The rest keep their price, or stay hard.
      const share = (rule) => (expected.get(rule) > 1e-9 ? Math.sqrt(RULES.indexOf(rule) + 2) : 0);
      const priceOf = ({ rule, price }) =>
        share(rule) === 0 ? price : ((price === HARD ? 1 : price) * share(rule)) / expected.get(rule);
      const { status, bound } = await cpSat.solve(pinned(repriced(model, priceOf), grid));
      expect(status).toBe('optimal');
      expect(bound).toBeCloseTo(sumOf(RULES, share), 5);

      const broken = HARD_RULES.filter((rule) => expected.has(rule));
      if (broken.length === 0) return;
      const kept = broken[pick % broken.length];
      const onlyOne = repriced(model, ({ rule }) => (rule === kept ? HARD : 0));
      expect(await cpSat.solve(pinned(onlyOne, grid))).toEqual({ status: 'infeasible' });
    }),
    seeded(25),
  );
});

test("on tiny cases, CP-SAT's optimum or infeasibility is that of brute force", async () => {
  const statuses = new Set();
  await fc.assert(
    fc.asyncProperty(tinyScenarios, async (scenario) => {
      const instance = instanceOf(scenario);
      const best = bruteForce(instance);
      const models = partsOf(instance).map((part) => buildModel(instance, part));
      const results = await Promise.all(models.map((model) => cpSat.solve(model)));
      for (const { status } of results) statuses.add(status);
      if (!best) return expect(results.map(({ status }) => status)).toContain('infeasible');

      expect(results.map(({ status }) => status)).toEqual(models.map(() => 'optimal'));
      const roster = models.flatMap((model, i) => assignmentsOf(model, results[i].grid));
      const { objective, violations } = checkRoster(instance, roster);
      expect(violations).toEqual([]);
      const found = [objective, sumOf(results, ({ bound }) => bound)];
      expect(found.filter((cost) => !isNear(cost, best.objective, 1e-6))).toEqual([]);
    }),
    seeded(40),
  );
  expect(statuses).toEqual(new Set(['optimal', 'infeasible']));
});

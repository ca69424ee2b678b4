import { checkRoster, DEFAULT_WEIGHTS, InputError, partsOf, resolveCase } from '@turnario/roster';
import fc from 'fast-check';
import { check, solve } from './api.ts';
import { solveInstance, Workshop } from './index.ts';
import { bruteForce, instanceOf, scenarios, seeded, tinyScenarios } from './testing/index.ts';
import { wardCase } from './testing/ward.ts';

const workshop = new Workshop();
afterAll(() => workshop.close());

const plan = (source, options = {}) =>
  solveInstance(resolveCase(source), { steps: 200_000, threads: 2, ...options }, workshop);

test.each(['default', 'cp-sat'])(
  'on tiny cases the %s engine proves what brute force finds',
  async (engine) => {
    const seen = new Set();
    await fc.assert(
      fc.asyncProperty(tinyScenarios, async (scenario) => {
        const instance = instanceOf(scenario);
        const best = bruteForce(instance);
        const roster = await solveInstance(instance, { engine, steps: 20_000, threads: 1 }, workshop);
        seen.add(roster.status);
        expect(roster.status).toBe(best ? 'optimal' : 'infeasible');
        if (!best) return;
        expect(Math.abs(roster.objective - best.objective)).toBeLessThan(1e-6 * Math.max(1, best.objective));
        expect(roster.bound).toBe(roster.objective);
      }),
      seeded(30),
    );
    expect(seen.size).toBe(2);
  },
);

test('whatever it calls legal passes the checker, on any case', async () => {
  await fc.assert(
    fc.asyncProperty(scenarios, async (scenario) => {
      const instance = instanceOf(scenario);
      const roster = await solveInstance(instance, { steps: 20_000, threads: 2 }, workshop);
      if (roster.status === 'infeasible' || roster.status === 'unknown')
        return expect(roster.assignments).toEqual([]);
      expect(checkRoster(instance, roster.assignments)).toMatchObject({
        violations: [],
        objective: roster.objective,
      });
    }),
    seeded(15),
  );
});

test('wards are one part only where a pool joins them', () => {
  const sizes = (pools) =>
    partsOf(resolveCase(wardCase(4, { roles: [{ id: 'nurse', pools }] }))).map(({ staff }) => staff.length);
  expect(sizes([])).toEqual([6, 6, 6, 6]);
  const chained = [
    ['W1', 'W2'],
    ['W2', 'W4'],
  ];
  expect(sizes(chained)).toEqual([18, 6]);
});

test('a ward with demand and no staff makes the case infeasible', async () => {
  const source = wardCase(2);
  const roster = await plan({ ...source, staff: source.staff.filter(({ ward }) => ward === 'W1') });
  expect(roster).toMatchObject({ status: 'infeasible', assignments: [] });
});

test('a pool lends staff to a ward that has too few', async () => {
  const source = wardCase(3, { pooled: true });
  const staff = source.staff.map((entry, nth) => (nth < 4 ? { ...entry, ward: 'W2' } : entry));
  const roster = await plan({ ...source, staff }, { steps: 500_000 });
  expect(roster.status).toBe('feasible');
  expect(roster.terms.crossWard).toBeGreaterThan(0);
});

test.each([
  ['one ward on one thread', wardCase(), 1],
  ['separate wards', wardCase(3), 2],
  ['one pool split between threads', wardCase(3, { pooled: true }), 2],
])('a seed and a step budget reproduce a run: %s', async (_, source, threads) => {
  const options = { threads, steps: 600_000, seed: 5 };
  const first = await plan(source, options);
  expect(first.status).toBe('feasible');
  expect(await solve(source, options)).toEqual(first);
  expect((await plan(source, { ...options, seed: 6 })).assignments).not.toEqual(first.assignments);
});

test.each([2 ** -12, 2 ** 12])(
  'scaling every weight by %d changes nothing but the objective',
  async (scale) => {
    const weights = Object.fromEntries(
      Object.entries(DEFAULT_WEIGHTS).map(([term, weight]) => [term, weight * scale]),
    );
    const [plain, scaled] = [await plan(wardCase()), await plan(wardCase(1, { weights }))];
    expect(scaled.assignments).toEqual(plain.assignments);
    expect(scaled.objective / scale).toBeCloseTo(plain.objective, 6);
  },
);

test('with every weight at 0, any legal roster is optimal', async () => {
  const weights = Object.fromEntries(Object.keys(DEFAULT_WEIGHTS).map((term) => [term, 0]));
  expect(await plan(wardCase(1, { weights }))).toMatchObject({ status: 'optimal', objective: 0 });
});

test('with no limit it stops by itself', async () => {
  expect((await plan(wardCase(), { steps: undefined })).status).toBe('feasible');
});

test('aborting returns the best roster so far', async () => {
  const stop = new AbortController();
  let last;
  const onProgress = (progress) => {
    last = progress;
    if (progress.legal) stop.abort();
  };
  const roster = await plan(wardCase(), { steps: 1e12, signal: stop.signal, onProgress });
  expect(roster.status).toBe('feasible');
  expect(roster.objective).toBeCloseTo(last.objective, 6);
});

test('the library checks what it solves, and refuses bad input', async () => {
  const source = wardCase();
  const roster = await solve(source, { steps: 100_000 });
  expect(check(source, roster)).toMatchObject({ violations: [], objective: roster.objective });
  expect(check(source, { assignments: [] }).violations.length).toBeGreaterThanOrEqual(3 * 14);
  await expect(solve({ ...source, staf: [] })).rejects.toThrow(InputError);
});

test.each([
  { time: 0 },
  { time: NaN },
  { threads: 0 },
  { threads: 1.5 },
  { steps: -1 },
  { engine: 'x' },
  { seed: 0.5 },
])('the library refuses the option %p', (options) =>
  expect(solve(wardCase(), options)).rejects.toThrow(Object.keys(options)[0]),
);

import { buildModel, cellsOf, FREE, gridOf, totalsOf } from '@turnario/roster';
import fc from 'fast-check';
import { Random } from '../search/random.ts';
import { combinations, instanceOf, seeded, tinyScenarios } from '../testing/index.ts';
import { Bounder } from './bounder.ts';
import { Desk } from './desk.ts';
import { Mender } from './mend.ts';
import { RowPlanner } from './planner.ts';
import { Sums } from './sums.ts';
import { Traders } from './traders.ts';

/** Every grid of a tiny model, row by row, without the rows that break a rule by themselves. */
function legalRowsOf(model) {
  return model.rows.map((row) => {
    const alone = { ...model, rows: [row], covers: [], spreads: [] };
    const choices = [...row.fixed].map((value) =>
      value === FREE ? model.posts.map((_, v) => [v]) : [[value]],
    );
    return [...combinations(choices)]
      .map((cells) => ({ cells, ...totalsOf(alone, Int16Array.from(cells)) }))
      .filter(({ breaches }) => breaches === 0);
  });
}

function optimumOf(model) {
  let best = Infinity;
  for (const cells of combinations(legalRowsOf(model).map((rows) => rows.map(({ cells }) => cells)))) {
    const { cost, breaches } = totalsOf(model, Int16Array.from(cells));
    if (breaches === 0) best = Math.min(best, cost);
  }
  return best;
}

const WHOLE_RUN = { from: 0, to: 0, steps: Infinity, millis: Infinity, style: 'patient', isLocal: false };

test("with every tally folded in, a row's cheapest path is its cheapest legal row", () => {
  let compared = 0;
  fc.assert(
    fc.property(tinyScenarios, (scenario) => {
      const model = buildModel(instanceOf(scenario));
      const sums = new Sums(model);
      const traders = new Traders(model, sums, new Desk());
      legalRowsOf(model).forEach((rows, r) => {
        if (rows.length === 0) return;
        const plain = traders.plain(r, Infinity);
        const { blend, priced } = traders.folded(plain, plain.priced, Infinity) ?? plain;
        const prices = new Float64Array(sums.all.length);
        expect(priced).toEqual([]);
        expect(blend.survey(prices, 1)).toBeCloseTo(Math.min(...rows.map(({ cost }) => cost)), 6);
        blend.weigh(prices);
        expect(blend.shares.reduce((sum, share) => sum + share)).toBeCloseTo(model.dayCount, 6);
        compared++;
      });
    }),
    seeded(30),
  );
  expect(compared).toBeGreaterThan(25);
});

test('no bound is above the optimum, and what a dive finds costs what it says', () => {
  let [solvable, tight] = [0, 0];
  fc.assert(
    fc.property(tinyScenarios, (scenario) => {
      const model = buildModel(instanceOf(scenario));
      const optimum = optimumOf(model);
      const { best, bound } = new RowPlanner(model, gridOf(model), [1], {
        effort: 60,
        patience: 1,
        legalBy: 1,
      }).run(WHOLE_RUN);
      expect(new Bounder(model).run({ ...WHOLE_RUN, best }).bound).toBeLessThanOrEqual(optimum);
      expect(bound).toBeLessThanOrEqual(optimum);
      if (best.points === 0) {
        expect(totalsOf(model, best.grid).breaches).toBe(0);
        expect(best.cost).toBeCloseTo(totalsOf(model, best.grid).cost, 6);
      }
      if (optimum < Infinity) solvable++;
      if (optimum < Infinity && bound > 0.95 * optimum) tight++;
    }),
    seeded(30),
  );
  expect(solvable).toBeGreaterThan(5);
  expect(tight).toBeGreaterThan(solvable / 2);
});

test.each(['mend', 'draft'])('to %s an idle row makes it legal whenever it can be', (method) => {
  let mended = 0;
  fc.assert(
    fc.property(tinyScenarios, (scenario) => {
      const model = buildModel(instanceOf(scenario));
      const [sums, desk, grid] = [new Sums(model), new Desk(), gridOf(model)];
      const traders = new Traders(model, sums, desk);
      const mender = new Mender(model, grid, { sums, traders, desk, random: new Random(1), dearest: 100 });
      legalRowsOf(model).forEach((rows, r) => {
        const legal = rows.map(({ cells }) => cells.join());
        if (legal.length === 0 || legal.includes(cellsOf(model, grid, r).join())) return;
        Array.from(mender[method](traders.plain(r, Infinity)));
        expect(legal).toContain(cellsOf(model, grid, r).join());
        mended++;
      });
    }),
    seeded(60),
  );
  expect(mended).toBeGreaterThan(5);
});

import { assignmentsOf, buildModel, checkRoster, gridOf, PAIR_RULES, resolveCase } from '@turnario/roster';
import fc from 'fast-check';
import { instanceOf, scenarios, seeded, tinyScenarios, withRoster } from '../testing/index.ts';
import { wardCase } from '../testing/ward.ts';
import { Moves } from './moves.ts';
import { Neighbours } from './neighbours.ts';
import { Random } from './random.ts';
import { Score } from './score.ts';

/** The search never tries a banned value if it has a choice, so it counts these apart from a row's faults. */
const CELL_BANS = ['eligibility', 'absence', 'nightBeforeAbsence', 'lock'];
const isCellBan = (instance, { rule, employee, shift }) =>
  CELL_BANS.includes(rule) ||
  (rule === 'maxShifts' && instance.employee(employee).limits.maxShifts[shift] === 0);

function walker(scenario, seed) {
  const instance = instanceOf(scenario);
  const model = buildModel(instance);
  const score = new Score(model, gridOf(model, scenario.roster));
  const random = new Random(seed);
  const near = new Neighbours(model, score, random);
  return { instance, model, score, random, near, moves: new Moves(model, score, near, random) };
}

test('the incremental score agrees with the checker after any moves, made or dropped', () => {
  let made = 0;
  let legal = 0;
  fc.assert(
    fc.property(withRoster(fc.oneof(scenarios, tinyScenarios)), fc.nat(), (scenario, seed) => {
      const { instance, model, score, random, near, moves } = walker(scenario, seed);
      for (const faults of [score.rowFaults, score.covers.faults]) faults.weights.fill(1e5);
      // Each stretch is greedier than the last, so that legal rosters are met too.
      for (const limit of [Infinity, 1e6, 10, 0]) {
        for (let step = 0; step < 1500 && near.size > 0; step++) {
          if (!moves.propose(1, limit) || score.weigh(limit, 5) > limit || random.below(8) === 0) continue;
          score.commit();
          made++;
        }
        const { objective, violations } = checkRoster(instance, assignmentsOf(model, score.grid));
        expect(Math.abs(score.cost - objective)).toBeLessThan(1e-6 * Math.max(1, objective));
        expect(score.points === 0).toBe(violations.length === 0);
        if (score.points === 0) legal++;
        const others = violations.filter((violation) => !isCellBan(instance, violation));
        const atFault = new Set(
          others.map(({ rule, employee }) => (PAIR_RULES.includes(rule) ? undefined : employee)),
        );
        expect(score.covers.faults.total > 0).toBe(atFault.has(undefined));
        expect([...score.rowFaults.points].map(Boolean)).toEqual(
          model.rows.map((row) => atFault.has(row.employee)),
        );
      }
      const afresh = new Score(model, score.grid);
      expect([score.rowFaults.points, score.covers.faults.points]).toEqual([
        afresh.rowFaults.points,
        afresh.covers.faults.points,
      ]);
    }),
    seeded(80),
  );
  expect(made).toBeGreaterThan(10_000);
  expect(legal).toBeGreaterThan(0);
});

test('a move changes the cost and the penalties by what it was weighed at', () => {
  fc.assert(
    fc.property(withRoster(scenarios), fc.nat(), (scenario, seed) => {
      const { score, near, moves } = walker(scenario, seed);
      for (const faults of [score.rowFaults, score.covers.faults]) faults.weights.fill(3);
      let worst = 0;
      for (let step = 0; step < 500 && near.size > 0; step++) {
        if (!moves.propose(1, Infinity)) continue;
        const before = score.cost + 3 * score.points;
        const weighed = score.weigh(Infinity, 0);
        score.commit();
        worst = Math.max(
          worst,
          Math.abs(score.cost + 3 * score.points - before - weighed) / Math.max(1, before),
        );
      }
      expect(worst).toBeLessThan(1e-9);
    }),
    seeded(30),
  );
});

test('of two people over their share of nights, the search would rather give one to the less so', () => {
  // With this night the ward has had 25, so a share is 4 1/6: the first nurse is far over it, the second a little.
  const source = wardCase(1, { weights: { hoursOver: 0, hoursUnder: 0, finalBalance: 0 } });
  source.staff = source.staff.map((entry, nth) => ({ ...entry, nightsToDate: [19, 5][nth] ?? 0 }));
  const model = buildModel(resolveCase(source));
  const score = new Score(
    model,
    gridOf(model, [{ employee: 'W1a', date: '2027-03-02', shift: 'N', ward: 'W1' }]),
  );
  const day = model.horizon.from + 1;
  score.move.set(1, day, score.grid[day]);
  score.move.set(0, day, 0);
  expect(score.weigh(Infinity, 0)).toBeCloseTo(0, 9);
  score.aversion = 0.1;
  expect(score.weigh(Infinity, 0)).toBeLessThan(-1);
  const { cost } = score;
  score.commit();
  expect(score.cost).toBeCloseTo(cost, 9);
});

import {
  buildModel,
  cellsOf,
  chargesOf,
  gridOf,
  HARD,
  resolveCase,
  rowMarks,
  tallySum,
} from '@turnario/roster';
import fc from 'fast-check';
import { repriced } from '../../cp-sat/index.ts';
import { findLegal } from '../../optimise.ts';
import { searchesOf } from '../../searches.ts';
import { Session } from '../../session.ts';
import { bruteForce, instanceOf, scenarios, seeded, tinyScenarios, withRoster } from '../../testing/index.ts';
import { wardCase } from '../../testing/ward.ts';
import { Workshop } from '../../workshop.ts';
import { modelWith } from './clauses.ts';
import { conflictByCounting, conflictBySolving } from './index.ts';
import { canAllHold } from './testing/judge.ts';

const workshop = new Workshop();
afterAll(() => workshop.close());
const SLOW = 600_000;

function solved(model, near?, options = {}) {
  const session = new Session(workshop, options);
  return conflictBySolving(session, model, session.allot(), near);
}

test('a counted conflict of a tiny case cannot hold by itself', () => {
  fc.assert(
    fc.property(tinyScenarios, (scenario) => {
      const instance = instanceOf(scenario);
      const model = buildModel(instance);
      const conflict = conflictByCounting(model);
      fc.pre(conflict !== undefined);
      expect(canAllHold(instance, model, conflict.clauses)).toBe(false);
    }),
    seeded(30),
  );
});

test(
  'CP-SAT finds a conflict in just the infeasible tiny cases, and it needs each of its clauses',
  async () => {
    await fc.assert(
      fc.asyncProperty(withRoster(tinyScenarios), fc.boolean(), async ({ roster, ...scenario }, isGuided) => {
        const instance = instanceOf(scenario);
        const model = buildModel(instance);
        const conflict = await solved(model, isGuided ? gridOf(model, roster) : undefined);
        expect(conflict === undefined).toBe(bruteForce(instance) !== undefined);
        if (!conflict) return expect(conflictByCounting(model)).toBeUndefined();
        const { clauses } = conflict;
        expect(canAllHold(instance, model, clauses)).toBe(false);
        for (const nth of clauses.keys())
          expect(canAllHold(instance, model, clauses.toSpliced(nth, 1))).toBe(true);
      }),
      seeded(15),
    );
  },
  SLOW,
);

test(
  'a counted conflict of a larger case is infeasible by itself, whichever rules are relaxed',
  async () => {
    const relaxed = fc.subarray(['coverage', 'overstaffing', 'lock', 'maxBalanceChange', 'eligibility']);
    await fc.assert(
      fc.asyncProperty(scenarios, relaxed, async (scenario, soft) => {
        const model = repriced(buildModel(instanceOf(scenario)), ({ rule, price }) =>
          soft.includes(rule) ? 1 : price,
        );
        const conflict = conflictByCounting(model);
        fc.pre(conflict !== undefined);
        expect(conflict.clauses.filter(({ rule }) => soft.includes(rule))).toEqual([]);
        const alone = modelWith(model, conflict.clauses);
        const { status } = await workshop.cpSat.solve(alone, { feasibilityOnly: true, deterministicTime: 2 });
        expect(status).toBe('infeasible');
      }),
      seeded(20),
    );
  },
  SLOW,
);

test(
  'a larger case for which the search finds a legal grid gets no conflict',
  async () => {
    await fc.assert(
      fc.asyncProperty(scenarios, async (scenario) => {
        const session = new Session(workshop, { threads: 1, steps: 20_000 });
        const searches = searchesOf(instanceOf(scenario), {});
        await findLegal(session, searches, session.allot(), { briefly: true });
        workshop.tidy();
        const legal = searches.filter(({ isLegal }) => isLegal);
        fc.pre(legal.length > 0);
        for (const { model } of legal) {
          expect(conflictByCounting(model)).toBeUndefined();
          expect(await solved(model)).toBeUndefined();
        }
      }),
      seeded(5),
    );
  },
  SLOW,
);

/** Moves every bound so that the grid meets it exactly, and gives up the bans and patterns that it breaks. */
function fittedTo(model, grid) {
  const broken = new Set(chargesOf(model, grid).map(({ rule, row }) => `${rule} ${row}`));
  const kept = (row) => (statement) => statement.price === HARD && !broken.has(`${statement.rule} ${row}`);
  const both = (sum, rule, day) =>
    ['over', 'under'].map((side) => ({ rule, price: HARD, side, at: sum, day }));
  return {
    ...model,
    rows: model.rows.map((row, r) => {
      const cells = cellsOf(model, grid, r);
      const tallies = row.tallies.map((tally) => {
        const at = tallySum(tally, cells, rowMarks(model, row, cells));
        return { ...tally, bounds: tally.bounds.map((bound) => ({ ...bound, at })) };
      });
      return { ...row, cells: row.cells.filter(kept(r)), patterns: row.patterns.filter(kept(r)), tallies };
    }),
    covers: model.covers.map((cover) => {
      const people = cover.rows.filter((row) => cellsOf(model, grid, row)[cover.day] === cover.value).length;
      return { ...cover, bounds: both(people, 'coverage', cover.day) };
    }),
  };
}

test('counting finds nothing in a larger case that has a legal grid with nothing to spare', () => {
  fc.assert(
    fc.property(withRoster(scenarios), ({ roster, ...scenario }) => {
      const model = buildModel(instanceOf(scenario));
      expect(conflictByCounting(fittedTo(model, gridOf(model, roster)))).toBeUndefined();
    }),
    seeded(30),
  );
});

describe('one nurse left for two nights in a row, who may not work both', () => {
  const source = wardCase(1, { rules: { maxBalanceChangeHours: 200, maxConsecutiveNights: 1 } });
  const off = (employee, date) => ({ employee, date, shift: 'N', kind: 'forbid' });
  const locks = [...'bcdef'].flatMap((letter) => [
    off(`W1${letter}`, '2027-03-08'),
    off(`W1${letter}`, '2027-03-09'),
  ]);
  const model = buildModel(resolveCase({ ...source, locks }));

  test(
    'is beyond counting, and CP-SAT names the two nights, the locks and the run',
    async () => {
      expect(conflictByCounting(model)).toBeUndefined();
      const { clauses } = await solved(model, gridOf(model));
      const rules = clauses.map(({ rule }) => rule).sort();
      expect(rules).toEqual(['coverage', 'coverage', ...Array(10).fill('lock'), 'maxConsecutiveNights']);
    },
    SLOW,
  );

  test('is left unproven with no time, or once cancelled', async () => {
    expect(await solved(model, undefined, { time: 0.001 })).toBeUndefined();
    expect(await solved(model, undefined, { signal: AbortSignal.abort() })).toBeUndefined();
  });
});

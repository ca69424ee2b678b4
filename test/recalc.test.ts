import { wardCase } from '../packages/engine/src/testing/ward.ts';
import { march } from '../packages/roster/src/testing/tiny-case.ts';
import { expectLegal, planner, sorted } from './testing/planner.ts';

const plan = planner();
const source = wardCase(2, { pooled: true });
const from = march(8);
const LEAVER = 'W1a';

let planned, previous;
beforeAll(async () => {
  planned = await plan(source, { steps: 1_000_000 });
  previous = planned.assignments;
});

const freeShiftsOf = (id, assignments) =>
  assignments.filter(({ employee, date }) => employee === id && date >= from);

describe.each([
  ['a recalculation', false],
  ['a repair', true],
])('%s', (_, repair) => {
  async function after(fields) {
    const roster = await plan({ ...source, ...fields }, { previous, from, repair });
    expectLegal(roster);
    const frozen = (all) =>
      sorted(all.filter(({ employee, date }) => date < from && roster.instance.employee(employee)));
    expect(frozen(roster.assignments)).toEqual(frozen(previous));
    expect(roster.changes).toEqual(roster.report.changes);
    return roster;
  }

  test('gives work to someone who joins', async () => {
    // A week without work would leave them 36 hours short.
    const joiner = { id: 'new', role: 'nurse', ward: 'W1', from, rules: { maxBalanceChangeHours: 20 } };
    const { assignments } = await after({ staff: [...source.staff, joiner] });
    expect(freeShiftsOf('new', assignments).length).toBeGreaterThanOrEqual(2);
  });

  test.each([
    ['leaves', source.staff.map((person) => (person.id === LEAVER ? { ...person, to: march(7) } : person))],
    ['is deleted', source.staff.filter(({ id }) => id !== LEAVER)],
  ])('lists the removed shifts of someone who %s', async (_, staff) => {
    const { changes } = await after({ staff });
    const removed = freeShiftsOf(LEAVER, previous).map(({ employee, date, shift, ward }) => ({
      employee,
      date,
      before: { shift, ward },
      after: null,
    }));
    expect(removed).not.toEqual([]);
    expect(new Set(changes.filter(({ employee }) => employee === LEAVER))).toEqual(new Set(removed));
  });

  test('keeps a new lock', async () => {
    const { employee, date } = previous.find(({ date, shift }) => date === march(12) && shift === 'N');
    const { changes } = await after({ locks: [{ employee, date, kind: 'forbid' }] });
    expect(changes).toContainEqual(expect.objectContaining({ employee, date, after: null }));
  });

  test('meets more demand', async () => {
    const line = { ward: 'W2', shift: 'P', roles: ['nurse'], min: 3, dates: [march(11)] };
    const { assignments } = await after({ demand: [...source.demand, line] });
    const crew = assignments.filter(
      ({ date, shift, ward }) => date === march(11) && shift === 'P' && ward === 'W2',
    );
    expect(crew.length).toBeGreaterThanOrEqual(3);
  });

  test('removes the frozen shift of an absence reported late, at no cost', async () => {
    const { employee, date, shift, ward } = previous.find(({ date }) => date === march(5));
    const absences = [{ employee, from: date }];
    const roster = await plan({ ...source, absences }, { previous, from: march(15), repair });
    expectLegal(roster);
    expect(roster.changes).toEqual([{ employee, date, before: { shift, ward }, after: null }]);
    expect(roster.terms.stability).toBe(0);
  });

  test('flags the gap of a shift that nobody can take, when relaxed', async () => {
    const locks = source.staff.map(({ id }) => ({
      employee: id,
      date: march(12),
      kind: 'forbid',
      shift: 'M',
      ward: 'W1',
    }));
    const closed = { ...source, locks };
    expect((await plan(closed, { previous, from, repair })).status).toBe('infeasible');
    const { status, violations } = await plan(closed, { previous, from, repair, relax: true });
    expect(status).toBe('relaxed');
    expect(violations).toMatchObject([{ rule: 'coverage', date: march(12), ward: 'W1', shift: 'M' }]);
  });
});

test('a wish that is worth a move is granted by a recalculation, and not by a repair', async () => {
  const { employee, date } = previous.find(({ date, shift }) => date === march(12) && shift === 'M');
  const wished = { ...source, preferences: [{ employee, date, kind: 'avoid', weight: 100 }] };
  expect((await plan(wished, { previous, from })).terms.preference).toBe(0);
  const repaired = await plan(wished, { previous, from, repair: true });
  expect(repaired.changes).toEqual([]);
  expect(sorted(repaired.assignments)).toEqual(sorted(previous));
});

test.each([1, 1000, 50_000])('a legal hint never yields a worse roster, on %i moves', async (steps) => {
  const roster = await plan(source, { hint: previous, steps, seed: steps });
  expectLegal(roster);
  expect(roster.objective).toBeLessThanOrEqual(planned.objective + 1e-6);
});

test('an illegal hint still yields a legal roster', async () => {
  expectLegal(await plan(source, { hint: previous.map((assignment) => ({ ...assignment, shift: 'N' })) }));
});

import { checkRoster, HARD_RULES, resolveCase, TERMS } from '@turnario/roster';
import { solveInstance } from './solve.ts';
import { Workshop } from './workshop.ts';

const workshop = new Workshop();
afterAll(() => workshop.close());

const KEPT = [
  'oneShiftPerDay',
  'eligibility',
  'frozen',
  'coverage',
  'overstaffing',
  'lock',
  'maxConsecutiveDays',
];
const OPTIONAL = /^min(Consecutive|Total)|^max(Weekends|Total|Shifts)|Successions/;

/** A made-up ward that is short of staff, where only demand and wishes have a price. */
function shortWard(rules = {}, more = {}) {
  const staff = Array.from({ length: 10 }, (_, nth) => ({ id: `E${nth}`, role: 'nurse', ward: 'A' }));
  return resolveCase({
    clinic: 'made-up',
    horizon: { from: '2027-02-01', to: '2027-02-14' },
    shifts: [
      { code: 'M', start: '07:00', end: '14:00' },
      { code: 'P', start: '14:00', end: '22:00' },
    ],
    roles: [{ id: 'nurse' }],
    wards: [{ id: 'A' }],
    staff,
    demand: ['M', 'P'].map((shift) => ({
      ward: 'A',
      shift,
      roles: ['nurse'],
      min: 3,
      underWeight: 50,
      overWeight: 1,
    })),
    preferences: staff.flatMap(({ id }, nth) =>
      [1, 4, 7].map((gap) => ({
        employee: id,
        date: `2027-02-${String(1 + ((5 * nth + gap) % 14)).padStart(2, '0')}`,
        kind: gap === 4 ? 'avoid' : 'want',
        shift: nth % 3 ? 'M' : 'P',
      })),
    ),
    weights: {
      ...Object.fromEntries(TERMS.map((term) => [term, 0])),
      preference: 1,
      staffUnder: 1,
      staffOver: 1,
    },
    rules: {
      switchedOff: HARD_RULES.filter((rule) => !KEPT.includes(rule) && !OPTIONAL.test(rule)),
      maxConsecutiveDays: 5,
      minConsecutiveDays: 2,
      minConsecutiveDaysOff: 2,
      maxWeekends: 1,
      minTotalHours: 56,
      maxTotalHours: 66,
      forbiddenSuccessions: { P: ['M'] },
      ...rules,
    },
    ...more,
  });
}

test('a ward with priced demand is planned, with no limit given, to within 2% of a proven bound', async () => {
  const instance = shortWard();
  const { assignments, objective, bound } = await solveInstance(instance, { threads: 1 }, workshop);
  expect(checkRoster(instance, assignments)).toMatchObject({ violations: [], objective });
  expect(objective).toBeGreaterThan(0);
  expect(bound).toBeLessThanOrEqual(objective);
  expect(bound).toBeGreaterThan(0.98 * objective);
});

test('the same seed, threads and steps give the same roster', async () => {
  const solve = () => solveInstance(shortWard(), { steps: 600_000, threads: 2, seed: 3 }, workshop);
  expect(await solve()).toEqual(await solve());
});

test('a year with little slack has a legal roster long before prices could settle', async () => {
  const dateOn = (day) => new Date(Date.UTC(2027, 1, 1 + day)).toISOString().slice(0, 10);
  const absences = Array.from({ length: 120 }, (_, nth) => ({
    employee: `E${nth % 10}`,
    from: dateOn((nth * 37) % 364),
    hoursPerDay: 0,
  }));
  const instance = shortWard(
    { maxWeekends: 10, minTotalHours: 1940, maxTotalHours: 1950, maxShifts: { P: 200 } },
    { horizon: { from: dateOn(0), to: dateOn(363) }, absences },
  );
  const { status, assignments } = await solveInstance(instance, { steps: 150_000, threads: 1 }, workshop);
  expect(status).toBe('feasible');
  expect(checkRoster(instance, assignments).violations).toEqual([]);
});

test('rules that no row can keep are still proven impossible', async () => {
  const roster = await solveInstance(
    shortWard({ minTotalHours: 200, maxTotalHours: 210 }),
    { threads: 1 },
    workshop,
  );
  expect(roster.status).toBe('infeasible');
  expect(roster.conflicts.map(({ rule }) => rule)).toContain('minTotalHours');
});

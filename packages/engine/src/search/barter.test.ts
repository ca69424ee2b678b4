import { assignmentsOf, buildModel, checkRoster, gridOf, resolveCase } from '@turnario/roster';
import { wardCase } from '../testing/ward.ts';
import { Annealer } from './annealer.ts';
import { Barter } from './barter.ts';
import { Neighbours } from './neighbours.ts';
import { Random } from './random.ts';
import { Score } from './score.ts';

/** Two nurses with the hours that they owe, of whom the first has both nights. Every shift is needed as it is. */
function unevenPair(locks = []) {
  const rows = ['N..N..M..M....', 'M..P..P..L..L.'];
  const roster = rows.flatMap((row, nth) =>
    [...row].flatMap((shift, day) =>
      shift === '.'
        ? []
        : { employee: `E${nth}`, date: `2027-03-${String(day + 1).padStart(2, '0')}`, shift, ward: 'A' },
    ),
  );
  const instance = resolveCase({
    clinic: 'made-up',
    horizon: { from: '2027-03-01', to: '2027-03-14' },
    shifts: [
      { code: 'M', start: '07:00', end: '14:00' },
      { code: 'P', start: '14:00', end: '21:00' },
      { code: 'L', start: '08:00', end: '18:00' },
      { code: 'N', start: '21:00', end: '07:00' },
    ],
    roles: [{ id: 'nurse' }],
    wards: [{ id: 'A' }],
    // Two weeks of these are 34 and 41 hours.
    staff: [17, 20.5].map((weeklyHours, nth) => ({
      id: `E${nth}`,
      role: 'nurse',
      ward: 'A',
      rules: { weeklyHours, maxWeeklyHours: 48 },
    })),
    demand: roster.map(({ date, shift }) => ({ ward: 'A', shift, roles: ['nurse'], min: 1, dates: [date] })),
    overstaffCap: 0,
    weights: { weekendFairness: 0 },
    locks,
  });
  const model = buildModel(instance);
  const score = new Score(model, gridOf(model, roster));
  for (const faults of [score.rowFaults, score.covers.faults]) faults.weights.fill(100);
  const random = new Random(1);
  const barter = new Barter(model, score, new Neighbours(model, score, random), random);
  const propose = () => barter.propose(0, 1, model.horizon.from, 5, 1e-3, -1e-6);
  return { score, propose, judged: () => checkRoster(instance, assignmentsOf(model, score.grid)) };
}

test('one barter hands over a night, and gives its three extra hours back on another day', () => {
  const { score, propose, judged } = unevenPair();
  // Each is one night from a fair share, at 2 a night.
  expect(judged()).toMatchObject({ violations: [], objective: 4, terms: { nightFairness: 4 } });
  expect(propose()).toBe(true);
  expect(score.weigh(Infinity, 0)).toBeCloseTo(-4, 9);
  score.commit();
  expect(judged()).toMatchObject({ violations: [], objective: 0 });
});

test('there is no bargain when the days that would give the hours back are locked', () => {
  const locks = ['10', '13'].map((day) => ({
    employee: 'E1',
    date: `2027-03-${day}`,
    kind: 'must',
    shift: 'L',
  }));
  expect(unevenPair(locks).propose()).toBe(false);
});

test('a first roster sends nobody to another ward when each can staff itself', () => {
  const source = wardCase(3, { pooled: true });
  const instance = resolveCase(source);
  const model = buildModel(instance);
  const leg = { from: 0, to: 0.6, steps: 40_000, millis: Infinity, style: 'hasty', isLocal: false };
  const { best } = new Annealer(model, gridOf(model), [1], {}).run(leg);
  const { violations, terms } = checkRoster(instance, assignmentsOf(model, best.grid));
  expect([violations, terms.crossWard]).toEqual([[], 0]);
});

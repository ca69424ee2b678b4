import { checkRoster, dateOf, dayOf, parseCase, resolveCase } from '@turnario/roster';
import { generateCase } from './generate.ts';
import { STYLES } from './styles.ts';

test('a recipe gives the same case every time, and another seed gives another', () => {
  expect(generateCase({ wards: 2, seed: 4 })).toEqual(generateCase({ wards: 2, seed: 4 }));
  expect(generateCase({ wards: 2, seed: 4 })).not.toEqual(generateCase({ wards: 2, seed: 5 }));
});

test('wards are pooled in groups, and one left over stands alone', () => {
  expect(generateCase({ wards: 5, wardsPerPool: 2 }).roles[0].pools).toEqual([
    ['W1', 'W2'],
    ['W3', 'W4'],
  ]);
});

test.each(Object.keys(STYLES))('a %s clinic is valid, and its history breaks no personal rule', (style) => {
  const clinic = parseCase(generateCase({ wards: 4, style }), 'en');
  const wardOf = new Map(clinic.staff.map(({ id, ward }) => [id, ward]));
  const worked = clinic.history
    .filter(({ state }) => clinic.shifts.some(({ code }) => code === state))
    .map(({ employee, date, state }) => ({ employee, date, shift: state, ward: wardOf.get(employee) }));
  const horizon = { from: clinic.history[0].date, to: dateOf(dayOf(clinic.horizon.from) - 1) };
  const { violations } = checkRoster(resolveCase({ ...clinic, horizon, history: [] }), worked, 'en');
  const ofStaffing = ['coverage', 'overstaffing', 'maxBalanceChange'];
  expect(worked.length).toBeGreaterThan(100);
  expect(violations.filter(({ rule }) => !ofStaffing.includes(rule))).toEqual([]);
});

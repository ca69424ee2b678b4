import { dayOf, resolveCase } from '@turnario/roster';
import { march, rosterOf, tinyCase } from '../../packages/roster/src/testing/tiny-case.ts';
import { Random } from './random.ts';
import { afterSickCall, randomSickCall } from './sick-calls.ts';

test('a call starts on a day of work or the morning after a night, within the horizon, for one to five days', () => {
  const source = tinyCase();
  const instance = resolveCase(source);
  const roster = rosterOf(source, { anna: 'M . N . . . N' });
  const random = new Random(1);
  const calls = Array.from({ length: 100 }, () => randomSickCall(instance, roster, random));
  expect(new Set(calls.map(({ from }) => from))).toEqual(new Set([1, 3, 4, 7].map(march)));
  expect(new Set(calls.map(({ from, to }) => dayOf(to) - dayOf(from) + 1))).toEqual(new Set([1, 2, 3, 4, 5]));
});

test("a call lifts only the sick person's locks onto its days", () => {
  const lock = (employee, day) => ({ employee, date: march(day), kind: 'must' });
  const source = tinyCase({ locks: [lock('anna', 2), lock('anna', 4), lock('bruno', 2)] });
  const call = { employee: 'anna', from: march(2), to: march(3) };
  expect(afterSickCall(source, call)).toMatchObject({ absences: [call], locks: source.locks.slice(1) });
});

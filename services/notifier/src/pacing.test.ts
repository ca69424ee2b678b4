import { Lanes, WORKERS } from './lanes.ts';
import { MOST_ATTEMPTS, waitAfter } from './outcome.ts';

test('attempts span about a day, and a target can stretch a wait only to an hour', () => {
  const waits = Array.from({ length: MOST_ATTEMPTS - 1 }, (_, index) => waitAfter(index + 1, 5000));
  expect(waits.slice(0, 3)).toEqual([5000, 10_000, 20_000]);
  expect(Math.round(waits.reduce((sum, wait) => sum + wait) / 3_600_000)).toBe(24);
  expect([waitAfter(1, 5000, 60_000), waitAfter(1, 5000, Infinity)]).toEqual([60_000, 3_600_000]);
});

test('however many targets hang, workers remain for email and for a prompt webhook', () => {
  const lanes = new Lanes();
  const hook = (clinic) => ({ clinic: String(clinic), webhook: 'w' });
  lanes.enter(hook('good'))(20);
  for (let clinic = 0; clinic < 100; clinic++) lanes.enter(hook(clinic))(10_000);
  const hanging = Array.from({ length: 1000 }, (_, turn) => lanes.enter(hook(turn % 200))).filter(Boolean);
  expect(hanging.length).toBeLessThan(WORKERS / 2);
  expect(lanes.enter(hook('good'))).toBeDefined();
  expect(lanes.enter({ clinic: '1' })).toBeDefined();
});

test('while three clinics send all the email that they can, the three notices of a sick call go at once', () => {
  const lanes = new Lanes();
  for (let turn = 0; turn < 3000; turn++) lanes.enter({ clinic: `flood ${Math.floor(turn / 1000)}` });
  expect([1, 2, 3].map(() => lanes.enter({ clinic: 'quiet' }))).not.toContain(undefined);
});

import { jest } from '@jest/globals';
import { Workshop } from '@turnario/engine';
import { wardCase } from '../../../packages/engine/src/testing/ward.ts';
import { solveTask } from './solve.ts';

const workshop = new Workshop();
afterEach(() => jest.restoreAllMocks());
afterAll(() => workshop.close());

test.each([
  ['had no processor to run on tries again', 0, 'FEASIBLE'],
  ['had its time is over', 1e12, 'UNKNOWN'],
])('a plan that found nothing and %s', async (_, user, status) => {
  jest.spyOn(process, 'cpuUsage').mockReturnValue({ user, system: 0 });
  const input = { monthCase: { json: JSON.stringify(wardCase()) }, hint: [], seconds: 0.001, seed: 0 };
  const enough = new AbortController();
  const outcome = await solveTask({ input, isRepair: false }, workshop, {
    threads: 1,
    signal: enough.signal,
    onSearch: () => {},
    onProgress: ({ legal }) => legal && enough.abort(),
  });
  expect(outcome.status).toBe(status);
});

test('a second chance is stopped at a legal roster, once the plan has had its time', async () => {
  const usage = { user: 0, system: 0 };
  jest.spyOn(process, 'cpuUsage').mockReturnValue(usage);
  const stops = jest.spyOn(AbortSignal, 'any');
  const input = { monthCase: { json: JSON.stringify(wardCase()) }, hint: [], seconds: 0.001, seed: 0 };
  let searches = 0;
  const outcome = await solveTask({ input, isRepair: false }, workshop, {
    threads: 1,
    signal: new AbortController().signal,
    onSearch: () => ++searches === 2 && (usage.user = 1e12),
  });
  expect([outcome.status, stops.mock.results[0].value.aborted]).toEqual(['FEASIBLE', true]);
});

import fc from 'fast-check';
import { startNats } from '../../../../test/support/nats.ts';
import { day, eventsOf, placesOf, startIntake } from '../testing/api.ts';

let nats, api;
beforeAll(async () => {
  nats = await startNats();
  api = await startIntake(nats.url, { MAX_BATCH_EVENTS: '10' });
});
afterAll(async () => {
  await api.stop();
  await nats.stop();
});

const START = Date.now() - 3_600_000;
const event = (type, minute, data) => ({
  type,
  timestamp: new Date(START + minute * 60_000).toISOString(),
  data,
});
const reported = (minute, fields = {}) =>
  event('absence.reported', minute, { id: 'x', employee: 'W1a', from: day(5), ...fields });
const withdrawn = (minute, id = 'x') => event('absence.withdrawn', minute, { id });
const changed = (minute, fields = {}) =>
  event('staff.changed', minute, { id: 'new', role: 'nurse', ward: 'W1', ...fields });

async function given(...events) {
  const path = await api.clinic();
  const { secret } = await api.must('POST', `${path}/tokens`, { role: 'hr' });
  const post = (...rest) => api.post(path, secret, ...rest);
  for (const one of events) expect((await post(one)).status).toBe(202);
  return {
    path,
    post,
    absences: async () => (await api.must('GET', `${path}/absences`)).absences,
    newcomer: async () => (await api.must('GET', `${path}/staff`)).staff.find(({ id }) => id === 'new'),
  };
}

test('an event sent twice, under the same id or another, is one absence', async () => {
  const { path, post, absences } = await given();
  const flu = reported(1, { kind: 'flu' });
  for (const id of ['m1', 'm1']) expect((await post(flu, id)).body).toEqual({ applied: 1, ignored: 0 });
  expect(await eventsOf(api, path)).toHaveLength(3);
  await post(flu, 'm2');
  expect(await absences()).toMatchObject([{ id: 'x', from: day(5), to: day(5), kind: 'flu' }]);
  expect((await post(reported(2), 'm1')).body.code).toBe('key-reused');
});

test('a stale report changes nothing, private or not', async () => {
  const { post, absences, newcomer } = await given(
    reported(2, { to: day(9), kind: 'later' }),
    changed(2, { name: 'Later' }),
  );
  const stale = [reported(1, { kind: 'earlier' }), changed(1, { name: 'Earlier', fte: 0.5 }), withdrawn(1)];
  expect((await post({ events: stale })).body).toEqual({ applied: 0, ignored: 3 });
  expect(await absences()).toMatchObject([{ to: day(9), kind: 'later' }]);
  expect(await newcomer()).toEqual({ id: 'new', role: 'nurse', ward: 'W1', name: 'Later' });
});

test.each([1, 2])('a withdrawal that arrives before its report of minute %i stands', async (minute) => {
  expect(await (await given(withdrawn(2), reported(minute))).absences()).toEqual([]);
});

test('any order, repetition and batching of the same events ends the same', async () => {
  const events = [
    reported(1, { kind: 'first' }),
    reported(3, { to: day(7) }),
    reported(2, { id: 'y', kind: 'dropped' }),
    withdrawn(2, 'y'),
    changed(1, { name: 'First' }),
    event('staff.removed', 2, { id: 'new' }),
    changed(3, { name: 'Last' }),
  ];
  const orders = fc.shuffledSubarray([...events, ...events], { minLength: 2 * events.length });
  await fc.assert(
    fc.asyncProperty(orders, fc.integer({ min: 1, max: 10 }), async (order, size) => {
      const { post, absences, newcomer } = await given();
      for (let i = 0; i < order.length; i += size) await post({ events: order.slice(i, i + size) });
      expect(await absences()).toEqual([
        { id: 'x', employee: 'W1a', from: day(5), to: day(7), reportedAt: events[1].timestamp },
      ]);
      expect((await newcomer()).name).toBe('Last');
    }),
    { seed: 1, numRuns: 10 },
  );
});

test('a batch may report the absence of someone that it adds', async () => {
  const { absences } = await given({ events: [reported(1, { employee: 'new' }), changed(2)] });
  expect(await absences()).toMatchObject([{ employee: 'new' }]);
});

test('a batch is all or nothing, and each bad event is named', async () => {
  const { post, absences, newcomer } = await given();
  const refused = await post({
    events: [
      reported(1),
      changed(1),
      reported(1, { id: 'y', employee: 'W1z' }),
      reported(1, { id: 'z', to: day(1) }),
      changed(1, { id: 'other', ward: 'W9' }),
      event('absence.moved', 1, { id: 'x' }),
      reported(10_000),
      null,
    ],
  });
  expect(placesOf(refused).sort()).toEqual([
    'events[2].data.employee',
    'events[3].data.to',
    'events[4].data.ward',
    'events[5].type',
    'events[6].timestamp',
    'events[7]',
  ]);
  expect([refused.status, await absences(), await newcomer()]).toEqual([422, [], undefined]);
});

test('a change of contract keeps the limits that HR does not mention', async () => {
  const { newcomer } = await given(
    changed(1, { rules: { canWorkNights: false }, to: day(9) }),
    changed(2, { fte: 0.5 }),
  );
  expect(await newcomer()).toEqual({
    id: 'new',
    role: 'nurse',
    ward: 'W1',
    fte: 0.5,
    rules: { canWorkNights: false },
  });
});

test("a coordinator's withdrawal outlasts HR's repeating the report", async () => {
  const { path, post, absences } = await given(reported(65));
  await api.must('DELETE', `${path}/absences/x`);
  await post(reported(65));
  expect(await absences()).toEqual([]);
});

test('an old signature and an overlong batch are refused', async () => {
  const { post } = await given();
  expect((await post(reported(1), 'm', new Date(START))).status).toBe(401);
  expect((await post({ events: Array(11).fill(reported(1)) })).status).toBe(413);
});

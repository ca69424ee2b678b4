import { jest } from '@jest/globals';
import { tokenOf } from '@turnario/platform';
import { startNats, startPeer } from '../../../../test/support/nats.ts';
import { day, idOf, startIntake, storedIn } from '../testing/api.ts';
import { mentions } from './erase.ts';

let nats, api, ledger;
beforeAll(async () => {
  nats = await startNats();
  [api, ledger] = [await startIntake(nats.url), await startPeer(nats.url)];
  ledger.context.bus.serve('Ledger', { ListMonths: async () => ({ months: [] }) });
});
afterAll(async () => {
  await Promise.all([api.stop(), ledger.stop()]);
  await nats.stop();
});

const nurse = (id, name) => ({ id, name, role: 'nurse', ward: 'W1' });
const held = async (pattern) => (await storedIn(api, 'KV_intake-private')).join().match(pattern) ?? [];
const erase = (path, headers = {}) => api.must('DELETE', `${path}/staff/a/personal-data`, undefined, headers);

test.each([
  ['Link of Niccolò Sala', true],
  ['SALA, niccolò', true],
  ['mailto:N.Sala@example.org', true],
  ['Sala infermieri', false],
  ['Niccolò Salani', false],
])('"%s" mentions them: %s', (label, expected) => {
  expect(mentions({ name: 'Niccolò Sala', email: 'n.sala@example.org' }, label)).toBe(expected);
  expect(mentions({}, label)).toBe(false);
});

test('kinds that the clinic has let go of, or that a crash left, go too; a colleague who took over an id keeps theirs', async () => {
  const path = await api.clinic({ staff: [nurse('a', 'OLD-name'), nurse('b', 'Other')] });
  const report = (id, employee, kind) =>
    api.must('POST', `${path}/absences`, { id, employee, from: day(3), kind });
  await report('own', 'a', 'OLD-own');
  await report('moved', 'a', 'OLD-moved');
  const bucket = await api.context.bus.stores.bucket('intake-private');
  const left = [];
  for await (const key of await bucket.keys(`*.${tokenOf(idOf(path))}.>`)) left.push(key);
  const entries = await Promise.all(left.map((key) => bucket.get(key)));
  await report('moved', 'b', 'OLD-colleague');
  await api.must('PUT', `${path}/staff/a`, nurse('a', 'OLD-newer'));
  for (const { key, value } of entries) await bucket.put(key, value);
  await bucket.put(`kind.${tokenOf(idOf(path))}.${tokenOf('never-stored')}.1`, '"OLD-abandoned"');

  const later = await startIntake(nats.url, { CLOCK_OFFSET_SECONDS: `${3 * 366 * 86_400}` });
  await later.must('PATCH', `${path}/settings`, {});
  await later.stop();
  expect((await api.must('GET', `${path}/absences`)).total).toBe(0);

  await erase(path);
  // So young a kind may belong to a request that is still under way.
  expect(await held(/OLD-\w+/g)).toEqual(['OLD-colleague', 'OLD-abandoned']);
  const now = Date.now;
  const clock = jest.spyOn(Date, 'now').mockImplementation(() => now() + 600_000);
  await erase(path).finally(() => clock.mockRestore());
  expect(await held(/OLD-\w+/g)).toEqual(['OLD-colleague']);
});

test('a late retry erases nothing that was given since', async () => {
  const path = await api.clinic({ staff: [nurse('a', 'Before')] });
  const first = await erase(path, { 'idempotency-key': 'once' });
  await api.must('PUT', `${path}/staff/a`, nurse('a', 'NEW-name'));
  await api.must('POST', `${path}/absences`, { employee: 'a', from: day(3), kind: 'NEW-kind' });
  await api.must('POST', `${path}/tokens`, { role: 'employee', employee: 'a', label: 'NEW-name' });
  expect(await erase(path, { 'idempotency-key': 'once' })).toEqual(first);
  expect(await held(/NEW-\w+/g)).toEqual(['NEW-name', 'NEW-kind']);
  expect((await api.must('GET', `${path}/tokens`)).tokens).toMatchObject([{ label: 'NEW-name' }]);
});

test("an address that is also a coordinator's is kept there, and the answer says so", async () => {
  const staff = [{ ...nurse('a', 'Head'), email: 'Ward@example.org' }];
  const path = await api.clinic({ staff }, { coordinatorEmails: ['ward@example.org'] });
  expect(await erase(path)).toEqual({ remains: { adjustmentReasons: 0, coordinatorEmail: true } });
  expect((await api.must('GET', path)).settings.coordinatorEmails).toEqual(['ward@example.org']);
});

test('someone who was never on the staff is not found', async () => {
  const path = `${await api.clinic()}/staff/__proto__/personal-data`;
  for (const method of ['GET', 'DELETE']) expect((await api.call(method, path)).status).toBe(404);
});

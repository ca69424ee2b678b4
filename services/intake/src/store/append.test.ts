import { startNats } from '../../../../test/support/nats.ts';
import { caseNamed, day, eventsOf, idOf, startIntake, storedIn } from '../testing/api.ts';

let nats, one, two;
beforeAll(async () => {
  nats = await startNats();
  [one, two] = [await startIntake(nats.url), await startIntake(nats.url)];
});
afterAll(async () => {
  await Promise.all([one.stop(), two.stop()]);
  await nats.stop();
});

const keyed = (key) => ({ 'idempotency-key': key });
const sick = (number) => ({ employee: 'W1a', from: day(number) });
const onBoth = (count, work) =>
  Promise.all(Array.from({ length: count }, (_, i) => work(i % 2 ? one : two, i)));

test("an installation's very first names are kept", async () => {
  const staff = [{ id: 'a', name: 'Made Up', role: 'nurse', ward: 'W1' }];
  expect((await two.must('GET', await one.clinic({ staff }))).staff).toEqual(staff);
});

test('a retry gets the first answer after a restart, and does not undo what came since', async () => {
  const path = await one.clinic();
  const first = await one.must('POST', `${path}/absences`, sick(1), keyed('k'));
  await two.must('DELETE', `${path}/absences/${first.id}`, undefined, keyed('gone'));
  await one.stop();
  one = await startIntake(nats.url);
  expect(await one.call('POST', `${path}/absences`, sick(1), keyed('k'))).toMatchObject({
    status: 201,
    body: first,
  });
  expect((await one.call('DELETE', `${path}/absences/${first.id}`, undefined, keyed('gone'))).status).toBe(
    204,
  );
  expect(await eventsOf(one, path)).toHaveLength(3);
});

test('a receipt that a dying replica never copied is found, and is copied before the next event', async () => {
  const path = await one.clinic();
  const dying = await startIntake(nats.url);
  const first = await dying.must('POST', `${path}/absences`, sick(1), keyed('k'));
  await dying.stop();
  const { receipt } = (await eventsOf(one, path)).at(-1);
  await (await one.context.bus.stores.bucket('intake-receipts')).purge(receipt.key);
  await one.must('POST', `${path}/absences`, sick(2));
  expect(await two.must('POST', `${path}/absences`, sick(1), keyed('k'))).toEqual(first);
  expect(await eventsOf(one, path)).toHaveLength(3);
});

test('the same key sent to two replicas at once makes one event', async () => {
  const path = await one.clinic();
  const answers = await onBoth(10, (api) => api.must('POST', `${path}/absences`, sick(1), keyed('k')));
  expect(new Set(answers.map(({ id }) => id)).size).toBe(1);
  expect(await eventsOf(one, path)).toHaveLength(2);
});

test('a key belongs to one request in one clinic, and a refusal does not use it up', async () => {
  const [path, elsewhere] = [await one.clinic(), await one.clinic()];
  expect((await one.call('POST', `${path}/absences`, {}, keyed('k'))).body.code).toBe('invalid');
  await one.must('POST', `${path}/absences`, sick(1), keyed('k'));
  const reused = { status: 422, body: { code: 'key-reused' } };
  expect(await two.call('POST', `${path}/absences`, sick(2), keyed('k'))).toMatchObject(reused);
  expect(await two.call('POST', `${path}/locks`, sick(1), keyed('k'))).toMatchObject(reused);
  expect((await two.call('POST', `${elsewhere}/absences`, sick(2), keyed('k'))).status).toBe(201);
});

test('a clinic is created once', async () => {
  const body = { case: caseNamed('once') };
  const first = await one.must('POST', '/v1/clinics', body, keyed('new'));
  expect(await two.must('POST', '/v1/clinics', body, keyed('new'))).toEqual(first);
  expect((await two.call('POST', '/v1/clinics', body)).status).toBe(409);
});

test('concurrent writes on two replicas are all kept, names included', async () => {
  const path = await one.clinic();
  await onBoth(20, (api, i) =>
    api.must('PUT', `${path}/staff/n${i}`, { name: `Nurse ${i}`, role: 'nurse', ward: 'W1' }),
  );
  const { staff } = await one.must('GET', `${path}/staff`);
  expect(staff.filter(({ id, name }) => name === `Nurse ${id.slice(1)}`)).toHaveLength(20);
});

test('of two coordinators with the same revision, one is told, and nothing of theirs is kept', async () => {
  const path = await one.clinic();
  const seen = { 'if-match': (await one.call('GET', path)).headers.get('etag') };
  await one.must('POST', `${path}/absences`, sick(1));
  const replies = await onBoth(2, (api, i) =>
    api.call('PUT', `${path}/staff/W1a`, { name: `By ${i}`, role: 'nurse', ward: 'W1' }, seen),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 412]);
  const winner = replies.findIndex(({ status }) => status === 200);
  const { staff, revision } = await two.must('GET', path);
  expect([staff[0].name, revision]).toEqual([`By ${winner}`, replies[winner].body.revision]);
  expect((await one.call('PATCH', `${path}/setup`, { overstaffCap: 2 }, seen)).status).toBe(412);
  expect((await one.call('PUT', `${path}/case`, caseNamed(idOf(path)), seen)).status).toBe(412);
  expect((await one.call('DELETE', `${path}/staff/W1b`, undefined, seen)).status).toBe(412);
  expect(
    (await one.call('DELETE', `${path}/staff/W1b`, undefined, { 'if-match': `"${revision}"` })).status,
  ).toBe(204);
});

test('a change too large for one event is refused whole', async () => {
  const absences = Array.from({ length: 15_000 }, () => ({ ...sick(1), kind: 'oversized' }));
  const refused = await one.call('POST', '/v1/clinics', { case: caseNamed('large', { absences }) });
  expect(refused).toMatchObject({
    status: 413,
    body: { detail: expect.stringContaining('Nothing was changed') },
  });
  expect((await one.call('GET', '/v1/clinics/large')).status).toBe(404);
  expect((await storedIn(one, 'KV_intake-private')).join()).not.toContain('oversized');
});

import { once } from 'node:events';
import { connect } from 'node:net';
import { Validator } from '@seriousme/openapi-schema-validator';
import { encode, tokenOf } from '@turnario/platform';
import { startNats } from '../../../../test/support/nats.ts';
import { ROUTES } from '../routes.ts';
import { startIntake } from '../testing/api.ts';

let nats, api, path;
beforeAll(async () => {
  nats = await startNats();
  api = await startIntake(nats.url, { MAX_BODY_BYTES: '2000' });
  path = await api.clinic({}, { language: 'it' });
});
afterAll(async () => {
  await api.stop();
  await nats.stop();
});

test('the OpenAPI document is valid, and has every route once', async () => {
  const document = await api.must('GET', '/openapi.json', undefined, { token: null });
  const validator = new Validator();
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  expect(() => validator.resolveRefs()).not.toThrow();
  const operations = Object.values(document.paths).flatMap(Object.values);
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(ROUTES.length);
  const { schema } = document.paths['/v1/clinics'].post.requestBody.content['application/json'];
  expect(schema.required).toEqual(['case']);
  expect(schema.properties.case.required).toContain('shifts');
});

test.each([
  [400, 'POST', '/absences', '{"employee": '],
  [400, 'POST', '/absences', {}, { 'idempotency-key': 'k'.repeat(256) }],
  [400, 'GET', '/%zz'],
  [404, 'GET', '/nothing'],
  [413, 'POST', '/absences', { kind: 'k'.repeat(2000) }],
  [401, 'POST', '/absences', { kind: 'k'.repeat(2000) }, { token: 'wrong' }],
  [415, 'POST', '/absences', 'employee=W1a', { 'content-type': 'application/x-www-form-urlencoded' }],
  [422, 'PUT', '/case', '['.repeat(100_000) + ']'.repeat(100_000)],
  [503, 'GET', '/rosters'],
])('%i for %s %s is a problem, with the security headers', async (status, method, to, ...rest) => {
  const { body, headers } = await api.call(method, path + to, rest[0], rest[1]);
  expect(body).toMatchObject({ status, detail: expect.any(String), traceId: expect.any(String) });
  expect(Object.fromEntries(headers)).toMatchObject({
    'content-type': expect.stringContaining('application/problem+json'),
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-store',
  });
});

test.each([
  ['', {}, 'dipendente sconosciuto'],
  ['', { 'accept-language': 'de, it;q=0.2, en-GB;q=0.8' }, 'unknown employee'],
  ['?lang=it', { 'accept-language': 'en' }, 'dipendente sconosciuto'],
])('the language with "%s" and %j', async (query, headers, words) => {
  const { body } = await api.call('POST', `${path}/absences${query}`, { employee: 'x' }, headers);
  expect(body.detail).toContain(words);
});

test('dead letters are listed, replayed once and discarded', async () => {
  const { jetStream, manager } = api.context.bus.link;
  const letter = {
    subject: `turnario.v1.notice.${tokenOf('c')}`,
    consumer: 'notifier-notices',
    reason: 'Error',
    at: 0,
  };
  for (let i = 0; i < 2; i++)
    await jetStream.publish('turnario.v1.dead.notifier-notices', encode('DeadLetter', letter));
  expect((await api.must('GET', '/v1/dead-letters?after=1')).deadLetters).toMatchObject([
    { id: 2, queue: 'notifier-notices', clinic: 'c' },
  ]);
  for (let i = 0; i < 2; i++)
    await api.must('POST', '/v1/dead-letters/1/replay', undefined, { 'idempotency-key': 'k' });
  await api.must('DELETE', '/v1/dead-letters/2');
  expect((await api.call('DELETE', '/v1/dead-letters/2')).status).toBe(404);
  expect((await manager.streams.info('REPLAYS')).state.messages).toBe(1);
});

test('stopping ends open streams', async () => {
  const replica = await startIntake(nats.url);
  const { token } = await replica.must('POST', `${path}/tokens`, { role: 'coordinator' });
  const stream = await fetch(`${replica.url}${path}/stream`, {
    headers: { authorization: `Bearer ${token}` },
  });
  await replica.stop();
  expect(await stream.text()).toContain('event: ready');
});

test('without its bus it is unavailable', async () => {
  const replica = await startIntake(nats.url);
  expect((await replica.call('GET', '/healthz')).body).toEqual({ status: 'ok' });
  await replica.context.bus.link.connection.close();
  for (const to of ['/healthz', path]) {
    const { status, headers } = await replica.call('GET', to);
    expect([status, headers.get('retry-after')]).toEqual([503, '1']);
  }
  await replica.stop();
});

test('a connection that never sends a request does not hold up shutdown', async () => {
  const other = await startIntake(nats.url);
  const socket = connect(Number(new URL(other.url).port), '127.0.0.1').on('error', () => {});
  await once(socket, 'connect');
  await other.must('GET', '/healthz');
  await Promise.all([other.stop(), once(socket, 'close')]);
  expect(socket.destroyed).toBe(true);
});

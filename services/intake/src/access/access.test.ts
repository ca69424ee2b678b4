import { startNats } from '../../../../test/support/nats.ts';
import { ROUTES } from '../routes.ts';
import { eventsOf, idOf, OPERATOR, signed, startIntake } from '../testing/api.ts';
import { RateLimit } from './rate-limit.ts';

const ROLES = ['coordinator', 'hr', 'employee'];
/** Written out again here, as a second opinion. */
const REFUSED = {
  anyone: [],
  operator: ['coordinator', 'hr', 'employee'],
  coordinator: ['hr', 'employee'],
  hr: ['employee'],
  employee: ['operator', 'coordinator', 'hr'],
};

let nats, api, other, ours, theirs;
const own = { operator: { token: OPERATOR } };
const [foreign, revoked] = [{}, {}];
const issue = (path, role) =>
  api.must('POST', `${path}/tokens`, { role, employee: role === 'employee' ? 'W1a' : undefined });

beforeAll(async () => {
  nats = await startNats();
  [api, other] = [await startIntake(nats.url), await startIntake(nats.url)];
  [ours, theirs] = [await api.clinic(), await api.clinic()];
  for (const role of ROLES) {
    own[role] = await issue(ours, role);
    foreign[role] = await issue(theirs, role);
    revoked[role] = await issue(ours, role);
    await api.must('GET', '/v1/me', undefined, { token: revoked[role].token });
    await other.must('DELETE', `${ours}/tokens/${revoked[role].id}`);
  }
  revoked.operator = await api.must('POST', '/v1/tokens');
  await api.must('GET', '/v1/clinics', undefined, { token: revoked.operator.token });
  await other.must('DELETE', `/v1/tokens/${revoked.operator.id}`);
});
afterAll(async () => {
  await Promise.all([api.stop(), other.stop()]);
  await nats.stop();
});

/** Everything but the credential is wrong, so a refusal for the credential is seen to come first. */
function visit({ method, path, access }, credential, clinic = idOf(ours)) {
  const url = path
    .replace('{clinic}', clinic)
    .replace('{token}', credential?.token ?? 'none')
    .replaceAll(/\{\w+\}/g, 'x');
  const body = method === 'GET' ? undefined : ['nonsense'];
  const signature = access === 'signed' && credential?.secret ? signed(credential.secret, body) : {};
  return api.call(method, url, body, { token: credential?.token ?? null, ...signature });
}

const guarded = ROUTES.filter(({ access }) => access !== 'open');
const names = (routes) => routes.map(({ method, path }) => `${method} ${path}`).sort();

test('only the page, the health check and the OpenAPI document are open', () => {
  expect(names(ROUTES.filter(({ access }) => access === 'open'))).toEqual([
    'GET /',
    'GET /assets/{name}',
    'GET /healthz',
    'GET /openapi.json',
  ]);
});

test('an HR system reaches absences, staff, balances and entries, and nothing else', () => {
  const tables = ROUTES.filter(({ access }) => access === 'hr').map(({ path }) => path.split('/')[4]);
  expect(new Set(tables)).toEqual(new Set(['absences', 'staff', 'balances', 'entries']));
});

test('staff only read, and never name a clinic or a colleague', () => {
  for (const name of names(ROUTES.filter(({ access }) => access === 'employee')))
    expect(name).toMatch(/^GET \/v1\/(me|feeds\/\{token\})\/[\w.]+$/);
});

describe.each(guarded)('$method $path', (route) => {
  test('is 401 with no token, a made-up one or a revoked one', async () => {
    for (const credential of [
      undefined,
      { token: `${own.coordinator.token.slice(0, -4)}0000` },
      ...Object.values(revoked),
    ]) {
      const { status, headers } = await visit(route, credential);
      expect([status, headers.get('content-type')]).toEqual([401, expect.stringContaining('problem+json')]);
    }
  });

  if (route.path.includes('{clinic}'))
    test("answers another clinic's token as if the clinic did not exist", async () => {
      for (const role of ROLES) {
        const [real, madeUp] = [
          await visit(route, foreign[role]),
          await visit(route, foreign[role], 'nowhere'),
        ];
        expect(real.status).toBe(route.access === 'signed' ? 401 : 404);
        expect({ ...real.body, traceId: '' }).toEqual({ ...madeUp.body, traceId: '' });
      }
    });

  if (route.access === 'signed')
    test('takes no bearer token', async () => {
      for (const { token } of Object.values(own)) expect((await visit(route, { token })).status).toBe(401);
    });
  else if (REFUSED[route.access].length > 0)
    test('is 403 for each lesser role', async () => {
      for (const role of REFUSED[route.access]) expect((await visit(route, own[role])).status).toBe(403);
    });
});

test('a token says whose it is, and is listed without its secrets', async () => {
  const { token, link, id } = own.employee;
  expect(await other.must('GET', '/v1/me', undefined, { token })).toEqual({
    role: 'employee',
    clinic: idOf(ours),
    employee: 'W1a',
  });
  expect(link).toBe(`${api.url}/#token=${token}`);
  const { tokens } = await api.must('GET', `${ours}/tokens`, undefined, { token: own.coordinator.token });
  expect(tokens.map(({ role }) => role).sort()).toEqual(['coordinator', 'employee', 'hr']);
  expect(tokens).toContainEqual({ id, role: 'employee', employee: 'W1a', createdAt: expect.any(String) });
  expect(JSON.stringify(tokens)).not.toMatch(/whsec_|trn_|hash/);
});

test("a coordinator cannot make an operator, or revoke another clinic's token", async () => {
  const as = { token: own.coordinator.token };
  expect((await api.call('POST', `${ours}/tokens`, { role: 'operator' }, as)).status).toBe(422);
  expect((await api.call('DELETE', `${ours}/tokens/${foreign.hr.id}`, undefined, as)).status).toBe(404);
});

test("a removed employee's link stops, and does not revive with their id", async () => {
  const path = await api.clinic();
  const { token } = await issue(path, 'employee');
  await other.must('DELETE', `${path}/staff/W1a`);
  expect((await api.call('GET', '/v1/me', undefined, { token })).status).toBe(401);
  await other.must('PUT', `${path}/staff/W1a`, { role: 'nurse', ward: 'W1' });
  expect((await api.call('GET', '/v1/me', undefined, { token })).status).toBe(401);
});

test('nor does a link revive if the replica died as it stored the leaving', async () => {
  const path = await api.clinic();
  const { token } = await issue(path, 'employee');
  const [clinic, at] = [path.split('/').at(-1), Date.now()];
  const facts = [{ staffRemoved: { employee: 'W1a', occurredAt: at } }];
  await api.context.bus.publish('clinicEvents', clinic, { clinic, at, facts });
  await other.must('PUT', `${path}/staff/W1a`, { role: 'nurse', ward: 'W1' });
  expect((await api.call('GET', '/v1/me', undefined, { token })).status).toBe(401);
});

test('a repeated creation makes one token, and shows it once', async () => {
  const path = await api.clinic();
  for (const [tokens, body] of [
    [`${path}/tokens`, { role: 'hr' }],
    ['/v1/tokens', {}],
  ]) {
    const first = await api.must('POST', tokens, body, { 'idempotency-key': 'once' });
    expect(await other.must('POST', tokens, body, { 'idempotency-key': 'once' })).toEqual({ id: first.id });
    expect((await api.must('GET', tokens)).tokens).toHaveLength(1);
  }
  expect(await eventsOf(api, path)).toHaveLength(2);
});

test('a stream ends when its token is revoked', async () => {
  const { id, token } = await issue(theirs, 'coordinator');
  const stream = await fetch(`${api.url}${theirs}/stream`, { headers: { authorization: `Bearer ${token}` } });
  await other.must('DELETE', `${theirs}/tokens/${id}`);
  expect(await stream.text()).toContain('event: ready');
});

test('rates are limited for each token, and failures for each address', async () => {
  const strict = await startIntake(nats.url, {
    REQUESTS_PER_MINUTE: '2',
    FAILED_CREDENTIALS_PER_MINUTE: '2',
  });
  const thrice = async (token) => {
    const replies = [];
    for (let i = 0; i < 3; i++) replies.push(await strict.call('GET', '/v1/me', undefined, { token }));
    return replies.map(({ status, headers }) => [status, Number(headers.get('retry-after')) > 0]);
  };
  for (const [token, status] of [
    [own.hr.token, 200],
    [own.coordinator.token, 200],
    ['wrong', 401],
  ])
    expect(await thrice(token)).toEqual([
      [status, false],
      [status, false],
      [429, true],
    ]);
  await strict.stop();
});

test('an allowance refills evenly', () => {
  const limit = new RateLimit(2);
  limit.spend('a', 0);
  limit.spend('a', 0);
  expect([0, 29_500, 30_000].map((now) => limit.wait('a', now))).toEqual([30, 1, 0]);
});

test('it does not start without a long operator token', async () => {
  for (const OPERATOR_TOKEN of ['', 'short'])
    await expect(startIntake(nats.url, { OPERATOR_TOKEN })).rejects.toThrow('OPERATOR_TOKEN');
});

import { startNats } from '../../../../test/support/nats.ts';
import { acceptsGzip } from '../http/compression.ts';
import { startIntake } from '../testing/api.ts';

let nats, api;
beforeAll(async () => {
  nats = await startNats();
  api = await startIntake(nats.url);
});
afterAll(async () => {
  await api.stop();
  await nats.stop();
});

const get = (path, headers = {}) => api.call('GET', path, undefined, { token: null, ...headers });

test('the page, and all that it names, is served under a policy that lets nothing else in', async () => {
  const { body, headers } = await get('/');
  expect(headers.get('content-type')).toBe('text/html; charset=utf-8');
  expect(headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers.get('content-security-policy')).not.toMatch(/unsafe|\*|http/);
  const named = [...body.matchAll(/(?:src|href)="\.?\/?(assets\/[^"]+)"/g)].map(([, path]) => `/${path}`);
  expect(named.length).toBeGreaterThan(1);
  for (const path of ['/', ...named]) {
    const [packed, plain] = [await get(path), await get(path, { 'accept-encoding': 'identity' })];
    expect([packed.status, packed.headers.get('content-encoding')]).toEqual([200, 'gzip']);
    expect([plain.body, plain.headers.get('content-encoding')]).toEqual([packed.body, null]);
    const again = await get(path, { 'if-none-match': packed.headers.get('etag') });
    expect([again.status, again.body]).toEqual([304, '']);
    expect((await get(path, { 'if-none-match': '"older"' })).status).toBe(200);
  }
});

test.each(['none.js', '..%2Findex.html', '..%2F..%2F..%2Fpackage.json', '__proto__'])(
  '/assets/%s is not there',
  async (name) => expect((await get(`/assets/${name}`)).status).toBe(404),
);

test('a large JSON answer is compressed for those who accept it, and a small one never', async () => {
  const [packed, plain] = [
    await get('/openapi.json'),
    await get('/openapi.json', { 'accept-encoding': 'br' }),
  ];
  expect(Object.fromEntries(packed.headers)).toMatchObject({
    'content-encoding': 'gzip',
    vary: 'accept-encoding',
  });
  expect([plain.body, plain.headers.get('content-encoding')]).toEqual([packed.body, null]);
  expect((await get('/healthz')).headers.get('content-encoding')).toBeNull();
});

test.each([
  ['gzip, deflate, br', true],
  ['br, GZIP;q=0.5', true],
  ['*', true],
  ['*, gzip;q=0', false],
  ['identity', false],
  [undefined, false],
])('Accept-Encoding: %s', (header, accepts) => expect(acceptsGzip(header)).toBe(accepts));

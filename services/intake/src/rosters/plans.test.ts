import { ROSTER_ROUTES } from './index.ts';
import { expectDocumented, MONTH, ROSTER, smallCase, startSystem } from './testing/system.ts';

let system;
beforeAll(async () => (system = await startSystem()));
afterAll(() => system.stop());

test('a plan is asked for once per key, and ends as a draft', async () => {
  const { call, get, until } = await system.openClinic(smallCase('once'));
  expect((await call('GET', ROSTER)).body).toMatchObject({
    status: 404,
    detail: expect.stringContaining('March 2027'),
  });
  const ask = () => call('POST', '/plans', { month: MONTH, seconds: 600 }, { 'idempotency-key': 'k' });
  const first = await ask();
  expect([first.status, (await ask()).body]).toEqual([202, first.body]);

  await until(`/plans/${first.body.id}`, ({ state, progress }) => state === 'done' || progress?.legal);
  await call('DELETE', `/plans/${first.body.id}?keepBest=true`);
  const plan = await until(`/plans/${first.body.id}`, ({ state }) => state === 'done');
  expectDocumented(ROSTER_ROUTES, 'GET', '/plans/{id}', plan);
  expect(plan).toMatchObject({ version: 1, month: MONTH });
  expect(await get(ROSTER)).toMatchObject({ version: 1, state: 'draft', cause: 'plan', violations: [] });
  expect((await get('/rosters')).rosters).toEqual([
    {
      month: MONTH,
      closed: false,
      lastVersion: 1,
      draft: { version: 1, violationCount: 0 },
      plan: { id: plan.id, ended: true },
    },
  ]);
});

test('a running plan shows progress; a replaced or cancelled one says so; a stopped one keeps its best', async () => {
  const { ok, get, until, call } = await system.openClinic(smallCase('stopped'));
  const ask = async () => (await ok('POST', '/plans', { month: MONTH, seconds: 600 })).id;
  const [replaced, cancelled] = [await ask(), await ask()];
  expect(await get(`/plans/${replaced}`)).toMatchObject({
    state: 'cancelled',
    reason: 'replaced',
    replacedBy: cancelled,
  });
  await ok('DELETE', `/plans/${cancelled}`);
  expect(await get(`/plans/${cancelled}`)).toMatchObject({ state: 'cancelled', reason: 'cancelled' });

  const kept = await ask();
  const running = await until(`/plans/${kept}`, ({ progress }) => progress?.legal);
  expect(running).toMatchObject({ state: 'running', progress: { objective: expect.any(Number) } });
  await ok('DELETE', `/plans/${kept}?keepBest=true`);
  expect(await until(`/plans/${kept}`, ({ state }) => state !== 'running')).toMatchObject({
    state: 'done',
    version: 1,
  });

  for (const id of ['x', '0-abc', `${kept}0`])
    for (const method of ['GET', 'DELETE']) expect((await call(method, `/plans/${id}`)).status).toBe(404);
});

test('an impossible plan has its explanation and fixes, with names and no tags', async () => {
  const locks = [
    { employee: 'W1a', date: '2027-03-09', kind: 'must', shift: 'N' },
    { employee: 'W1a', date: '2027-03-10', kind: 'must', shift: 'M' },
  ];
  const { plan, get } = await system.openClinic(smallCase('impossible', { locks }));
  const ended = await plan();
  expectDocumented(ROSTER_ROUTES, 'GET', '/plans/{id}', ended);
  expect(ended.status).toBe('infeasible');
  expect(ended).not.toHaveProperty('version');
  expect(ended.explanation.text).toContain('Nurse W1a');
  expect(ended.explanation.fixes).not.toEqual([]);
  expect(JSON.stringify(ended)).not.toMatch(/\p{Co}/u);

  const [en, it] = await Promise.all(
    ['en', 'it'].map(async (lang) => (await get(`/plans/${ended.id}?lang=${lang}`)).explanation),
  );
  expect([en.text, en.fixes[0].message]).toEqual(Array(2).fill(expect.stringContaining('March')));
  expect([it.text, it.fixes[0].message]).toEqual(Array(2).fill(expect.stringContaining('marzo')));
  const unworded = (key, value) => (key === 'text' || key === 'message' ? undefined : value);
  expect(JSON.stringify(it, unworded)).toBe(JSON.stringify(en, unworded));
});

test('a month that is closed or out of range takes no plan', async () => {
  const { call, ok, publish } = await system.openClinic(smallCase('closed'));
  for (const month of ['2025-01', '2029-03', '2027-13'])
    expect((await call('POST', '/plans', { month })).body).toMatchObject({
      status: 422,
      problems: [{ place: 'month' }],
    });

  const { version } = await publish('2027-01');
  expect(await ok('POST', '/rosters/2027-01/close')).toMatchObject({ what: 'closed' });
  const refused = await call('POST', '/plans?lang=it', { month: '2027-01' });
  expect(refused.body).toMatchObject({
    status: 409,
    code: 'closed',
    detail: expect.stringContaining('gennaio 2027'),
  });
  for (const dryRun of [true, false]) {
    const edits = [{ employee: 'W1a', date: '2027-01-05', after: null }];
    expect((await call('POST', '/rosters/2027-01/edits', { version, edits, dryRun })).body.code).toBe(
      'closed',
    );
  }
});

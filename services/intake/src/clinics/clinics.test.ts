import { addMonths, caseOf, Clinics } from '@turnario/clinic';
import { startNats } from '../../../../test/support/nats.ts';
import { caseNamed, day, eventsOf, idOf, MONTH, placesOf, startIntake } from '../testing/api.ts';

let nats, api;
beforeAll(async () => {
  nats = await startNats();
  api = await startIntake(nats.url);
});
afterAll(async () => {
  await api.stop();
  await nats.stop();
});

const nurse = { role: 'nurse', ward: 'W1' };
const tables = {
  absences: [{ employee: 'W1a', from: day(2), to: day(3), kind: 'leave' }],
  locks: [{ employee: 'W1b', date: day(4), kind: 'must', shift: 'M' }],
  preferences: [{ employee: 'W1c', date: day(5), kind: 'avoid', weight: 2 }],
  history: [{ employee: 'W1a', date: `${addMonths(MONTH, -1)}-28`, state: 'N' }],
};
const load = (path) => new Clinics(api.context, 'intake-snapshots').load(idOf(path));

test('a clinic made from a case has all of it', async () => {
  const whole = caseNamed('whole', { ...tables, rules: { weeklyHours: 38 } });
  whole.staff[0] = { ...whole.staff[0], name: 'Made Up', email: 'made.up@example.org', language: 'en' };
  const created = await api.call('POST', '/v1/clinics', { case: whole, settings: { approveRepairs: true } });
  const path = created.headers.get('location');
  expect(await api.must('GET', path)).toEqual({
    ...created.body,
    setup: {
      shifts: whole.shifts,
      roles: whole.roles,
      wards: whole.wards,
      demand: whole.demand,
      rules: whole.rules,
    },
    staff: whole.staff,
    settingsRevision: expect.any(Number),
    settings: {
      language: 'it',
      approveRepairs: true,
      keepCounters: false,
      planSeconds: 10,
      coordinatorEmails: [],
    },
  });
  for (const table of ['absences', 'locks', 'preferences'])
    expect(await api.must('GET', `${path}/${table}`)).toMatchObject({ [table]: tables[table], total: 1 });
  expect((await load(path)).history).toEqual(tables.history);
  expect((await api.must('GET', '/v1/clinics')).clinics).toContainEqual({ id: 'whole' });
});

test('a new case replaces everything, and what stays keeps its id', async () => {
  const path = await api.clinic({ ...tables, overstaffCap: 3 });
  const [{ id }] = (await api.must('GET', `${path}/absences`)).absences;
  await api.must(
    'PUT',
    `${path}/case`,
    caseNamed(idOf(path), { staff: [{ id: 'W1a', ...nurse }], absences: tables.absences }),
  );
  const clinic = await load(path);
  expect(caseOf(clinic, MONTH)).toMatchObject({ staff: [{ id: 'W1a' }], locks: [], preferences: [] });
  expect([clinic.setup.overstaffCap, clinic.history]).toEqual([undefined, []]);
  expect((await api.must('GET', `${path}/absences`)).absences).toMatchObject([{ id, kind: 'leave' }]);
});

test('a patch replaces the fields that it names, and null removes one', async () => {
  const path = await api.clinic({ overstaffCap: 3, rules: { weeklyHours: 38 } });
  const { revision } = await api.must('PATCH', `${path}/setup`, {
    overstaffCap: null,
    rules: { minRestHours: 12 },
  });
  const read = await api.must('GET', path);
  expect([read.revision, read.setup.overstaffCap, read.setup.rules]).toEqual([
    revision,
    undefined,
    { minRestHours: 12 },
  ]);
});

test('every fault is placed in the request, and nothing is stored', async () => {
  const path = await api.clinic({ staff: [{ id: 'a', ...nurse }], demand: [] });
  const closed = `${addMonths(MONTH, -26)}-28`;
  for (const [method, to, body, places] of [
    [
      'PATCH',
      '/setup',
      { wards: [{ id: 'W2' }], rulez: null, staff: [] },
      ['rulez', 'staff', 'staff.a.ward'],
    ],
    ['PATCH', '/setup', { shifts: null, timezone: 'Rome' }, ['shifts', 'timezone']],
    ['PATCH', '/setup', '{"__proto__": {}}', ['__proto__']],
    ['PATCH', '/setup', [], ['']],
    [
      'PATCH',
      '/settings',
      { language: 'de', coordinatorEmails: ['a@example.org, b@example.org'] },
      ['coordinatorEmails[0]', 'language'],
    ],
    [
      'PUT',
      '/case',
      caseNamed('another', { staff: [{ id: 'a' }] }),
      ['clinic', 'staff[0].role', 'staff[0].ward'],
    ],
    ['PUT', '/case', undefined, ['']],
    [
      'PUT',
      '/staff/b',
      { id: 'c', role: 'cook', ward: 'W1', language: 'de', email: 'x' },
      ['email', 'id', 'language', 'role'],
    ],
    ['PUT', '/staff/b', undefined, ['']],
    [
      'POST',
      '/absences',
      { id: 7, employee: 'b', from: day(2), to: day(1), start: '07:00' },
      ['employee', 'end', 'id', 'to'],
    ],
    ['POST', '/absences', { employee: 'a', from: closed }, ['from']],
    ['POST', '/absences', { id: '..', employee: 'a', from: day(1) }, ['id']],
    ['POST', '/absences?dryRun=true', { employee: 'a', from: day(1) }, ['query.dryRun']],
    ['POST', '/locks', { employee: 'a', date: closed, kind: 'want', shift: 'X' }, ['date', 'kind', 'shift']],
    ['POST', '/tokens', { role: 'employee', employee: 'b' }, ['employee']],
    ['POST', '/webhooks', { url: 'http://127.0.0.1/hook' }, ['url']],
    ['POST', '/webhooks', { url: 'nowhere' }, ['url']],
    ['GET', '/absences?limit=0&from=today', undefined, ['query.from', 'query.limit']],
  ]) {
    const reply = await api.call(method, path + to, body);
    expect([to, reply.status, [...new Set(placesOf(reply))].sort()]).toEqual([to, 422, places]);
  }
  expect(await eventsOf(api, path)).toHaveLength(1);
  const nameless = await api.call('POST', '/v1/clinics', { case: caseNamed('', { roles: 1 }) });
  expect(placesOf(nameless)).toEqual(['case.clinic', 'case.roles']);
});

test('the first open day is taken', async () => {
  const absence = { employee: 'W1a', from: `${addMonths(MONTH, -25)}-01` };
  expect((await api.call('POST', `${await api.clinic()}/absences`, absence)).status).toBe(201);
});

test.each(['__proto__', 'a/b c.*>', 'è'.repeat(200)])('an awkward id stays text (%#)', async (id) => {
  const [path, part] = [`/v1/clinics/${encodeURIComponent(id)}`, encodeURIComponent(id)];
  await api.must('POST', '/v1/clinics', { case: caseNamed(id, { staff: [] }) });
  await api.must('PUT', `${path}/staff/${part}`, { ...nurse, name: '<b>=1+1' });
  await api.must('POST', `${path}/absences`, { id, employee: id, from: day(1), kind: id });
  expect((await api.must('GET', path)).staff).toEqual([{ id, ...nurse, name: '<b>=1+1' }]);
  expect((await api.must('GET', `${path}/absences`)).absences).toMatchObject([{ id, kind: id }]);
  await api.must('DELETE', `${path}/absences/${part}`);
});

test('lists are filtered and paged in order of date', async () => {
  const path = await api.clinic();
  const ids = [];
  for (const [employee, number] of [
    ['W1a', 9],
    ['W1a', 1],
    ['W1b', 5],
    ['W1a', 4],
  ])
    ids.push((await api.must('POST', `${path}/locks`, { employee, date: day(number), kind: 'forbid' })).id);
  const query = `${path}/locks?employee=W1a&from=${day(2)}&limit=1`;
  expect(await api.must('GET', `${query}&offset=1`)).toMatchObject({ total: 2, locks: [{ id: ids[0] }] });
  await api.must('DELETE', `${path}/locks/${ids[3]}`);
  expect(await api.must('GET', query)).toMatchObject({ total: 1, locks: [{ id: ids[0] }] });
  expect((await api.call('DELETE', `${path}/locks/${ids[3]}`)).status).toBe(404);
});

test('a webhook is listed without its secret, and removed', async () => {
  const webhooks = `${await api.clinic()}/webhooks`;
  const { id, url, secret } = await api.must('POST', webhooks, { url: 'https://example.org/hook' });
  expect([secret, await api.must('GET', webhooks)]).toEqual([
    expect.stringMatching(/^whsec_/),
    { webhooks: [{ id, url }] },
  ]);
  await api.must('DELETE', `${webhooks}/${id}`);
  expect(await api.must('GET', webhooks)).toEqual({ webhooks: [] });
});

test('settings changed by someone else are not overwritten by one who says what they saw', async () => {
  const path = await api.clinic();
  const change = (body, seen?) => api.call('PATCH', `${path}/settings`, body, seen && { 'if-match': seen });
  const seen = `"${(await api.must('GET', path)).settingsRevision}"`;
  const first = await change({ coordinatorEmails: ['a@example.org'] }, seen);
  const second = await change({ coordinatorEmails: ['b@example.org'] }, seen);
  expect([first.status, second.body.code]).toEqual([200, 'stale-revision']);
  expect((await change({ planSeconds: 5 }, first.headers.get('etag'))).body).toMatchObject({
    planSeconds: 5,
    coordinatorEmails: ['a@example.org'],
  });
  expect((await change({ planSeconds: 6 })).status).toBe(200);
});

test('pairs are part of the setup, stand in the way of no other change, and go with their people', async () => {
  const path = await api.clinic();
  const pairs = ['W1b', 'W1c'].map((colleague) => ({ employee: 'W1a', colleague, kind: 'apart' }));
  await api.must('PATCH', `${path}/setup`, { pairs });
  await api.must('PUT', `${path}/staff/new`, { id: 'new', ...nurse });
  await api.must('DELETE', `${path}/staff/W1b`);
  await api.must('PATCH', `${path}/setup`, { overstaffCap: 2 });
  expect((await api.must('GET', path)).setup.pairs).toEqual([pairs[1]]);
  expect(placesOf(await api.call('PATCH', `${path}/setup`, { pairs }))).toEqual(['pairs[0].colleague']);
});

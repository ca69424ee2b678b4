import { gridAssignments, readSheets } from '@turnario/sheets';
import { startNats } from '../../../../test/support/nats.ts';
import { MONTH, ROSTER, smallCase, startSystem } from '../rosters/testing/system.ts';
import { startIntake } from '../testing/api.ts';

const KIND = 'varicella';
const source = smallCase('Città "Alta"; 1', {
  absences: [
    { employee: 'W1a', from: '2027-03-08', to: '2027-03-09', kind: KIND },
    { employee: 'W1b', from: '2027-08-02', to: '2027-08-20' },
  ],
  codes: { Rp: 'R', Matt: 'M' },
  locks: [{ employee: 'W1c', date: '2027-07-01', kind: 'forbid', shift: 'N' }],
});
const sent = (name, content) => ({ files: [{ name, base64: Buffer.from(content).toString('base64') }] });

let system, clinic, operator, token;
beforeAll(async () => {
  system = await startSystem();
  operator = system.client('');
  clinic = await system.openClinic(source);
  ({ token } = await clinic.ok('POST', '/tokens', { role: 'coordinator' }));
});
afterAll(() => system.stop());

async function download(path) {
  const response = await fetch(system.url + path, {
    headers: { authorization: `Bearer ${token}`, 'accept-language': 'en' },
  });
  expect(response.status).toBe(200);
  const [, name] = /^attachment; filename="([\w.-]+)"$/.exec(response.headers.get('content-disposition'));
  return { name, bytes: new Uint8Array(await response.arrayBuffer()) };
}

test('the template, uploaded as it is, makes a clinic', async () => {
  const { name, bytes } = await download('/v1/template.xlsx');
  const { body } = await operator('POST', '/v1/uploads/case', sent(name, bytes));
  expect(body.case.horizon.from).toBe('2027-03-01');
  expect((await operator('POST', '/v1/clinics', body)).status).toBe(201);
});

test('a benchmark instance makes a clinic, in the first month to come that holds it', async () => {
  const text = `SECTION_HORIZON\n28\nSECTION_SHIFTS\nD,480,\nSECTION_STAFF\nA,,4800,0,5,1,1,4
SECTION_DAYS_OFF\nA,1\nSECTION_SHIFT_ON_REQUESTS\nA,2,D,1\nSECTION_COVER\n27,D,1,100,1`;
  const { body } = await operator('POST', '/v1/uploads/case', sent('made-up.txt', text));
  expect(body.case).toMatchObject({
    horizon: { from: '2027-03-01', to: '2027-03-28' },
    locks: [{ date: '2027-03-02' }],
    preferences: [{ date: '2027-03-03' }],
    demand: [{ min: 0 }, { dates: ['2027-03-28'] }],
  });
  expect(body.warnings).toEqual([
    { place: 'made-up.txt', message: expect.stringContaining('Monday 1 March') },
  ]);
  expect((await operator('POST', '/v1/clinics', body)).status).toBe(201);
});

test('an upload that is no workbook is refused by its name', async () => {
  const { status, body } = await operator(
    'POST',
    '/v1/uploads/case',
    sent('staff.xlsx', 'PK\x03\x04 cut short'),
  );
  expect([status, body.problems[0].place]).toEqual([422, expect.stringContaining('staff.xlsx')]);
});

test("a ward's grid adds to the history, and replaces only its own days", async () => {
  const grid = (row) => ({ ...sent('grid.csv', `Nome;22;23;24;25;26;27;28\n${row}\n`), month: '2027-02' });
  expect(await clinic.ok('POST', '/uploads/history', grid('Nurse W1a;M;M;R;M;M;R;M'))).toEqual({
    days: 7,
    people: 1,
  });
  await clinic.ok('POST', '/uploads/history', grid('Nurse W1b;Matt;P;Rp;P;P;R;P'));
  await clinic.ok('POST', '/uploads/history', grid('Nurse W1a;M;M;R;M;M;R;N'));
  const { history } = await clinic.get(`${ROSTER}/case`);
  const lastDay = history.filter(({ date }) => date === '2027-02-28');
  expect(lastDay.map(({ employee, state }) => employee + state).sort()).toEqual(['W1aN', 'W1bP']);
});

test('the case workbook, sent back, changes nothing in any month', async () => {
  await clinic.ok('PUT', '/staff/W1a', { ...source.staff[0], email: 'a@example.org', language: 'en' });
  const state = async () => ({
    clinic: { ...(await clinic.get('')), revision: 0 },
    absences: (await clinic.get('/absences')).absences.map((absence) => ({ ...absence, reportedAt: 0 })),
    locks: await clinic.get('/locks'),
    history: (await clinic.get(`${ROSTER}/case`)).history,
  });
  const before = await state();
  const { name, bytes } = await download(`${clinic.path}/case.xlsx`);
  expect(name).toBe('data-Citta-Alta-1.xlsx');
  await clinic.ok('PUT', '/case', (await operator('POST', '/v1/uploads/case', sent(name, bytes))).body.case);
  expect(await state()).toEqual(before);
  expect(before.clinic.setup.codes).toEqual(source.codes);
  expect(before.absences.map(({ kind }) => kind)).toEqual([KIND, undefined]);
});

test("an export has the roster and its names, says if it is a draft, and never has an absence's kind", async () => {
  await clinic.plan();
  const { assignments } = await clinic.get(ROSTER);
  const file = await download(`${clinic.path}${ROSTER}/export?ward=W1`);
  expect(file.name).toBe(`roster-Citta-Alta-1-${MONTH}-W1-draft.xlsx`);
  const sheets = await readSheets(file, 'en');
  const read = gridAssignments(sheets, await clinic.get(`${ROSTER}/case`), { language: 'en' });
  expect(new Set(read)).toEqual(new Set(assignments));
  const text = JSON.stringify(sheets);
  expect([text.includes('Nurse W1a'), text.includes(KIND)]).toEqual([true, false]);

  const { status, body } = await clinic.call('GET', `${ROSTER}/export?ward=none&employee=nobody`);
  expect([status, body.problems.map(({ place }) => place)]).toEqual([422, ['ward', 'employee']]);
});

describe('past a limit', () => {
  let nats;
  beforeAll(async () => (nats = await startNats()));
  afterAll(() => nats.stop());

  test.each([
    [{ FILE_SECONDS: '0.001' }, 'more than 0.001 s'],
    [{ FILE_MEGABYTES: '8' }, 'more than 8 MB'],
  ])('with %j a file is given up on, and the service carries on', async (settings, words) => {
    const api = await startIntake(nats.url, settings);
    const { status, body } = await api.call('GET', '/v1/template.xlsx');
    expect([status, body.detail]).toEqual([413, expect.stringContaining(words)]);
    expect(await api.must('GET', '/healthz')).toEqual({ status: 'ok' });
    await api.stop();
  });

  test("one caller's files do not fill the queue", async () => {
    const api = await startIntake(nats.url);
    const read = () => api.call('POST', '/v1/uploads/case', sent('case.json', '{}'));
    const statuses = (await Promise.all(Array.from({ length: 12 }, read))).map(({ status }) => status);
    expect(new Set(statuses)).toEqual(new Set([422, 503]));
    expect((await read()).status).toBe(422);
    await api.stop();
  });
});

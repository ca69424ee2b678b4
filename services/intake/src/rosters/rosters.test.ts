import { checkRoster, parseCase, resolveCase } from '@turnario/roster';
import { ROSTER_ROUTES } from './index.ts';
import { expectDocumented, ROSTER, smallCase, startSystem } from './testing/system.ts';

let system;
beforeAll(async () => (system = await startSystem()));
afterAll(() => system.stop());

const dayOff = ({ employee, date }) => ({ employee, date, after: null });
const morningOf = (roster, from: string) =>
  roster.assignments.find(({ date, shift }) => date >= from && shift === 'M');

test('a published month reads as the checker sees its case', async () => {
  const { publish, get } = await system.openClinic(smallCase('read'));
  const roster = await publish();
  expectDocumented(ROSTER_ROUTES, 'GET', '/rosters/{month}', roster);
  expect(roster).toMatchObject({ version: 2, state: 'published', repairPending: false, violations: [] });
  expect(roster.staff[0]).toMatchObject({ id: 'W1a', name: 'Nurse W1a' });
  const report = checkRoster(resolveCase(parseCase(await get(`${ROSTER}/case`))), roster.assignments);
  expect([roster.objective, roster.penalties]).toEqual([report.objective, report.penalties]);
});

describe('edits', () => {
  let clinic;
  beforeAll(async () => {
    clinic = await system.openClinic(smallCase('edits'));
    await clinic.publish();
  });
  const send = (body, headers = {}) => clinic.call('POST', `${ROSTER}/edits`, body, headers);

  test('a dry run names what a real one is refused for, and neither changes anything', async () => {
    const { version, assignments } = await clinic.get(ROSTER);
    const { employee } = assignments.find(({ date, shift }) => date === '2027-03-10' && shift === 'N');
    const edits = [{ employee, date: '2027-03-11', after: { shift: 'M', ward: 'W1' } }];
    const tried = (await send({ version, edits, acceptGaps: true, dryRun: true })).body;
    expectDocumented(ROSTER_ROUTES, 'POST', '/edits', tried);
    const broken = expect.objectContaining({
      rule: 'nightThenMorning',
      employee,
      message: expect.stringContaining(`Nurse ${employee}`),
    });
    expect(tried).toMatchObject({ allowed: false, violations: expect.arrayContaining([broken]) });
    expect((await send({ version, edits, acceptGaps: true })).body).toMatchObject({
      status: 422,
      detail: 'The roster would break these rules.',
      violations: tried.violations.filter(({ rule }) => rule !== 'coverage'),
    });
    expect((await clinic.get(ROSTER)).version).toBe(version);
  });

  test.each([true, false])('a fault has its place in the request (dry run: %s)', async (dryRun) => {
    const { version } = await clinic.get(ROSTER);
    const edits = [
      dayOff({ employee: 'nobody', date: '2027-03-05' }),
      dayOff({ employee: 'W1a', date: '2027-04-05' }),
    ];
    const { body } = await send({ version, edits, dryRun });
    expect(body.problems.map(({ place }) => place)).toEqual(['edits[0].employee', 'edits[1].date']);
  });

  test('of two coordinators who edit one version, on two replicas, one wins and the other is told', async () => {
    const roster = await clinic.get(ROSTER);
    const { version } = roster;
    const replica = await system.startReplica();
    const requests = await Promise.all(
      [system.url, replica.handle.url].map(async (url, nth) => {
        const { token } = await clinic.ok('POST', '/tokens', { role: 'coordinator' });
        const body = { version, acceptGaps: true, edits: [dayOff(morningOf(roster, `2027-03-2${nth}`))] };
        return () =>
          system.client(clinic.path, token, url)('POST', `${ROSTER}/edits`, body, {
            'idempotency-key': `k${nth}`,
          });
      }),
    );
    const answers = await Promise.all(requests.map((request) => request()));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
    const won = answers.findIndex(({ status }) => status === 200);
    expectDocumented(ROSTER_ROUTES, 'POST', '/edits', answers[won].body);
    expect(answers[1 - won].body).toMatchObject({
      code: 'stale',
      currentVersion: version + 1,
      detail: expect.stringContaining(`is ${version + 1}`),
    });
    expect(answers[1 - won].headers.get('link')).toContain(`/versions/${version + 1}>`);

    expect((await requests[won]()).body).toEqual(answers[won].body);
    const after = await clinic.get(ROSTER);
    expect([after.version, after.assignments.length]).toEqual([version + 1, roster.assignments.length - 1]);
  });
});

test('an edit goes through while events keep outdating its case', async () => {
  const { ok, call, publish, get } = await system.openClinic(smallCase('busy'));
  const roster = await publish();
  // A wish that the roster already meets touches the month, and makes no version.
  const wishes = roster.assignments
    .slice(0, 4)
    .map((shift) => ok('POST', '/preferences', { ...shift, kind: 'want' }));
  const edits = [dayOff(morningOf(roster, '2027-03-20'))];
  const answer = await call('POST', `${ROSTER}/edits`, { version: roster.version, edits, acceptGaps: true });
  await Promise.all(wishes);
  expect(answer.body).toMatchObject({ what: 'edited', version: roster.version + 1 });
  expect((await get(`${ROSTER}/versions/${roster.version + 1}`)).changes).toMatchObject(edits);
});

test('an absence shows at once, its repair waits for approval, and the versions say why', async () => {
  const { ok, get, call, publish, settled } = await system.openClinic(smallCase('held'), {
    approveRepairs: true,
  });
  const before = await publish();
  const { employee, date } = morningOf(before, '2027-03-16');
  const stateOn = ({ states }) => states.find((row) => row.employee === employee).days[15];
  await ok('POST', '/absences', { employee, from: date, kind: 'influenza' });
  const [atOnce, found] = await Promise.all([
    get(ROSTER),
    get(`${ROSTER}/substitutes?date=${date}&ward=W1&shift=M`),
  ]);
  expect(stateOn(atOnce)).toBe('F');
  expect(atOnce.repairPending).toBe(atOnce.version === before.version);
  expectDocumented(ROSTER_ROUTES, 'GET', '/substitutes', found);
  expect(found).toMatchObject({
    short: true,
    excluded: expect.arrayContaining([expect.objectContaining({ employee })]),
  });

  const { heads, violations } = await settled();
  expect(violations).toMatchObject([{ rule: 'coverage', date }]);
  expect(await get(`${ROSTER}?view=held`)).toMatchObject({ state: 'held', violations: [] });
  const alerts = await get('/alerts');
  expectDocumented(ROSTER_ROUTES, 'GET', '/alerts', alerts);
  expect(alerts.alerts).toContainEqual(expect.objectContaining({ kind: 'approval-needed', current: true }));

  const approve = () => call('POST', `${ROSTER}/approve`, { version: heads.held.version });
  const { version } = (await approve()).body;
  expect((await approve()).body).toMatchObject({ status: 409, code: 'stale' });
  const approved = await get(`${ROSTER}/versions/${version}`);
  expectDocumented(ROSTER_ROUTES, 'GET', '/versions/{number}', approved);
  expect(approved).toMatchObject({
    cause: 'approval',
    actor: { role: 'operator' },
    events: [{ facts: [{ type: 'absence.reported', employee, from: date }] }],
  });
  const list = await get(`${ROSTER}/versions`);
  expectDocumented(ROSTER_ROUTES, 'GET', '/versions', list);
  expect(list.versions.map(({ cause }) => cause)).toEqual([
    'approval',
    'repair',
    'absence',
    'publication',
    'plan',
  ]);
  expect(JSON.stringify([atOnce, found, alerts, approved, list])).not.toMatch(/influenza|\p{Co}/u);

  const old = await get(`${ROSTER}/versions/${before.version}`);
  expect([stateOn(old), old.violations]).toEqual(['M', []]);
  expect((await call('GET', `${ROSTER}/versions/99`)).status).toBe(404);
});

test('a discarded draft is gone, and its version can still be read', async () => {
  const { ok, call, plan, get } = await system.openClinic(smallCase('discard'));
  const { version } = await plan();
  expect(await ok('POST', `${ROSTER}/discard`, { version })).toMatchObject({ what: 'discarded' });
  expect((await call('GET', ROSTER)).status).toBe(404);
  expect((await call('POST', `${ROSTER}/publish`, { version })).body).toMatchObject({
    status: 409,
    detail: 'March 2027 has no draft.',
  });
  expect((await get(`${ROSTER}/versions/${version}`)).state).toBe('draft');
});

test('the past of a published month can be corrected, and a dry run agrees', async () => {
  const { call, publish } = await system.openClinic(smallCase('past'));
  const roster = await publish('2027-01');
  const edit = { version: roster.version, edits: [dayOff(morningOf(roster, '2027-01-12'))] };
  for (const acceptGaps of [false, true]) {
    const tried = await call('POST', '/rosters/2027-01/edits', { ...edit, acceptGaps, dryRun: true });
    const made = await call('POST', '/rosters/2027-01/edits', { ...edit, acceptGaps });
    expect([tried.body.allowed, made.status]).toEqual(acceptGaps ? [true, 200] : [false, 422]);
  }
});

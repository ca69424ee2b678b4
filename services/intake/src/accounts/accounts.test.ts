import { LEDGER } from '@turnario/roster';
import { ROSTER_ROUTES } from '../rosters/index.ts';
import { expectDocumented, MONTH, ROSTER, smallCase, startSystem } from '../rosters/testing/system.ts';

let system, clinic, roster;
beforeAll(async () => {
  system = await startSystem();
  const source = smallCase('accounts');
  Object.assign(source.staff[0], { fte: 0.75 });
  Object.assign(source.staff[1], { rules: { canWorkNights: false } });
  clinic = await system.openClinic(source);
  roster = await clinic.publish();
});
afterAll(() => system.stop());

test("balances and fair shares are the checker's", async () => {
  const answer = await clinic.get('/balances');
  expectDocumented(ROSTER_ROUTES, 'GET', '/balances', answer);
  for (const { employee, finalBalanceMinutes, fairShares } of roster.people) {
    const row = answer.balances.find((each) => each.employee === employee);
    expect([row.balanceMinutes, row.nightsShare, row.weekendsShare]).toEqual([
      finalBalanceMinutes,
      fairShares.nights?.share,
      fairShares.weekends.share,
    ]);
  }
  expect(answer.balances.filter(({ nightsShare }) => nightsShare === undefined)).toMatchObject([
    { employee: 'W1b' },
  ]);
  expect((await clinic.get('/balances?employee=W1a')).balances).toEqual(
    answer.balances.filter(({ employee }) => employee === 'W1a'),
  );
  for (const range of ['from=2020-01&to=2027-03', 'from=2027-03&to=2027-02'])
    expect((await clinic.call('GET', `/balances?${range}`)).status).toBe(422);
});

test('an adjustment needs a reason, a known person and a change, and is made once per key', async () => {
  const adjustment = { employee: 'W1c', month: MONTH, balanceMinutes: -90, reason: 'Paid out' };
  for (const fault of [{ reason: ' ' }, { reason: undefined }, { employee: 'nobody' }, { balanceMinutes: 0 }])
    expect((await clinic.call('POST', '/adjustments', { ...adjustment, ...fault })).status).toBe(422);
  for (let again = 0; again < 2; again++)
    expect((await clinic.call('POST', '/adjustments', adjustment, { 'idempotency-key': 'k' })).status).toBe(
      201,
    );
  const answer = await clinic.get('/entries?employee=W1c');
  expectDocumented(ROSTER_ROUTES, 'GET', '/entries', answer);
  expect(answer.entries.filter(({ kind }) => kind === 'adjustment')).toMatchObject([adjustment]);
});

test("the ledger's refusals are in the caller's language", async () => {
  const early = { employee: 'W1c', month: '2027-01', balanceMinutes: 60, reason: 'Before the first month' };
  const refusals = [
    await clinic.call('POST', '/adjustments?lang=it', early),
    await clinic.call('POST', `/rosters/${MONTH}/close?lang=it`),
    await clinic.call('POST', '/rosters/2027-01/close?lang=it'),
  ];
  const { noAccount, notEnded, nothingToClose } = LEDGER.it;
  expect(refusals.map(({ body }) => body.detail)).toEqual([noAccount, notEnded, nothingToClose]);
});

test('the audit trail, the deliveries and the outbox tell of an absence, and not of its kind', async () => {
  const { employee, date } = roster.assignments[40];
  await system.openClinic(smallCase('another'));
  await clinic.ok('POST', '/absences', { employee, from: date, kind: 'influenza' });
  const { version } = await clinic.settled();

  const whole = await clinic.get('/audit');
  expectDocumented(ROSTER_ROUTES, 'GET', '/audit', whole);
  const story = whole.items.map((item) => item.what ?? item.facts[0].type);
  const milestones = [
    'repaired',
    'absence.reported',
    'published',
    'planned',
    'plan.requested',
    'setup.changed',
  ];
  expect(story.filter((step) => milestones.includes(step))).toEqual(milestones);
  for (const limit of [1, 2, 3]) {
    let page = await clinic.get(`/audit?limit=${limit}`);
    const items = [...page.items];
    while (page.next)
      items.push(...(page = await clinic.get(`/audit?limit=${limit}&before=${page.next}`)).items);
    expect(items).toEqual(whole.items);
  }

  const changed = new Set(
    (await clinic.get(`${ROSTER}/versions/${version}`)).changes.map((change) => change.employee),
  );
  const query = `?month=${MONTH}&version=${version}`;
  const outbox = await clinic.until(`/outbox${query}`, ({ messages }) => messages.length >= changed.size);
  const log = await clinic.get(`/deliveries${query}`);
  expectDocumented(ROSTER_ROUTES, 'GET', '/outbox', outbox);
  expectDocumented(ROSTER_ROUTES, 'GET', '/deliveries', log);
  expect(new Set(log.deliveries.map((delivery) => delivery.employee))).toEqual(changed);
  expect(outbox.messages.find((message) => message.employee === employee).text).toContain(
    `Nurse ${employee}`,
  );
  expect(JSON.stringify([whole, outbox, log])).not.toContain('influenza');
});

test("in a month with only one person's adjustment, their share is still of the whole ward's nights", async () => {
  const latest = async () => (await clinic.get('/balances?employee=W1d')).balances.at(-1);
  const before = await latest();
  await clinic.ok('POST', '/adjustments', {
    employee: 'W1d',
    month: '2027-09',
    balanceMinutes: 60,
    reason: 'Course',
  });
  expect(await latest()).toMatchObject({ month: '2027-09', nightsShare: expect.closeTo(before.nightsShare) });
});

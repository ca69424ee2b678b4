import { workspace } from '../../packages/cli/src/testing/command.ts';
import { clockAt } from '../../bench/src/hr-system.ts';
import { ApiClient } from '@turnario/serve';
import { hasMongo, startMongo } from '../support/mongo.ts';
import { eventually, startNats, startPeer } from '../support/nats.ts';
import { everythingIn, placesWith } from '../support/scan.ts';
import { startServe } from '../support/serve.ts';
import { startSmtp } from '../support/smtp.ts';
import { MONTH, NOW, openClinic, smallClinic } from '../support/system.ts';

const [NAME, EMAIL, KIND] = ['Ottavia Zanbellotti', 'o.zanbellotti@erased.example', 'pertosse'];
const SECRETS = ['Ottavia', 'Zanbellotti', EMAIL, KIND];
const ID = 'W1a';

const here = workspace();
const stops = [];
let clinic, link, scan, url;
afterAll(async () => {
  for (const stop of stops.reverse()) await stop();
  here.remove();
});

/** She is in a plan, a repair, a finding, an alert, a bounce, a dead letter, snapshots and tokens' labels. */
beforeAll(async () => {
  const [nats, mongo] = [await startNats(), hasMongo ? await startMongo() : undefined];
  const smtp = await startSmtp({ refuse: (address) => (address === EMAIL ? 550 : undefined) });
  const MONGODB_URL = mongo && `${mongo.url}erasure`;
  stops.push(nats.stop, smtp.stop, () => mongo?.stop());
  const system = await startServe(here, '', {
    ...clockAt(NOW),
    NATS_URL: nats.url,
    SMTP_URL: smtp.url,
    REPAIR_SECONDS: '1',
    MONGODB_URL,
  });
  stops.push(system.stop);
  [url, scan] = [system.url, () => everythingIn(nats.url, MONGODB_URL)];

  const source = smallClinic('erasure');
  Object.assign(source.staff[0], { name: NAME, email: EMAIL, language: 'it' });
  source.staff[1].name = 'Berenice Colleague';
  source.locks = [{ employee: ID, date: '2026-12-20', kind: 'must', shift: 'M' }];
  source.history = [{ employee: ID, date: '2026-11-28', state: 'P' }];
  clinic = await openClinic({ ...system, smtp, services: {} }, source);
  const { api } = clinic;
  link = await api.post('/tokens', { role: 'employee', employee: ID, label: 'Ottavia' });
  await api.post('/tokens', { role: 'coordinator', label: `Deputy: ${NAME}` });
  await api.post('/tokens', { role: 'employee', employee: 'W1b', label: 'Berenice' });
  await api.post('/absences', { employee: 'W1b', from: '2026-12-02', kind: 'ferie' });
  await clinic.publish();
  await api.send('PUT', `/staff/${ID}`, { ...source.staff[0], to: '2026-12-28' });
  // No roster can give her both, so findings name her.
  await api.post('/locks', { employee: ID, date: '2026-12-22', kind: 'must', shift: 'N' });
  await api.post('/locks', { employee: ID, date: '2026-12-23', kind: 'must', shift: 'M' });
  await clinic.reportSick({ employee: ID, date: '2026-12-20' }, { kind: KIND });
  await api.post('/adjustments', { employee: ID, balanceMinutes: 30, reason: 'Handover' });
  for (let nth = 0; nth < 100; nth++) await api.send('PATCH', '/settings', {});

  const peer = await startPeer(nats.url);
  const notice = { clinic: 'erasure', month: MONTH, position: 9999, version: 1, employee: ID, at: 0 };
  await peer.context.bus.publish('notices', 'erasure', notice);
  await eventually(async () => expect(await peer.context.bus.deadLetters()).toHaveLength(1));
  await peer.stop();
  await clinic.settled();
  await eventually(async () => expect(JSON.stringify(await api.get('/deliveries'))).not.toContain('pending'));
});

const lastAudited = async () => (await clinic.api.get('/audit?limit=1')).items[0];

test('the export has all that is held on her, nothing on a colleague, and is audited', async () => {
  const { api } = clinic;
  const data = await api.get(`/staff/${ID}/personal-data`);
  const { assignments } = await api.get(`/rosters/${MONTH}`);
  const own = assignments.filter(({ employee }) => employee === ID);
  expect(data).toMatchObject({
    employee: ID,
    name: NAME,
    email: EMAIL,
    language: 'it',
    contracts: [{ removedAt: expect.any(String) }, { entry: { to: '2026-12-28' } }],
    absences: [{ from: '2026-12-20', kind: KIND }],
    locks: [{ date: '2026-12-20' }, { date: '2026-12-22' }, { date: '2026-12-23' }],
    history: [{ date: '2026-11-28', state: 'P' }],
    links: [{ id: link.id }],
    entries: (await api.get(`/entries?employee=${ID}`)).entries,
  });
  expect(data.shifts.map(({ date }) => date)).toEqual(own.map(({ date }) => date).sort());
  const staffView = new ApiClient(`${url}/v1`, link.token);
  expect(data.balances).toEqual((await staffView.get('/me/balance')).balances);
  const { changes } = await staffView.get('/me/changes');
  expect([changes.length > 0, new Set(data.changes)]).toEqual([true, new Set(changes)]);
  const { deliveries } = await api.get('/deliveries');
  expect(data.notices).toHaveLength(deliveries.filter(({ employee }) => employee === ID).length);
  expect(data.notices[0].state).toBe('failed');
  expect(JSON.stringify(data)).not.toMatch(/W1[b-f]|Berenice|ferie/);
  expect((await lastAudited()).facts).toEqual([{ type: 'noted', what: 'personal-data.exported', id: ID }]);
});

test('erasure leaves her name, address and kind nowhere, and every figure as it was', async () => {
  const { api } = clinic;
  const paths = [
    '/balances',
    '/entries',
    '/alerts',
    '/deliveries',
    `/rosters/${MONTH}`,
    `/rosters/${MONTH}/versions`,
  ];
  const read = async () => JSON.stringify(await Promise.all(paths.map((path) => api.get(path))));
  const [before, stored] = [await read(), await scan()];
  expect(before).toContain(NAME);
  expect(placesWith(stored, NAME)).toEqual(['KV_intake-private', 'KV_intake-tokens']);
  expect(placesWith(stored, KIND)).toEqual(['KV_intake-private']);
  // The scan does see into every kind of store, gzipped or not.
  expect(placesWith(stored, ID)).toEqual(
    expect.arrayContaining([
      ...['CLINIC_EVENTS', 'DEAD_LETTERS', 'KV_notifier-deliveries', 'OBJ_payloads', 'OBJ_intake-snapshots'],
      ...(hasMongo ? ['ledger_blobs', 'ledger_commits', 'entries', 'versions'] : ['KV_ledger-rosters']),
    ]),
  );
  expect(placesWith(stored, `\uE000${ID}\uE001`)).toContain(
    hasMongo ? 'ledger_commits' : 'KV_ledger-documents',
  );

  const answer = await api.send('DELETE', `/staff/${ID}/personal-data`);
  expect(answer).toEqual({ remains: { adjustmentReasons: 1, coordinatorEmail: false } });

  const left = await scan();
  for (const secret of SECRETS) expect([secret, placesWith(left, secret)]).toEqual([secret, []]);
  expect(await read()).toBe(before.replaceAll(NAME, ID));
  expect(await lastAudited()).toMatchObject({
    actor: { role: 'operator' },
    facts: [{ what: 'personal-data.erased', id: ID }],
  });
  await expect(new ApiClient(`${url}/v1`, link.token).get('/me')).rejects.toMatchObject({ status: 401 });
  expect((await api.get('/absences')).absences.map(({ kind }) => kind)).toEqual(['ferie', undefined]);
  expect((await api.get('/staff')).staff[1]).toMatchObject({
    name: 'Berenice Colleague',
    email: 'W1b@erasure.example',
  });
  expect((await api.get('/tokens')).tokens.map(({ label }) => label)).toEqual([
    undefined,
    undefined,
    'Berenice',
  ]);
  expect(JSON.stringify(await api.get(`/staff/${ID}/personal-data`))).not.toMatch(
    new RegExp(SECRETS.join('|')),
  );
});

import { statSync } from 'node:fs';
import { workspace } from '../../packages/cli/src/testing/command.ts';
import { writeItems } from '../../packages/serve/src/backup/file.ts';
import { withInstall } from '../../packages/serve/src/backup/install.ts';
import { itemsOf } from '../../packages/serve/src/backup/read-install.ts';
import { restore } from '../../packages/serve/src/backup/restore.ts';
import { DATA_SETS } from '../compatibility/data-sets.ts';
import { dumpMongo, readLines } from '../compatibility/stored.js';
import { send } from '../compatibility/story.js';
import { hasMongo, startMongo } from '../support/mongo.ts';
import { eventually, startNats } from '../support/nats.ts';
import { FINDS_NATS, OPERATOR_TOKEN, startServe } from '../support/serve.ts';
import { startSmtp } from '../support/smtp.ts';
import { loneNight, MONTH, works } from '../support/system.ts';

const [set] = DATA_SETS;
const here = workspace();
const stops = [];
afterAll(async () => {
  for (const stop of stops.reverse()) await stop();
  here.remove();
});

async function serve(flags: string, env = {}, refuse?) {
  const smtp = await startSmtp({ refuse });
  const system = await startServe(here, flags, {
    ...set.clock,
    SMTP_URL: smtp.url,
    NOTICE_RETRY_SECONDS: '1',
    ...env,
  });
  stops.push(smtp.stop, system.stop);
  return { ...system, smtp, told: () => smtp.messages.map(({ to }) => to[0]).sort() };
}

const addressesOf = (deliveries, clinic) =>
  deliveries.map(({ employee }) => `${employee}@${clinic}.example`).sort();

/** Reports a night's nurse sick, under a key, and waits until the repair's notices are in the log. */
async function sickCall({ api: operator }, night, isSettled = ({ state }) => state !== 'pending') {
  const api = operator.clinic('olmi');
  const absence = { id: night.date, employee: night.employee, from: night.date, kind: 'varicella' };
  await send({ base: api.base, token: OPERATOR_TOKEN }, 'POST', '/absences', absence, night.date);
  return eventually(async () => {
    const roster = await api.get(`/rosters/${MONTH}`);
    expect([roster.repairPending, works(roster, night)]).toEqual([false, false]);
    const { deliveries } = await api.get(`/deliveries?month=${MONTH}&version=${roster.version}`);
    expect([deliveries.length > 0, deliveries.every(isSettled)]).toEqual([true, true]);
    return deliveries.filter(({ employee }) => employee);
  });
}

let laptop, away;

test('a stopped folder is restored into an empty one: the same answers, its job finished, and nobody told again', async () => {
  await set.unpack(here.path('old'));
  const saved = await here.run('backup first.backup --data old', FINDS_NATS);
  expect(saved).toMatchObject({ status: 0, stdout: expect.stringContaining('Clinics: 2.') });
  expect(saved.stderr).toContain('health data');
  expect(statSync(here.path('first.backup')).mode & 0o777).toBe(0o600);
  expect(await here.run('restore first.backup --data new', FINDS_NATS)).toMatchObject({ status: 0 });

  laptop = await serve('--data new', {}, (address) => (address === away ? 451 : undefined));
  await set.expectSameAnswers(laptop);
  const deliveries = await set.expectWorkFinished(laptop);
  expect(laptop.told()).toEqual(addressesOf(deliveries, 'olmi'));
  const refused = await here.run('restore first.backup --data new --lang it', FINDS_NATS);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('Turnario è in funzione') });
});

test('a backup taken amid sick calls and renames is one moment, from which work goes on, on MongoDB', async () => {
  const api = laptop.api.clinic('olmi');
  const nightFrom = async (date) => loneNight(await api.get(`/rosters/${MONTH}`), date);
  const rename = (name) =>
    api.send('PUT', '/staff/extra', { name, role: 'nurse', ward: 'W1', from: '2027-06-01' });

  // One notice is still waiting for its mail server when the backup is taken.
  const early = await nightFrom('2026-12-19');
  const waiting = (away = `${early.employee}@olmi.example`);
  await sickCall(laptop, early, ({ employee, state }) => employee === early.employee || state !== 'pending');

  let within, beyond;
  const meanwhile = new Map([
    // After the ledger was read, and before the last event is chosen.
    [
      'intake-private',
      async () => {
        await sickCall(laptop, (within = await nightFrom('2026-12-24')), () => true);
        for (const name of ['First', 'Second']) await rename(name);
      },
    ],
    // After it, and before receipts and the delivery log are read.
    [
      'intake-tokens',
      async () => {
        await rename('Too late');
        await sickCall(laptop, (beyond = await nightFrom('2026-12-29')), () => true);
      },
    ],
  ]);
  async function* disturbed(items) {
    for await (const item of items) {
      await meanwhile.get(item.bucket)?.();
      meanwhile.delete(item.bucket);
      yield item;
    }
  }
  const before = await api.get(`/rosters/${MONTH}/versions`);
  await withInstall('backup', { data: here.path('new'), environment: {}, language: 'en' }, (install) =>
    writeItems(here.path('busy.backup'), set.story.now, disturbed(itemsOf(install))),
  );
  await laptop.stop();

  const [nats, mongo] = [await startNats(), hasMongo ? await startMongo() : undefined];
  stops.push(nats.stop, () => mongo?.stop());
  const environment = { NATS_URL: nats.url, MONGODB_URL: mongo && `${mongo.url}restored` };
  await restore(here.path('busy.backup'), { environment, language: 'en' });
  const cluster = await serve('', environment);
  await set.expectSameAnswers(cluster);
  const restored = cluster.api.clinic('olmi');
  expect((await restored.get('/staff')).staff.at(-1).name).toBe('Second');
  const { absences } = await restored.get('/absences?from=2026-12-24');
  expect(absences).toMatchObject([{ id: within.date, kind: 'varicella' }]);

  // The first is a retry of what the backup has, the second of what it lacks. Both end repaired and told.
  await sickCall(cluster, within);
  await sickCall(cluster, beyond);
  expect((await restored.get('/absences?from=2026-12-24')).total).toBe(2);
  const { versions } = await restored.get(`/rosters/${MONTH}/versions`);
  expect(versions.slice(-before.versions.length)).toEqual(before.versions);
  await eventually(async () => {
    const { deliveries } = await restored.get('/deliveries');
    const since = deliveries.filter(
      ({ version, employee }) => employee && version > before.versions[0].version,
    );
    expect(cluster.told()).toEqual([...addressesOf(since, 'olmi'), waiting].sort());
  });

  if (!mongo) return;
  const copies = (rows) =>
    rows
      .filter(
        ({ collection, document }) =>
          ['entries', 'versions'].includes(collection) && document.clinic === 'tigli',
      )
      .sort((a, b) => (a.collection + a.document._id).localeCompare(b.collection + b.document._id));
  const recorded = copies(await readLines(`${set.folder}/mongodb.jsonl`));
  expect(copies(await dumpMongo(environment.MONGODB_URL))).toMatchObject(recorded);
  const { stdout } = await here.run('backup last.backup', environment);
  expect(stdout).toContain('Clinics: 2.');
});

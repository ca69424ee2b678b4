import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { beginRestore, claimRestore, heldIn, isEmpty, lastPositionIn } from '@turnario/platform';
import { DATA_SETS } from '../../../../test/compatibility/data-sets.ts';
import { dumpJetStream, dumpMongo, loadDataSet } from '../../../../test/compatibility/stored.js';
import { hasMongo, startMongo } from '../../../../test/support/mongo.ts';
import { eventually, startNats, startPeer } from '../../../../test/support/nats.ts';
import { backUp } from './back-up.ts';
import { readItems, writeItems } from './file.ts';
import { fill } from './fill-install.ts';
import { withInstall } from './install.ts';
import { restore } from './restore.ts';

const folder = mkdtempSync(join(tmpdir(), 'turnario-restore-'));
const [whole, servers] = [join(folder, 'whole'), []];
let source, items, mongo;

async function newInstall(environment = {}) {
  servers.push(await startNats());
  return { environment: { NATS_URL: servers.at(-1).url, ...environment }, language: 'en' };
}
const database = (name) => (mongo ? { MONGODB_URL: mongo.url + name } : {});

async function itemsIn(file) {
  const all = [];
  for await (const item of readItems(file)) all.push(item);
  return all;
}

let made = 0;
async function fileOf(some) {
  const file = join(folder, `${made++}`);
  await writeItems(file, '2026-12-10T09:00:00.000Z', some);
  return file;
}

/** A little of each kind of item, which is quick to restore. */
const sample = () =>
  ['commit', 'entry', 'event'].flatMap((kind) => items.filter((item) => item.kind === kind).slice(0, 2));

beforeAll(async () => {
  if (hasMongo) servers.push((mongo = await startMongo()));
  source = await newInstall();
  await loadDataSet(DATA_SETS[0].folder, source.environment.NATS_URL);
  await backUp(whole, source);
  items = await itemsIn(whole);
});
afterAll(async () => {
  await Promise.all(servers.map((server) => server.stop()));
  rmSync(folder, { recursive: true });
});

test('a restored ledger is the stored one again, with its indexes and its checkpoint', async () => {
  const target = await newInstall();
  await restore(whole, target);
  const [was, is] = await Promise.all(
    [source, target].map(({ environment }) => dumpJetStream(environment.NATS_URL)),
  );
  const keysOf = (rows) =>
    rows
      .flatMap(({ stream, subject }) =>
        subject && /ledger-|intake-[prt]|deliveries|DEAD|EVENTS/.test(stream) && !stream.startsWith('OBJ')
          ? subject
          : [],
      )
      .sort();
  expect(keysOf(is)).toEqual(keysOf(was));
});

test('a backup changes nothing, whatever its own settings', async () => {
  const before = await dumpJetStream(source.environment.NATS_URL);
  await backUp(join(folder, 'again'), {
    ...source,
    environment: { ...source.environment, ACK_WAIT_SECONDS: '77' },
  });
  expect(await dumpJetStream(source.environment.NATS_URL)).toEqual(before);
});

test('events keep their positions across gaps, in a stream longer than one read', async () => {
  const event = items.find(({ kind }) => kind === 'event');
  const positions = Array.from({ length: 1200 }, (_, nth) => nth + 3).filter(
    (position) => position % 100 !== 0,
  );
  const some = [
    ...positions.map((position) => ({ ...event, position })),
    { kind: 'last-position', position: 1205 },
  ];
  const target = await newInstall();
  await restore(await fileOf(some), target);
  await withInstall('backup', target, async ({ bus: { link } }) => {
    const held = [];
    for await (const { position } of heldIn(link, 'CLINIC_EVENTS')) held.push(position);
    expect([held, await lastPositionIn(link, 'CLINIC_EVENTS')]).toEqual([positions, 1205]);
    expect(await link.manager.consumers.list('CLINIC_EVENTS').next()).toMatchObject([{ num_pending: 0 }]);
  });
});

test('an install with data, with a service running or with another restore under way is refused', async () => {
  await expect(restore(whole, source)).rejects.toThrow('NATS_URL: there is data there already');
  const target = await newInstall();
  const peer = await startPeer(target.environment.NATS_URL);
  peer.context.bus.consume('solver-plans', 1, async () => undefined);
  const { consumers } = peer.context.bus.link.manager;
  await eventually(async () => expect((await consumers.info('JOBS', 'solver-plans')).num_waiting).toBe(1));
  await expect(restore(whole, target)).rejects.toThrow('Turnario is running there');
  await peer.stop();
  await withInstall('restore', target, async ({ bus }) => {
    expect(await claimRestore(bus.link)).toBe(true);
    await expect(restore(whole, target)).rejects.toThrow('another restore');
  });
  // Services that have run and stored nothing leave it empty.
  expect((await restore(await fileOf(sample()), target)).tally.events).toBe(2);
});

test('a restore that fails part of the way leaves nothing', async () => {
  const target = await newInstall(database('failing'));
  const commits = items.filter(({ kind }) => kind === 'commit');
  const failing = restore(await fileOf([...sample().slice(2), ...commits.slice(0, 16), commits[20]]), target);
  await expect(failing).rejects.toMatchObject({
    message: 'Nothing was restored.',
    cause: { message: expect.stringMatching(/missing/) },
  });
  expect(await dumpJetStream(target.environment.NATS_URL)).toEqual([]);
  if (mongo) expect(await dumpMongo(target.environment.MONGODB_URL)).toEqual([]);
});

test('after a restore that was killed, nothing starts until it is run again', async () => {
  const target = await newInstall(database('killed'));
  await withInstall('restore', target, async (install) => {
    await beginRestore(install.bus.link, 'killed');
    await fill(install, 'killed', sample());
    expect(await isEmpty(install.bus.link)).toBe(false);
  });
  await expect(startPeer(target.environment.NATS_URL)).rejects.toThrow('run turnario restore again');
  await expect(backUp(join(folder, 'half'), target)).rejects.toThrow('cut short');
  await restore(await fileOf(sample()), target);
  await (await startPeer(target.environment.NATS_URL)).stop();
});

(hasMongo ? test : test.skip)(
  "another ledger's database is refused and left alone, even when undoing",
  async () => {
    const file = await fileOf(sample());
    const owner = await newInstall(database('taken'));
    await restore(file, owner);
    const before = await dumpMongo(owner.environment.MONGODB_URL);
    const target = await newInstall(database('taken'));
    await withInstall('restore', target, ({ bus }) => beginRestore(bus.link, 'killed'));
    await expect(restore(file, target)).rejects.toThrow('MONGODB_URL: there is data there already');
    expect(await dumpMongo(owner.environment.MONGODB_URL)).toEqual(before);

    const { NATS_URL } = owner.environment;
    await expect(backUp(join(folder, 'partial'), { ...owner, environment: { NATS_URL } })).rejects.toThrow(
      'ledger is in MongoDB',
    );
    expect(readdirSync(folder).filter((name) => name.includes('partial'))).toEqual([]);
  },
);

test('a folder keeps its newest backups, and files that are not its own', async () => {
  const kept = join(folder, 'kept');
  mkdirSync(kept);
  const [oldest, old] = ['2020', '2021'].map((year) => `turnario-${year}0101T000000000Z.backup`);
  for (const name of [oldest, `${oldest}.7.partial`, old, 'notes.backup'])
    writeFileSync(join(kept, name), '');
  await expect(backUp(kept, { ...(await newInstall()), keep: 1 })).rejects.toThrow('no data there');
  const { file } = await backUp(kept, { ...source, keep: 2 });
  expect(readdirSync(kept).sort()).toEqual(['notes.backup', old, basename(file)]);
});

test('a bad target or place is refused', async () => {
  const fresh = join(folder, 'fresh');
  await expect(backUp(whole, source)).rejects.toThrow('already exists');
  await expect(backUp(join(fresh, 'file'), source)).rejects.toThrow('cannot be written (ENOENT)');
  await expect(backUp(fresh, { ...source, keep: 2 })).rejects.toThrow('--keep: ');
  await expect(backUp(fresh, { ...source, data: folder })).rejects.toThrow('--data: NATS_URL is set too');
  await expect(backUp(fresh, { ...source, environment: {}, data: fresh })).rejects.toThrow('no data there');
  await expect(backUp(fresh, { ...source, signal: AbortSignal.abort() })).rejects.toThrow('Interrupted');
  expect(readdirSync(folder).filter((name) => name.includes('fresh'))).toEqual([]);
});

import { randomBytes } from 'node:crypto';
import { startService } from '@turnario/platform';
import { MongoClient } from 'mongodb';
import * as z from 'zod';
import { hasMongo, startMongo } from '../../../../test/support/mongo.ts';
import { eventually, startNats } from '../../../../test/support/nats.ts';
import { openStore, STORE_SETTINGS } from './index.ts';

const withMongo = hasMongo ? describe : describe.skip;
const holder = { name: 'store', settings: z.object(STORE_SETTINGS), start: openStore };

/** A bus of its own, on which replicas of the store can be opened. */
async function install() {
  const nats = await startNats();
  const running = [];
  return {
    async open(MONGODB_URL?) {
      const replica = await startService(holder, { NATS_URL: nats.url, LOG_LEVEL: 'silent', MONGODB_URL });
      running.push(replica);
      return replica.handle;
    },
    async stop() {
      await Promise.all(running.map((one) => one.stop()));
      await nats.stop();
    },
  };
}

let mongo, client;
beforeAll(async () => {
  if (!hasMongo) return;
  mongo = await startMongo();
  client = new MongoClient(mongo.url);
});
afterAll(async () => {
  await client?.close();
  await mongo?.stop();
});

function contract(url) {
  let site, one, other;
  beforeAll(async () => {
    site = await install();
    [one, other] = await Promise.all([site.open(url()), site.open(url())]);
  });
  afterAll(() => site?.stop());

  test('of many inserts of one id from two replicas, exactly one wins', async () => {
    for (const id of ['1', '2', '3']) {
      const writers = [one, other, one, other, one, other];
      const won = await Promise.all(writers.map((store, writer) => store.insert('races', id, { writer })));
      expect(won.filter(Boolean)).toHaveLength(1);
      expect(await other.get('races', id)).toEqual({ writer: won.indexOf(true) });
    }
  });

  test('a document is seen at once, in its own collection only, and never replaced', async () => {
    expect(await other.get('commits', 'a')).toBeUndefined();
    expect(await one.insert('commits', 'a', { hours: 7.5 })).toBe(true);
    expect(await other.insert('commits', 'a', { hours: 0 })).toBe(false);
    expect(await other.get('commits', 'a')).toEqual({ hours: 7.5 });
    expect(await other.get('receipts', 'a')).toBeUndefined();
    expect(await other.isReady()).toBe(true);
  });

  test('ids and values stay text', async () => {
    const ids = ['', '*', '>', 'a.b', 'a b', 'A B', '$ne', '__proto__', '\0', '\\u0000', '\ud800', '\ufffd'];
    ids.push('è'.repeat(5000));
    const documentFor = (id) => ({ id, [id]: { $set: { 'a.b': [[null]] } } });
    for (const id of ids) expect(await one.insert('texts', id, documentFor(id))).toBe(true);
    for (const id of ids)
      expect(JSON.stringify(await other.get('texts', id))).toBe(JSON.stringify(documentFor(id)));
  });

  test('a document may be larger than a message', async () => {
    const text = randomBytes(1_200_000).toString('base64');
    await one.insert('commits', 'large', { text });
    expect((await other.get('commits', 'large')).text === text).toBe(true);
  });

  test('blobs put at once under one id never mix, and the first stays', async () => {
    const [a, b] = [randomBytes(1_100_000), randomBytes(1_100_000)];
    await Promise.all([one.putBlob('raced', a), other.putBlob('raced', b), other.putBlob('raced', a)]);
    const kept = await one.getBlob('raced');
    expect(a.equals(kept) || b.equals(kept)).toBe(true);
    await one.putBlob('raced', Buffer.from('late'));
    expect(kept.equals(await other.getBlob('raced'))).toBe(true);
  });

  test.each([0, 1000, 17 * 2 ** 20])('a blob of %d bytes comes back whole', async (size) => {
    const bytes = randomBytes(size);
    expect(await other.getBlob(`blob ${size}`)).toBeUndefined();
    await one.putBlob(`blob ${size}`, bytes);
    expect(bytes.equals(await other.getBlob(`blob ${size}`))).toBe(true);
  });

  test("copies for HR are apart from the ledger's own documents", async () => {
    await one.project('entries', []);
    await one.project('entries', [{ _id: 'copy', clinic: 'c' }]);
    expect(await one.get('entries', 'copy')).toBeUndefined();
  });

  test('a replica that starts later finds everything', async () => {
    await one.insert('commits', 'kept', { position: 1 });
    expect(await (await site.open(url())).get('commits', 'kept')).toEqual({ position: 1 });
  });
}

describe('the embedded store', () => contract(() => undefined));
withMongo('the MongoDB store', () => contract(() => `${mongo.url}contract`));

describe('settings', () => {
  test.each(['postgres://me:hunter2@127.0.0.1', 'mongodb://me:hunter2@'])(
    '%s is refused without its password',
    async (url) => {
      const site = await install();
      const error = await site.open(url).catch((thrown) => thrown);
      await site.stop();
      expect(error).toMatchObject({ name: 'SettingsError', message: expect.stringMatching(/^MONGODB_URL/) });
      expect(error.message).not.toContain('hunter2');
    },
  );
});

withMongo('on MongoDB', () => {
  let site;
  beforeEach(async () => void (site = await install()));
  afterEach(() => site.stop());

  test('HR can query indexed copies, each there once', async () => {
    const store = await site.open(mongo.url);
    const entry = (_id, employee) => ({ _id, clinic: 'c', employee, month: '2027-03', reason: undefined });
    await store.project('entries', [entry('1', '$ne')]);
    // A second replica finds the indexes there already.
    await (await site.open(mongo.url)).project('entries', [entry('1', '$ne'), entry('2', 'anna')]);
    const entries = client.db('turnario').collection('entries');
    expect(await entries.countDocuments()).toBe(2);
    expect(await entries.find({ clinic: 'c', employee: '$ne' }).toArray()).toEqual([entry('1', '$ne')]);
    expect((await entries.indexes()).map(({ name }) => name)).toContain('clinic_1_employee_1_month_1');
    await expect(store.project('entries', [{ _id: '3', $set: 1 }])).rejects.toThrow('field names');
  });

  test('an embedded ledger moves only to a copy of itself, and not back', async () => {
    const url = `${mongo.url}moved`;
    const embedded = await site.open();
    await embedded.insert('commits', '1', {});
    await expect(site.open(url)).rejects.toThrow(/holds no ledger, and this install's is in the embedded/);

    const json = JSON.stringify(await embedded.get('identity', 'ledger'));
    await client.db('moved').collection('ledger_identity').insertOne({ _id: 'ledger', format: 1, json });
    expect(await (await site.open(url)).isReady()).toBe(true);
    await expect(site.open()).rejects.toThrow(
      "MONGODB_URL: not set, but this install's ledger is in MongoDB",
    );
    await expect(site.open(`${mongo.url}empty`)).rejects.toThrow(/in another database/);
  });

  test('the choice is free until the first write, which binds replicas already running', async () => {
    const [embedded, store] = [await site.open(), await site.open(`${mongo.url}chosen`)];
    await store.insert('commits', '1', {});
    await expect(embedded.insert('commits', '1', {})).rejects.toMatchObject({ code: 'unavailable' });
    expect(await embedded.isReady()).toBe(false);
  });

  test('a database that goes silent is an outage too', async () => {
    const store = await site.open(`${mongo.url}silent`);
    await store.insert('commits', '1', {});
    mongo.signal('SIGSTOP');
    // A signal takes a moment to stop every thread.
    let answer = true;
    for (let id = 2; answer === true; id++)
      answer = await store.insert('commits', `${id}`, {}).catch((error) => error);
    mongo.signal('SIGCONT');
    expect(answer).toMatchObject({ name: 'Refused', code: 'unavailable' });
  });

  test('an outage is refused as unavailable, and ends when the database is back', async () => {
    const url = `${mongo.url}outage`;
    const store = await site.open(url);
    await store.insert('commits', '1', { position: 1 });
    await mongo.kill();
    const unavailable = (call) =>
      expect(call).rejects.toMatchObject({ name: 'Refused', code: 'unavailable' });
    const [startedMeanwhile, isReady] = await Promise.all([
      site.open(url),
      store.isReady(),
      unavailable(store.insert('commits', '2', {})),
      unavailable(store.getBlob('1')),
      unavailable(store.project('versions', [{ _id: '1' }])),
    ]);
    expect(isReady).toBe(false);

    await mongo.revive();
    for (const replica of [store, startedMeanwhile])
      expect(await eventually(() => replica.get('commits', '1'))).toEqual({ position: 1 });
    expect(await store.insert('commits', '2', {})).toBe(true);
  });
});

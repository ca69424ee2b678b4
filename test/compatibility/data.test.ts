import { join } from 'node:path';
import { callSubject, decode, encode, SIGNALS, tokenOf, TOPICS } from '@turnario/platform';
import { workspace } from '../../packages/cli/src/testing/command.ts';
import { SERVICES } from '../../packages/platform/src/messages/generated.ts';
import { restore } from '../../packages/serve/src/backup/restore.ts';
import { hasMongo, startMongo } from '../support/mongo.ts';
import { FINDS_NATS, startServe } from '../support/serve.ts';
import { DATA_SETS } from './data-sets.ts';
import { plain } from './overhear.js';
import { readLines } from './stored.js';

const here = workspace();
afterAll(() => here.remove());

describe.each(DATA_SETS)('$name', (set) => {
  async function expectOpened(data: string, MONGODB_URL?: string) {
    const system = await startServe(here, `--data ${data}`, { ...set.clock, MONGODB_URL });
    try {
      await set.expectSameAnswers(system);
      await set.expectWorkFinished(system);
    } finally {
      await system.stop();
    }
  }

  test('its data folder gives the same answers, and its queued job is finished', async () => {
    await set.unpack(here.path(set.name));
    await expectOpened(set.name);
  });

  (hasMongo ? test : test.skip)('so does its ledger on MongoDB', async () => {
    const mongo = await startMongo();
    const [data, url] = [`${set.name}-mongo`, `${mongo.url}turnario`];
    try {
      await set.unpack(here.path(data), url);
      await expectOpened(data, url);
    } finally {
      await mongo.stop();
    }
  });

  // The oldest set was recorded before there were backups.
  const backup = join(set.folder, 'install.backup');
  if (set !== DATA_SETS[0])
    test('so does its backup, once restored', async () => {
      const data = `${set.name}-restored`;
      await restore(backup, { data: here.path(data), environment: FINDS_NATS, language: 'en' });
      await expectOpened(data);
    });

  test('every message means what it did, and goes where it did', async () => {
    const messages = await readLines(join(set.folder, 'messages.jsonl'));
    expect(messages.length).toBeGreaterThan(50);
    for (const { kind, subject, type, base64, message } of messages) {
      const decoded = decode(type, Buffer.from(base64, 'base64'));
      expect({ [kind]: plain(decoded) }).toMatchObject({ [kind]: message });
      expect(decode(type, encode(type, decoded))).toEqual(decoded);
      if (!subject) continue;
      const [service, method] = kind.split('.');
      const channel = { ...TOPICS, ...SIGNALS }[kind.split(' ')[0]];
      const clinic = (message.job ?? message).clinic;
      expect([subject, type]).toEqual(
        method
          ? [callSubject(service, method), SERVICES[service][method][0]]
          : [`${channel.subject}.${tokenOf(clinic)}`, channel.message],
      );
    }
  });
});

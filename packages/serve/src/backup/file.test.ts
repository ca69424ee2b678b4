import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { writeItems } from './file.ts';
import { checkBackup, restore } from './restore.ts';

const folder = mkdtempSync(join(tmpdir(), 'turnario-backup-'));
afterAll(() => rmSync(folder, { recursive: true }));

const AT = '2026-12-10T09:00:00.000Z';
const where = { data: join(folder, 'data'), environment: {}, language: 'en' };
const event = (position) => ({ kind: 'event', position, subject: 'città', data: 'AA==' });

let made = 0;
async function backupOf(items) {
  const path = join(folder, `${made++}.backup`);
  await writeItems(path, AT, items);
  return readFileSync(path);
}

async function refusalOf(bytes) {
  const path = join(folder, 'tried');
  writeFileSync(path, bytes);
  const { message } = await restore(path, where).then(
    () => new Error('restored'),
    (error) => error,
  );
  expect(existsSync(where.data)).toBe(false);
  return message.replace(`${path}: `, '');
}

const DAMAGED = 'the backup is damaged or cut short.';
const edited = (bytes, edit) => gzipSync(edit(gunzipSync(bytes).toString()));

test('a whole file is counted, however its lines fall across reads', async () => {
  await backupOf(Array.from({ length: 5000 }, (_, nth) => event(nth + 1)));
  const { at, tally } = await checkBackup(join(folder, '0.backup'), where);
  expect([at, tally.clinics, tally.events]).toEqual([AT, 1, 5000]);
});

test('a file cut at any byte, or with any byte of its content changed, is refused before anything is written', async () => {
  const whole = await backupOf([event(1), event(2)]);
  for (let length = 0; length < whole.length; length++)
    expect(await refusalOf(whole.subarray(0, length))).toBe(DAMAGED);
  // The first ten are gzip's heading.
  for (let at = 10; at < whole.length; at++) {
    const changed = Buffer.from(whole);
    changed[at] ^= 0xff;
    expect(await refusalOf(changed)).toMatch(/damaged|not a Turnario backup/);
  }
});

test.each([
  ['changed', (text) => text.replace('"position":2', '"position":3')],
  ['dropped', (text) => text.split('\n').toSpliced(1, 1).join('\n')],
  ['left off the end', (text) => text.split('\n').toSpliced(-2, 1).join('\n')],
  ['added at the end', (text) => `${text}${JSON.stringify(event(3))}\n`],
])('so is one with a line %s, though it unzips', async (_, edit) => {
  expect(await refusalOf(edited(await backupOf([event(1), event(2)]), edit))).toBe(DAMAGED);
});

test("a later release's backup asks for an upgrade", async () => {
  const later = [
    edited(await backupOf([]), (text) => text.replace('"format":1', '"format":2')),
    await backupOf([{ kind: 'entry', bucket: 'intake-novelties', key: 'a', data: '' }]),
    await backupOf([{ kind: 'novelty' }]),
  ];
  for (const bytes of later) expect(await refusalOf(bytes)).toMatch(/later release/);
});

test('another file, a folder and a missing file are each called what they are', async () => {
  for (const bytes of ['clinic: aurora\n', gzipSync('{"clinic":"aurora"}\n')])
    expect(await refusalOf(bytes)).toBe('this is not a Turnario backup.');
  await expect(restore(folder, where)).rejects.toThrow('cannot be read (EISDIR)');
  await expect(restore(join(folder, 'none'), where)).rejects.toThrow('cannot be read (ENOENT)');
});

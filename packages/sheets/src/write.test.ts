import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'yaml';
import { assertWritable, readAssignments, writeAtomically, writeRoster } from './index.ts';

let folder;
beforeEach(() => (folder = fs.mkdtempSync(join(tmpdir(), 'turnario-write-'))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

const roster = {
  formatVersion: 1,
  status: 'feasible',
  objective: 1.5,
  terms: { shortRest: 1.5 },
  bound: undefined,
  assignments: [
    { employee: '007', date: '2027-03-01', shift: 'N', ward: 'null' },
    { employee: 'D\'Amelio, "Niccolò"', date: '2027-03-02', shift: '*', ward: 'a: b' },
  ],
  violations: [],
};

test.each([
  ['roster.json', JSON.parse],
  ['roster.yaml', parse],
  ['roster.YML', (text) => parse(text, { version: '1.1' })],
])('%s reads back the same, with an assignment to a line', async (name, read) => {
  const path = join(folder, name);
  await writeRoster(path, roster, undefined, 'en');
  const text = fs.readFileSync(path, 'utf8');
  expect(read(text)).toEqual(roster);
  expect(text.match(/^.*employee.*date.*shift.*ward.*$/gm)).toHaveLength(2);
  expect(await readAssignments(path, 'en')).toEqual(roster.assignments);
  expect(fs.readdirSync(folder)).toEqual([name]);
});

test.each([
  ['roster.doc', 'unknown kind of file'],
  ['none/roster.json', 'the folder for this file does not exist'],
  ['file/roster.json', 'the folder for this file does not exist'],
  ['folder.json', 'this is a folder'],
])('%s is refused beforehand as it is on writing', async (name, message) => {
  fs.mkdirSync(join(folder, 'folder.json'));
  fs.writeFileSync(join(folder, 'file'), '');
  await expect(assertWritable(join(folder, name), 'en')).rejects.toThrow(message);
  await expect(writeRoster(join(folder, name), roster, undefined, 'en')).rejects.toThrow(message);
});

test('replacing a file keeps its permissions and the link to it', async () => {
  const [file, link] = [join(folder, 'file'), join(folder, 'link')];
  fs.writeFileSync(file, 'old', { mode: 0o600 });
  fs.symlinkSync(file, link);
  await writeAtomically(link, Buffer.from('new'));
  expect(fs.readFileSync(file, 'utf8')).toBe('new');
  expect(fs.statSync(file).mode & 0o777).toBe(0o600);
  expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
});

test('a write that fails leaves the old file and nothing else', async () => {
  const file = join(folder, 'file');
  fs.writeFileSync(file, 'old');
  await expect(writeAtomically(file, undefined)).rejects.toThrow();
  expect(fs.readFileSync(file, 'utf8')).toBe('old');
  expect(fs.readdirSync(folder)).toEqual(['file']);
});

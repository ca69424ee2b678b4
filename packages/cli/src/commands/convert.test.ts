import { readdirSync, readFileSync } from 'node:fs';
import { workspace } from '../testing/command.ts';

const { run, path, remove } = workspace();
afterAll(remove);

test('the template can be planned as it is, and is never overwritten', async () => {
  expect((await run('init --month 2028-02 --lang it')).status).toBe(0);
  const bytes = readFileSync(path('struttura.xlsx'));
  const [again, solved] = await Promise.all([
    run('init struttura.xlsx'),
    run('solve struttura.xlsx --steps 200000 --threads 1 --json'),
  ]);
  expect(again).toMatchObject({ status: 2, stderr: expect.stringContaining('already exists') });
  expect(readFileSync(path('struttura.xlsx')).equals(bytes)).toBe(true);
  expect(solved.status).toBe(0);
  expect(JSON.parse(solved.stdout).assignments.map(({ date }) => date)).toContain('2028-02-29');
});

test('a case goes through every format, and a refusal leaves nothing', async () => {
  for (const line of ['init a.json', 'convert a.json b', 'convert b c.yaml', 'convert c.yaml d.json']) {
    expect((await run(line)).status).toBe(0);
  }
  const [first, last] = ['a.json', 'd.json'].map((name) => JSON.parse(readFileSync(path(name), 'utf8')));
  expect(last).toEqual(first);
  const before = readdirSync(path('.'));
  const refused = [
    'convert a.json b',
    'convert a.json a.json',
    'convert a.json e.csv',
    'init --month 2027-13',
  ];
  expect((await Promise.all(refused.map((line) => run(line)))).map(({ status }) => status)).toEqual([
    2, 2, 2, 2,
  ]);
  expect(readdirSync(path('.'))).toEqual(before);
});

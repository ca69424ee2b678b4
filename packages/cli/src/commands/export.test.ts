import { readFileSync, writeFileSync } from 'node:fs';
import { rosterOf, tinyCase } from '../../../roster/src/testing/tiny-case.ts';
import { workspace } from '../testing/command.ts';

const { run, path, save, remove } = workspace();
afterAll(remove);

const source = tinyCase();
save('case.json', source);
save('roster.json', { assignments: rosterOf(source, { anna: 'M M P', bruno: 'N . . M@B' }) });
writeFileSync(path('february.csv'), 'Febbraio 2027\nNome;22;23;24;25;26;27;28\nanna;M;N;S;/;M;P;N\n');

test('solve writes several files, and check scores the workbook as solve did', async () => {
  const solved = await run(
    'solve case.json --steps 2000 --threads 1 --json --hint february.csv --codes S=SN,/=R --out r.xlsx --out r.hours.csv',
  );
  expect(solved.status).toBe(0);
  expect(readFileSync(path('r.hours.csv'), 'utf8')).toContain('Hours due');
  const checked = await run('check case.json r.xlsx --previous r.xlsx --from 2027-03-03 --json');
  expect(JSON.parse(checked.stdout)).toMatchObject({
    objective: JSON.parse(solved.stdout).objective,
    changes: [],
  });
});

test('--history makes last month’s night count', async () => {
  const { status, stdout } = await run(
    'check case.json roster.json --history february.csv --codes S=SN,/=R --json',
  );
  expect(status).toBe(1);
  expect(JSON.parse(stdout).violations).toContainEqual(
    expect.objectContaining({ rule: 'nightThenMorning', employee: 'anna' }),
  );
});

test('--grid-month dates a grid that names no month', async () => {
  writeFileSync(path('bare.csv'), 'Nome;27;28\nanna;P;N\n');
  const command = 'check case.json roster.json --history bare.csv --json';
  expect((await run(command)).stderr).toContain('--grid-month');
  expect((await run(`${command} --grid-month 2027-02`)).stdout).toContain('nightThenMorning');
});

test('export converts a roster', async () => {
  expect((await run('export case.json roster.json --employee bruno --out bruno.csv')).status).toBe(0);
  expect(readFileSync(path('bruno.csv'), 'utf8').split('\r\n')[1]).toMatch(
    /^bruno,bruno,nurse,A,N,SN,R,M@B,/,
  );
});

test.each([
  ['export case.json roster.json --ward C --out x.csv', '--ward: "C" is not a ward'],
  ['export case.json february.csv --out february.csv', '--out: this file is being read'],
  ['check case.json february.csv --codes S=X', '--codes: "S" cannot stand for "X"'],
  ['check case.json february.csv --codes S', '--codes: found "S"'],
])('%s is refused', async (line, message) => {
  expect(await run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

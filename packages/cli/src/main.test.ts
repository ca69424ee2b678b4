import { existsSync, readFileSync } from 'node:fs';
import { march, nurse, rosterOf, SHIFTS, tinyCase } from '../../roster/src/testing/tiny-case.ts';
import { workspace } from './testing/command.ts';

const { start, run, path, save, remove } = workspace();
afterAll(remove);
const saved = (name) => JSON.parse(readFileSync(path(name), 'utf8'));

const nurses = (count) => Array.from({ length: count }, (_, i) => nurse(`nurse${i}`));
const needing = (min) => SHIFTS.map(({ code }) => ({ ward: 'A', shift: code, roles: ['nurse'], min }));
const week = tinyCase();
const ward = tinyCase({ days: 31, staff: nurses(12), demand: needing(2) });

beforeAll(() => {
  save('week.json', week);
  save('ward.json', ward);
  save('legal.json', { assignments: rosterOf(week, { anna: 'M M P P N . .', bruno: 'P P M@B . M M .' }) });
  save('illegal.json', { assignments: rosterOf(week, { anna: 'N M P P . . .', bruno: 'M M M M M . .' }) });
  save('impossible.json', tinyCase({ days: 2, demand: needing(1) }));
  save('bad.json', tinyCase({ staff: [nurse('anna', { ward: 'Z\u001b[2J' })] }));
});

describe('usage', () => {
  test('--version and --help go to standard output', async () => {
    const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
    expect(await run('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
    const { status, stdout } = await run('solve --help', { LANG: 'it_IT.UTF-8' });
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Uso: turnario solve <caso> \[opzioni\][^]*Esempi:/);
    expect(stdout).not.toMatch(/options|arguments|display/i);
  });

  test.each([
    ['', 'Usage: turnario'],
    ['solv week.json', 'There is no command solv. Did you mean solve?'],
    ['solve week.json --tme 2 --lang it', "L'opzione --tme non esiste. Forse intendevi --time?"],
    ['check week.json', 'The argument <roster> is missing. See turnario check --help.'],
    ['solve week.json --time', 'The option --time <seconds> needs a value.'],
    ['solve week.json ward.json', 'Too many arguments for solve.'],
    ['solve week.json --time soon', '--time: found "soon", expected a number of seconds'],
    ['check week.json legal.json --from 2027-03-02', '--from: it must be given together with --previous.'],
    ['solve week.json --previous legal.json', '--previous: it must be given together with --from.'],
    ['solve week.json --repair', '--repair: it must be given together with --previous.'],
    ['solve week.json --previous legal.json --from 2027-04-02', '--from: "2027-04-02"'],
    ['solve week.json --hint last-month.json', 'last-month.json: '],
    ['solve week.json --hint M-X-R', '--hint: '],
    ['export-model week.json', 'The option --out <file> is required.'],
    ['export-model week.json --out model.txt', 'ends in .pb or .json'],
    ['export-model week.json --out nowhere/model.json', 'nowhere/model.json: ENOENT'],
    ['solve missing.json --json', 'missing.json'],
    ['solve bad.json --json', 'staff[0].ward'],
    ['solve week.json --out nowhere/roster.json', 'nowhere'],
    ['solve week.json --out ./week.json', 'this is the case itself'],
  ])('"%s" exits 2 before any search', async (line, message) => {
    const { status, stdout, stderr } = await run(line);
    expect(stderr).toContain(message);
    expect(stderr).not.toContain('Planning');
    expect(stderr).not.toContain('\u001b');
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  });

  test('an internal error exits 70', async () => {
    const fault = 'data:text/javascript,Intl.ListFormat=undefined';
    const { status, stderr } = await run('check week.json legal.json', { NODE_OPTIONS: `--import=${fault}` });
    expect(status).toBe(70);
    expect(stderr).toContain('Internal error');
  });
});

describe('check', () => {
  test('a legal roster exits 0, and --json carries the whole result', async () => {
    const { status, stdout, stderr } = await run('check week.json legal.json --json');
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    const result = JSON.parse(stdout);
    expect(Object.keys(result).sort()).toEqual(['objective', 'penalties', 'people', 'terms', 'violations']);
    expect(result).toMatchObject({ violations: [], terms: { crossWard: 10 } });
  });

  test('an illegal roster exits 1, with each violation in a sentence', async () => {
    const { violations } = JSON.parse((await run('check week.json illegal.json --json')).stdout);
    const { status, stdout } = await run('check week.json illegal.json');
    expect(status).toBe(1);
    expect(violations.map(({ rule }) => rule)).toContain('nightThenMorning');
    for (const { message } of violations) expect(stdout).toContain(message);
  });

  test('--previous and --from price the changes', async () => {
    save('moved.json', { assignments: rosterOf(week, { anna: 'M M P P P . .', bruno: 'P P M@B . M M .' }) });
    const { stdout } = await run(
      `check week.json moved.json --previous legal.json --from ${march(3)} --json`,
    );
    // One shift removed and one added, at 30 each.
    expect(JSON.parse(stdout)).toMatchObject({ terms: { stability: 60 }, changes: [{ date: march(5) }] });
  });

  test('long output arrives whole, and a reader that leaves early causes no error', async () => {
    save('empty.json', { assignments: [] });
    save('large.json', tinyCase({ days: 31, staff: nurses(200), demand: needing(40) }));
    const { stdout } = await run('check large.json empty.json --json');
    expect(JSON.parse(stdout).violations.filter(({ rule }) => rule === 'coverage')).toHaveLength(31 * 3 * 40);

    const { child, done } = start('check large.json empty.json --json');
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await done).toMatchObject({ status: 1, stderr: '' });
  });
});

describe('solve', () => {
  const repeatable = 'solve ward.json --steps 400000 --seed 5 --threads 2';

  test('--json prints only the roster that --out saves, and check agrees with it', async () => {
    const { status, stdout, stderr } = await run(`${repeatable} --json --out roster.json`);
    expect(status).toBe(0);
    expect(stderr).toContain('legal roster, objective');
    expect(JSON.parse(stdout)).toEqual(saved('roster.json'));
    const checked = await run('check ward.json roster.json --json');
    expect(checked.status).toBe(0);
    expect(JSON.parse(checked.stdout).objective).toBeCloseTo(saved('roster.json').objective, 2);
  });

  test('a seed with --steps prints the same in any time zone, across a change of the clocks', async () => {
    const rome = await run(repeatable, { TZ: 'Europe/Rome' });
    const auckland = await run(repeatable, { TZ: 'Pacific/Auckland' });
    expect(rome.stdout).toContain('N 21:00–07:00');
    expect(auckland.stdout).toBe(rome.stdout);
  });

  test('a proven impossibility exits 3, prints its object, and leaves --out alone', async () => {
    save('kept.json', 'last month');
    const { status, stdout } = await run('solve impossible.json --time 120 --json --out kept.json');
    expect(status).toBe(3);
    expect(JSON.parse(stdout)).toMatchObject({ status: 'infeasible', assignments: [] });
    expect(saved('kept.json')).toBe('last month');
  });

  test('a repair lists its changes, and may be saved over the previous roster', async () => {
    const demand = [{ ward: 'A', shift: 'M', roles: ['nurse'], min: 1, max: 1 }];
    const source = tinyCase({ days: 3, demand, absences: [{ employee: 'anna', from: march(3) }] });
    save('sick.json', source);
    save('march.json', { assignments: rosterOf(source, { anna: 'M . M', bruno: '. M .' }) });
    const repair = `solve sick.json --previous march.json --from ${march(2)} --repair --out march.json`;
    const { status, stdout } = await run(repair);
    expect(status).toBe(0);
    expect(stdout).toContain('bruno · A\n  we 3 March  off → M');
    expect(saved('march.json').assignments).toEqual(
      expect.arrayContaining(rosterOf(source, { anna: 'M . .', bruno: '. M M' })),
    );
    expect((await run(`${repair} --lang it`)).stdout).toContain('Non cambia nulla');
  });

  test('an impossible case points to --relax, which flags the gaps and exits 1', async () => {
    expect(await run('solve impossible.json')).toMatchObject({
      status: 3,
      stdout: expect.stringContaining('--relax'),
    });
    const { status, stdout } = await run('solve impossible.json --relax --steps 100000');
    expect(status).toBe(1);
    expect(stdout.match(/0!/g)).toHaveLength(2);
    expect(stdout).not.toContain('--relax');
  });

  test.each(['legal.json', 'illegal.json', 'M-P-N-SN-R'])('--hint takes %s', async (hint) => {
    const { status, stdout } = await run(`solve week.json --hint ${hint} --steps 20000 --json`);
    expect(status).toBe(0);
    expect(JSON.parse(stdout).violations).toEqual([]);
  });

  test('too little search exits 4', async () => {
    const { status, stdout } = await run(
      'solve ward.json --engine cp-sat --time 0.01 --json --out none.json',
    );
    expect(status).toBe(4);
    expect(JSON.parse(stdout).status).toBe('unknown');
    expect(existsSync(path('none.json'))).toBe(false);
  });

  test.each(['SIGINT', 'SIGTERM'] as const)('%s prints and saves the best roster so far', async (signal) => {
    const { child, done, says } = start(`solve ward.json --time 600 --json --out ${signal}.json`);
    await says('legal roster, objective');
    child.kill(signal);
    const { status, stdout, stderr } = await done;
    expect(status).toBe(0);
    expect(stderr).toContain('Stopping');
    expect(JSON.parse(stdout)).toMatchObject({ status: 'feasible', violations: [] });
    expect(saved(`${signal}.json`)).toEqual(JSON.parse(stdout));
  });
});

test('export-model writes the format that the extension names', async () => {
  expect((await run('export-model week.json --out model.json')).status).toBe(0);
  expect(saved('model.json').variables.length).toBeGreaterThan(0);
  expect((await run('export-model week.json --out model.pb')).status).toBe(0);
  expect(readFileSync(path('model.pb')).length).toBeGreaterThan(0);
  expect(() => saved('model.pb')).toThrow();
});

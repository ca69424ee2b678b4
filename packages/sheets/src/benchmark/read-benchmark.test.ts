import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildModel, checkRoster, dateOf, gridOf, resolveCase, totalsOf } from '@turnario/roster';
import fc from 'fast-check';
import { readCase, readCaseUploads } from '../read.ts';
import { movedTo } from './move.ts';

const SHARED = join(import.meta.dirname, '../../../../../shared/nrp');
const folder = mkdtempSync(join(tmpdir(), 'benchmark-'));
afterAll(() => rmSync(folder, { recursive: true }));

function read(text, name = 'made-up.txt') {
  writeFileSync(join(folder, name), text);
  return readCase(join(folder, name));
}

const upload = (text, name = 'made-up.txt') =>
  readCaseUploads([{ name, bytes: new TextEncoder().encode(text) }], 'en');

const MADE_UP = `# Made up
SECTION_HORIZON
14

SECTION_SHIFTS
R,450,
N,1440,R|SN
SN,601,R
R_,30,

SECTION_STAFF
one,R=14|N=2|SN=0,4000,1201,3,2,3,1
two,R=3|N=14|SN=14|R_=13,9000,-0,14,3,1,0
three,,2880,2880,1,1,2,2

SECTION_DAYS_OFF
one,0,13
two,6

SECTION_SHIFT_ON_REQUESTS
one,0,N,3
two,4,SN,2
two,4,R,1

SECTION_SHIFT_OFF_REQUESTS
three,5,R,7

SECTION_COVER
0,R,1,100,1
1,R,1,100,1
2,R,-0,100,4
0,N,2,30,0
5,SN,0,0,0
13,R_,1,0,9
`;

/** The benchmark's own definition, sharing nothing with the product. A row has a shift's name or '' for each day. */
function scorer(text) {
  const table = {};
  let rows;
  for (const line of text.split(/\r?\n/).filter((line) => /^[^#]/.test(line)))
    if (line.startsWith('SECTION_')) rows = table[line.slice(8)] = [];
    else rows.push(line.split(','));
  const days = Number(table.HORIZON[0][0]);
  const shifts = new Map(
    table.SHIFTS.map(([id, length, next]) => [id, { length: +length, next: next.split('|') }]),
  );

  const broken = (row, [id, caps, mostMinutes, leastMinutes, longest, shortest, shortestOff, weekends]) => {
    const minutes = row.reduce((sum, shift) => sum + (shifts.get(shift)?.length ?? 0), 0);
    const runs = row
      .map((shift) => (shift ? 'w' : '-'))
      .join('')
      .match(/w+|-+/g);
    const isShort = (kind, least) => runs.slice(1, -1).some((run) => run[0] === kind && run.length < least);
    const isOver = ([shift, most]) => row.filter((other) => other === shift).length > most;
    const verdicts = {
      forbiddenSuccessions: row.some((shift, day) => shift && shifts.get(row[day - 1])?.next.includes(shift)),
      lock: table.DAYS_OFF.some(([who, ...off]) => who === id && off.some((day) => row[day])),
      maxConsecutiveDays: runs.some((run) => run[0] === 'w' && run.length > longest),
      maxShifts: caps.split('|').some((cap) => isOver(cap.split('='))),
      maxTotalHours: minutes > mostMinutes,
      maxWeekends: row.filter((shift, day) => day % 7 === 5 && (shift || row[day + 1])).length > weekends,
      minConsecutiveDays: isShort('w', shortest),
      minConsecutiveDaysOff: isShort('-', shortestOff),
      minTotalHours: minutes < leastMinutes,
    };
    return Object.keys(verdicts).flatMap((rule) => (verdicts[rule] ? `${id} ${rule}` : []));
  };

  const score = (grid) => {
    const rowOf = new Map(table.STAFF.map(([id], i) => [id, grid[i]]));
    let objective = 0;
    for (const [id, day, shift, weight] of table.SHIFT_ON_REQUESTS)
      if (rowOf.get(id)[day] !== shift) objective += +weight;
    for (const [id, day, shift, weight] of table.SHIFT_OFF_REQUESTS)
      if (rowOf.get(id)[day] === shift) objective += +weight;
    for (const [day, shift, wanted, under, over] of table.COVER) {
      const excess = grid.filter((row) => row[day] === shift).length - wanted;
      objective += excess > 0 ? excess * over : -excess * under;
    }
    return { objective, broken: table.STAFF.flatMap((person, i) => broken(grid[i], person)).sort() };
  };
  return { days, names: [...shifts.keys()], staff: table.STAFF.length, score };
}

/** Returns the rules that some roster broke. */
async function expectSameScores(text, rosters) {
  const { days, names, staff, score } = scorer(text);
  const instance = resolveCase(await read(text));
  const model = buildModel(instance);
  const stretch = fc.tuple(
    fc.integer({ min: -names.length, max: names.length - 1 }),
    fc.integer({ min: 1, max: 3 }),
  );
  const row = fc
    .array(fc.noBias(stretch), { minLength: days, maxLength: days })
    .map((stretches) => stretches.flatMap(([shift, length]) => Array(length).fill(shift)).slice(0, days));
  const seen = new Set();
  for (const grid of fc.sample(fc.array(row, { minLength: staff, maxLength: staff }), {
    seed: 1,
    numRuns: rosters,
  })) {
    const roster = grid.flatMap((cells, i) =>
      cells.flatMap((shift, day) => {
        const [employee, date] = [instance.staff[i].id, dateOf(instance.horizon.from + day)];
        return shift < 0 ? [] : { employee, date, shift: instance.source.shifts[shift].code, ward: 'ward' };
      }),
    );
    const expected = score(grid.map((cells) => cells.map((shift) => names[shift] ?? '')));
    const { objective, violations } = checkRoster(instance, roster);
    const broken = [...new Set(violations.map(({ employee, rule }) => `${employee} ${rule}`))].sort();
    expect({ objective, broken }).toEqual(expected);
    expect(totalsOf(model, gridOf(model, roster))).toEqual({
      cost: expected.objective,
      breaches: violations.reduce((sum, { amount }) => sum + amount, 0),
    });
    for (const { rule } of violations) seen.add(rule);
  }
  return seen;
}

test("the checker and the model give the benchmark's score, and break the same rules", async () => {
  expect((await expectSameScores(MADE_UP, 150)).size).toBe(9);
});

(existsSync(SHARED) ? test : test.skip)(
  'so they do on the published instances',
  async () => {
    const names = readdirSync(SHARED).filter((name) => name.endsWith('.txt'));
    expect(names).not.toEqual([]);
    for (const name of names) await expectSameScores(readFileSync(join(SHARED, name), 'utf8'), 1);
  },
  60_000,
);

test("the model has nothing but the benchmark's rules", async () => {
  const { rows, spreads } = buildModel(resolveCase(await read(MADE_UP)));
  const rulesOf = ({ tallies }) => tallies.map(({ bounds }) => bounds.map(({ rule }) => rule).join());
  expect(rows.map(rulesOf)).toEqual([
    ['maxWeekends', 'minTotalHours,maxTotalHours', 'maxShifts'],
    ['maxWeekends', 'maxTotalHours', 'maxShifts', 'maxShifts'],
    ['minTotalHours,maxTotalHours'],
  ]);
  expect(rows[2].patterns.map(({ rule }) => rule)).toEqual([
    'maxConsecutiveDays',
    'minConsecutiveDaysOff',
    'forbiddenSuccessions',
  ]);
  expect(spreads).toEqual([]);
});

test.each([
  [14, '2027-04-05'],
  [28, '2027-05-03'],
  [84, '2027-05-03'],
])('%i days, to be planned from April, start on %s', async (days, from) => {
  const source = await read(MADE_UP.replace('HORIZON\n14', `HORIZON\n${days}`));
  expect(movedTo(source, '2027-04').horizon.from).toBe(from);
});

test('codes that a roster keeps for days off get another name', async () => {
  expect((await read(MADE_UP)).shifts.map(({ code }) => code)).toEqual(['R__', 'N', 'SN_', 'R_']);
});

test('it is known by its content, whatever its name and line endings', async () => {
  const expected = await read(MADE_UP);
  expect(await read(`\uFEFF${MADE_UP.replaceAll('\n', ' \r\n')}`, 'made-up.yaml')).toEqual(expected);
  await expect(read('SECTIONS of a book')).rejects.toThrow('.json');
});

test.each(['made-up.txt', 'made-up.ros'])(
  '%s is uploaded as it is read, and said to be empty if it is',
  async (name) => {
    expect(await upload(MADE_UP, name)).toEqual(await read(MADE_UP));
    for (const open of [read, upload]) {
      await expect(open(MADE_UP.replace('two,6', 'six,6'), name)).rejects.toThrow(`${name}:18: "six"`);
      for (const text of ['', '\uFEFF \r\n'])
        await expect(open(text, name)).rejects.toThrow(`${name}: the file is empty`);
    }
  },
);

test.each([
  ['SN,601,R', 'SN,601,X', ':8: "X" is not in SECTION_SHIFTS'],
  ['SN,601,R', 'N,601,R', ':8: "N" is already given on line 7'],
  ['SN,601,R', 'SN,1441,R', ':8: Length is "1441"; expected a whole number from 1 to 1440'],
  ['N=2|', 'N|', ':12: "N" is not a cap'],
  ['2880,2880,', '2880,', ':14: the line has 7 fields; expected ID, MaxShifts'],
  ['two,6', 'two,6,14', ':18: Day is "14"; expected a whole number from 0 to 13'],
  ['three,5', 'four,5', ':26: "four" is not in SECTION_STAFF'],
  ['1,R,1,100', '0,R,1,100', ':30: 0, "R" is already given on line 29'],
  ['1,R,1,100', '1,R,-1,100', ':30: Requirement is "-1"'],
  ['SECTION_COVER', 'SECTION_CAVER', ':28: "SECTION_CAVER" is not a section'],
  [/SECTION_COVER.*/s, '', ': SECTION_COVER is missing or empty'],
  [/three/g, 'th\u0007ree', ':14: staff[2].id'],
])('%s as %j is refused at its line', async (good, bad, message) => {
  await expect(read(MADE_UP.replace(good, bad))).rejects.toThrow(`made-up.txt${message}`);
});

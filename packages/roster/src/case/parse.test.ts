import { existsSync, readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { InputError, MAX_PRINTED_PROBLEMS } from '../input-error.ts';
import { resolveCase } from '../instance/resolve.ts';
import { parseAssignments, parseCase, SIZE_LIMITS } from './index.ts';

const line = { ward: 'east', shift: 'M', roles: ['nurse'], min: 1 };
const sound = () => ({
  clinic: 'test',
  horizon: { from: '2027-03-01', to: '2027-03-31' },
  shifts: [
    { code: 'M', start: '07:00', end: '14:00', breakMinutes: 30 },
    { code: 'N', start: '21:00', end: '07:00', wards: ['east'] },
  ],
  roles: [{ id: 'nurse', shifts: ['M', 'N'], pools: [['east', 'west']] }, { id: 'oss' }],
  wards: [{ id: 'east' }, { id: 'west', shifts: { M: { start: '08:00' } } }],
  staff: [
    { id: 'anna', role: 'nurse', ward: 'east', rules: { weeklyHours: 30 } },
    { id: 'bruno', role: 'oss', ward: 'west', from: '2027-03-05' },
  ],
  demand: [{ ...line }],
  absences: [{ employee: 'anna', from: '2027-03-10' }],
  locks: [{ employee: 'anna', date: '2027-03-02', kind: 'must' }],
  preferences: [{ employee: 'anna', date: '2027-03-03', kind: 'want' }],
  history: [{ employee: 'anna', date: '2027-02-28', state: 'N' }],
});

/** The sound case with values set at dotted paths. */
function changed(changes) {
  const input = sound();
  for (const [path, value] of Object.entries(changes)) {
    const steps = path.split('.');
    steps.slice(0, -1).reduce((holder, step) => holder[step], input)[steps.at(-1)] = value;
  }
  return input;
}

function refusal(input, language = 'en', parse = parseCase) {
  try {
    parse(input, language);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The input was accepted.');
}
const places = (input) => refusal(input).problems.map(({ place }) => place);

describe('one mistake is one problem', () => {
  test.each([
    [{ 'staff.0.ward': 'eats' }, 'staff[0].ward: unknown ward "eats"; did you mean "east"?'],
    [{ 'staff.0.role': 'cook' }, 'staff[0].role: unknown role "cook"; expected one of "nurse", "oss"'],
    [{ 'shifts.1.wards.0': 'x' }, 'shifts[1].wards[0]: unknown ward "x"'],
    [{ 'roles.0.shifts.0': 'm' }, 'roles[0].shifts[0]: unknown shift "m"; did you mean "M"?'],
    [{ 'roles.0.pools.0.1': 'x' }, 'roles[0].pools[0][1]: unknown ward "x"'],
    [{ 'wards.1.shifts.X': {} }, 'wards[1].shifts.X: unknown shift "X"'],
    [{ 'demand.0.ward': 'constructor' }, 'demand[0].ward: unknown ward "constructor"'],
    [{ 'demand.0.shift': 'X' }, 'demand[0].shift: unknown shift "X"'],
    [{ 'demand.0.roles': ['x'] }, 'demand[0].roles[0]: unknown role "x"'],
    [{ 'absences.0.employee': 'ana' }, 'absences[0].employee: unknown employee "ana"; did you mean "anna"?'],
    [{ 'locks.0.employee': 'x' }, 'locks[0].employee: unknown employee "x"'],
    [{ 'locks.0.shift': 'R' }, 'locks[0].shift: unknown shift "R"'],
    [{ 'preferences.0.ward': 'x' }, 'preferences[0].ward: unknown ward "x"'],
    [{ 'history.0.employee': 'x' }, 'history[0].employee: unknown employee "x"'],
    [{ 'history.0.ward': 'x' }, 'history[0].ward: unknown ward "x"'],
    [{ 'history.0.state': 'Sn' }, 'history[0].state: unknown shift or state "Sn"; did you mean "SN"?'],
    [
      { 'staff.0.rules.weklyHours': 3 },
      'rules.weklyHours: unknown field "weklyHours"; did you mean "weeklyHours"?',
    ],
    [
      { weights: { shortrest: 1 } },
      'weights.shortrest: unknown field "shortrest"; did you mean "shortRest"?',
    ],
    [{ staff: undefined, staf: [] }, 'staf: unknown field "staf"; did you mean "staff"?'],
    [
      { 'demand.1': { ...line, dayz: ['mon'] } },
      'demand[1].dayz: unknown field "dayz"; did you mean "days"?',
    ],
    [{ 'staff.0.role': undefined }, 'staff[0].role: missing, expected an id'],
    [{ 'staff.0.id': 7 }, /staff\[0\].id: found 7, expected an id.*put it in quotes/],
    [{ 'staff.1.id': 'a\u001b[2J\u009b' }, 'staff[1].id: found "a\\u001b[2J\\u009b", expected an id'],
    [{ 'staff.1.id': 'anna' }, 'staff[1].id: duplicate "anna", already at staff[0]'],
    [{ 'wards.2': { id: 'east' } }, 'wards[2].id: duplicate "east"'],
    [{ 'roles.2': { id: 'oss' } }, 'roles[2].id: duplicate "oss"'],
    [{ 'shifts.2': { code: 'N', start: '20:00', end: '06:00' } }, 'shifts[2].code: duplicate "N"'],
    [{ 'shifts.2': { code: 'SN', start: '20:00', end: '06:00' } }, 'shifts[2].code: "SN" cannot be'],
    [{ 'horizon.to': '2027-02-28' }, 'horizon.to: ends on 2027-02-28, before it starts on 2027-03-01'],
    [{ 'staff.1.to': '2027-03-04' }, 'staff[1].to: ends on 2027-03-04'],
    [{ 'absences.0.to': '2027-03-09' }, 'absences[0].to: ends on 2027-03-09'],
    [{ 'locks.0.date': '2027-02-29' }, 'locks[0].date: found "2027-02-29", expected a date that exists'],
    [{ 'staff.1.to': '2201-01-01' }, 'staff[1].to: found "2201-01-01", expected a date'],
    [{ 'shifts.0.end': '24:00' }, 'shifts[0].end: found "24:00", expected a time as HH:MM'],
    [{ timezone: 'Europe/Roma' }, /timezone: found "Europe\/Roma".*did you mean "Europe\/Rome"/],
    [{ timezone: '+01:00' }, 'timezone: found "+01:00", expected an IANA time zone'],
    [{ patronDay: '04-31' }, 'patronDay: found "04-31", expected a day of the year'],
    [{ 'shifts.1.breakMinutes': 600 }, 'shifts[1].breakMinutes: a break of 600 minutes'],
    [
      { 'wards.1.shifts.M.end': '08:30' },
      'wards[1].shifts.M: a break of 30 minutes leaves nothing of a shift of 30',
    ],
    [{ 'demand.0.max': 0 }, "demand[0].max: found 0, expected at least the line's min, 1"],
    [{ 'demand.0.min': 1.5 }, 'demand[0].min: found 1.5, expected a whole number from 0 to 100,000'],
    [{ 'demand.0.min': '2' }, /demand\[0\].min: found "2".*without quotes/],
    [{ 'demand.0.roles': [] }, 'demand[0].roles: found an empty list, expected a list of at least one item'],
    [{ 'demand.0.days': ['monday'] }, /demand\[0\].days\[0\]: found "monday".*did you mean "mon"/],
    [{ 'demand.1': { ...line, roles: ['nurse', 'nurse'] } }, /demand\[1\]: ties with demand\[0\].*every day/],
    [{ 'demand.0.days': ['sat', 'sun'], 'demand.1': { ...line, days: ['sun'] } }, /ties with.* on sun/],
    [
      { 'demand.0.dates': ['2027-03-04'], 'demand.1': { ...line, dates: ['2027-03-04'] } },
      /ties.*2027-03-04/,
    ],
    [{ 'absences.0.start': '09:00' }, 'absences[0].end: missing: an absence for part of the day needs both'],
    [{ 'absences.0.start': '9', 'absences.0.end': '12:00' }, 'absences[0].start: found "9"'],
    [{ 'history.0.date': '2027-03-31' }, 'history[0].date: 2027-03-31 is inside the horizon'],
    [{ 'history.1': { employee: 'anna', date: '2027-02-28', state: 'R' } }, 'history[1]: "anna" already has'],
    [{ relax: ['coverage', 'coverage'] }, 'relax[1]: duplicate "coverage"'],
    [{ relax: ['frozen'] }, 'relax[0]: the rule "frozen" can never give way'],
    [{ relax: ['oneShiftPerDay'] }, 'can never give way'],
    [{ 'staff.0.fte': 50 }, 'staff[0].fte: found 50, expected a number from 0.01 to 2'],
    [{ 'staff.0.balanceHours': Infinity }, 'found Infinity, expected a number from -100,000 to 100,000'],
    [{ wards: 'east' }, 'wards: found "east", expected a list'],
    [{ formatVersion: 2, novelty: true }, 'formatVersion: format version 2 is later'],
  ])('%j', (changes, expected) => {
    const { message, problems } = refusal(changed(changes));
    expect(message).toMatch(expected);
    expect(problems).toHaveLength(1);
    expect(refusal(changed(changes), 'it').message).not.toBe(message);
  });
});

test.each([
  { 'wards.1.shifts.M.enabled': false, 'demand.0.ward': 'west' },
  { 'demand.0.skill': 'nobody has it' },
  { 'demand.1': { ...line, days: ['mon', 'mon'] }, 'demand.2': { ...line, days: ['holiday'] } },
  { 'demand.1': { ...line, skill: 'als' }, 'demand.2': { ...line, roles: ['nurse', 'oss'] } },
  { 'locks.0.date': '2030-01-01', 'preferences.0.employee': 'bruno', 'absences.0.from': '2020-01-01' },
  { 'locks.1': { employee: 'anna', date: '2027-03-02', kind: 'forbid' } },
  { 'absences.1': { employee: 'anna', from: '2027-03-10' } },
  { 'history.0.date': '2027-04-01' },
  { $schema: 'case.schema.json', formatVersion: 1, patronDay: '02-29', timezone: 'America/New_York' },
  { 'horizon.to': '2027-03-01', 'shifts.1.breakMinutes': 599 },
])('accepts %j', (changes) => {
  expect(parseCase(changed(changes))).toEqual(changed(changes));
});

test('faults of shape and of reference come together, in reading order, and the input is untouched', () => {
  const changes = {
    'locks.0.kind': 1,
    'staff.1': null,
    'staff.0.fte': 'x',
    'staff.0.ward': 'x',
    'horizon.to': '2027-01-01',
  };
  const input = changed(changes);
  expect(places(input)).toEqual(['horizon.to', 'staff[0].fte', 'staff[0].ward', 'staff[1]', 'locks[0].kind']);
  expect(input).toEqual(changed(changes));
});

test('speaks Italian', () => {
  expect(refusal(changed({ 'staff.0.ward': 'est' }), 'it').message).toMatch(
    'staff[0].ward: reparto sconosciuto "est"; forse intendevi "east"?',
  );
});

test.each([
  { 'absences.0.kind': 'secret'.repeat(500) },
  { 'absences.0.kind': ['secret'] },
  { 'absences.0.knd': 'secret' },
  { 'absences.0.secret': null },
  { 'absences.0': 'anna: secret' },
])("an absence's reason is never repeated (%#)", (changes) => {
  expect(JSON.stringify(refusal(changed(changes)).problems)).not.toContain('secret');
});

test('__proto__ is a shift code like any other', () => {
  const withOverride = (json) =>
    changed({
      'shifts.2': { code: '__proto__', start: '09:00', end: '17:00' },
      'wards.1.shifts': JSON.parse(json),
    });
  const instance = resolveCase(parseCase(withOverride('{"__proto__": {"start": "10:00"}}')));
  expect(instance.post('west', '__proto__').start).toBe(600);
  expect(places(withOverride('{"__proto__": {"start": 10}}'))).toEqual(['wards[1].shifts.__proto__.start']);
});

test('keeps every problem, prints the first and counts the rest', () => {
  const locks = Array.from({ length: 300 }, (_, i) => ({
    employee: `x${i}`,
    date: '2027-03-02',
    kind: 'must',
  }));
  const { problems, message } = refusal(changed({ locks }));
  expect(problems).toHaveLength(300);
  expect(message.split('\n').slice(MAX_PRINTED_PROBLEMS)).toEqual(['… and 250 more problems']);
});

test('finds a fault anywhere in a long table, and gives up on one that is all faults', () => {
  const locks = Array(2500).fill(sound().locks[0]).with(1000, 0).with(2499, 0);
  expect(places(changed({ locks, clinic: locks }))).toEqual(['clinic', 'locks[1000]', 'locks[2499]']);
  expect(refusal(changed({ history: Array(SIZE_LIMITS.history).fill(0) })).message).toMatch(
    /^there are so many problems that checking stopped early.*\nhistory\[0\]: found 0/,
  );
});

describe('size limits', () => {
  test.each([
    [{ staff: Array(SIZE_LIMITS.staff + 1).fill(0) }, 'staff: has 10,001 entries, over the limit of 10,000'],
    [{ 'horizon.to': '2029-03-02', clinic: 0 }, 'horizon: spans 733 days, over the limit of 732'],
    [
      { wards: Array(101).fill(0), shifts: Array(100).fill(0) },
      'wards: 101 wards × 100 shifts is over the limit of 10,000',
    ],
    [
      { 'roles.0.pools.0': Array(10_001).fill(0) },
      'roles[0].pools[0]: has 10,001 entries, over the limit of 10,000',
    ],
  ])('are all that is said of an oversized case (%#)', (changes, message) => {
    expect(refusal(changed(changes)).message).toBe(message);
  });

  test('admit a case that reaches them', () => {
    const input = changed({ 'horizon.to': '2029-03-01' });
    while (input.staff.length < SIZE_LIMITS.staff)
      input.staff.push({ ...input.staff[1], id: `e${input.staff.length}` });
    expect(parseCase(input).staff).toHaveLength(10_000);
  });
});

test('whatever is put anywhere, the case is either refused or can be resolved', () => {
  const pathsIn = (value) =>
    typeof value === 'object'
      ? Object.entries(value).flatMap(([key, child]) => [
          key,
          ...pathsIn(child).map((path) => `${key}.${path}`),
        ])
      : [];
  const junk = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(undefined, NaN, [undefined], '__proto__', 'N'),
  );
  const property = fc.property(fc.constantFrom(...pathsIn(sound())), junk, (path, value) => {
    try {
      resolveCase(parseCase(changed({ [path]: value })));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each([[null], [undefined], [[]], ['text']])('%j is not a case', (input) => {
  expect(refusal(input).message).toMatch(/expected a group of fields/);
});

const shared = new URL('../../../../../shared/cases/', import.meta.url);
(existsSync(shared) ? test : test.skip)('accepts the shared cases', () => {
  const cases = readdirSync(shared, { recursive: true })
    .filter((name) => name.endsWith('.json'))
    .map((name) => JSON.parse(readFileSync(new URL(name, shared), 'utf8')))
    .filter((content) => 'clinic' in content);
  expect(cases.length).toBeGreaterThan(0);
  for (const input of cases) expect(() => parseCase(input)).not.toThrow();
});

describe('parseAssignments', () => {
  const assignment = { employee: 'anna', date: '2027-03-01', shift: 'M', ward: 'east' };

  test('ignores other fields', () => {
    expect(parseAssignments({ status: 7, assignments: [{ ...assignment, note: 'x' }] })).toEqual([
      assignment,
    ]);
  });

  test.each([
    [{}, /^assignments: missing, expected a list$/],
    [
      { assignments: [{ ...assignment, date: '1/3/2027', ward: undefined }] },
      /\[0\].date: found.*\n.*\[0\].ward: missing/,
    ],
    [{ formatVersion: 2, assignments: [] }, /version 2 is later/],
    [{ assignments: Array(SIZE_LIMITS.assignments + 1) }, /over the limit/],
  ])('refuses a faulty roster (%#)', (input, message) => {
    expect(refusal(input, 'en', parseAssignments).message).toMatch(message);
  });
});

import { mkdirSync, mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { InputError } from '@turnario/roster';
import { parse } from 'yaml';
import { MAX_FILE_MEGABYTES, readAssignments, readCase } from './read.ts';

const folder = mkdtempSync(join(tmpdir(), 'turnario-read-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function refusal(path, language = 'en', read = readCase) {
  const error = await read(path, language).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message.replaceAll(folder + sep, '');
}

const YAML = `clinic: test
horizon: { from: 2027-03-01, to: 2027-03-31 }
shifts:
  - { code: N, start: 21:00, end: 07:00 }
roles: [{ id: nurse }]
wards: [{ id: east }]
demand: []
staff:
  - id: anna
    name: Niccolò
    role: nurse
    ward: east
`;
const CASE = parse(YAML);
const JSON_TEXT = JSON.stringify(CASE, null, 2);
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe.each([
  ['a.yaml', YAML],
  ['a.JSON', JSON_TEXT],
])('%s', (name, text) => {
  test.each([
    ['UTF-8', text],
    ['a byte-order mark', `\ufeff${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['UTF-16LE', utf16(`\ufeff${text}`)],
    ['UTF-16BE', utf16(`\ufeff${text}`).swap16()],
    ['unmarked UTF-16LE', utf16(text)],
    ['unmarked UTF-16BE', utf16(text).swap16()],
  ])('reads %s', async (_, content) => {
    expect(await readCase(saved(name, content), 'en')).toEqual(CASE);
  });

  const lineOf = (part) => text.split('\n').findIndex((line) => line.includes(part)) + 1;

  test('refuses a code page, naming the line', async () => {
    const message = await refusal(saved(name, Buffer.from(text, 'latin1')));
    expect(message).toMatch(`${name}:${lineOf('Niccolò')}: this line is not UTF-8`);
  });

  test('places a problem on its line, and a missing field on its entry', async () => {
    const faulty = text.replace(/(ward"?: "?)east/, '$1eats').replace(/"?role"?: .*/, '');
    const entryLine = name === 'a.yaml' ? lineOf('anna') : lineOf('anna') - 1;
    expect((await refusal(saved(name, faulty))).split('\n')).toEqual([
      expect.stringContaining(`${name}:${entryLine}: staff[0].role: missing`),
      `${name}:${lineOf('Niccolò') + 2}: staff[0].ward: unknown ward "eats"; did you mean "east"?`,
    ]);
  });
});

const bomb = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i}, `.repeat(9)}]`).join(
  '\n',
);

test.each([
  ['a.json', '{\n  "a": 1\n  "b": 2\n}', 'a.json:3:3: not valid JSON: expected a comma'],
  ['a.json', '{"a": 1,\n}', 'a.json:2:1: not valid JSON: expected the name of a field'],
  ['a.json', '// note\n{}', 'a.json:1:1: not valid JSON: comments are not allowed'],
  [
    'a.json',
    '{"a": {"b": ":\\"",\n"\\u0062": 2}}',
    'a.json:2:1: duplicate field "b", already given on line 1',
  ],
  ['a.json', '['.repeat(100_000), 'a.json: lists and fields are nested more than 32 deep'],
  ['a.json', ' \n', 'a.json: the file is empty'],
  ['a.json', 'null', 'a.json: found no value, expected a group of fields'],
  ['a.json', Buffer.from([0x50, 0x4b, 3, 4, 0, 0, 0xff]), 'a.json: this is not a text file'],
  ['a.yaml', 'a:\n\tb: 1', 'a.yaml:2:1: not valid YAML: indent with spaces'],
  ['a.yaml', 'a: 1\n---\nb: 1', 'a.yaml:2:1: not valid YAML: expected one document'],
  ['a.yaml', 'a: 1\nb:\u00a02\nc: 3', 'a.yaml:2:1: not valid YAML: this line has a no-break space'],
  ['a.json', '{"a":\u00a01}', 'not valid JSON: this line has a no-break space'],
  ['a.yaml', 'a: !x 1', 'a.yaml:1:4: not valid YAML: unknown tag'],
  ['a.yaml', 'a: { <<: 1 }', 'not valid YAML: only groups of fields can be merged'],
  ['a.yaml', `${YAML}    role: oss`, 'a.yaml:13:5: duplicate field "role", already given on line 11'],
  ['a.yaml', `${YAML}staff:`, 'a.yaml:13:1: duplicate field "staff"'],
  ['a.yaml', `a0: &a0 x\n${bomb}`, 'the aliases (*name) are too many, or repeat too much'],
  ['a.yaml', 'a: &a [*a]', 'a.yaml:1:8: this alias (*name) has no complete anchor'],
  ['a.yaml', '['.repeat(40) + ']'.repeat(40), 'nested more than 32 deep'],
  ['a.yaml', '['.repeat(20_000), 'not valid YAML'],
  [
    'a.txt',
    YAML,
    'a.txt: unknown kind of file, expected a name that ends in one of .json, .yaml, .yml, .xlsx',
  ],
])('refuses a faulty %s (%#)', async (name, content, message) => {
  expect(await refusal(saved(name, content))).toMatch(message);
});

test('says when there is no file, a folder, or too much', async () => {
  mkdirSync(join(folder, 'folder'));
  const huge = saved('huge.yaml', '');
  truncateSync(huge, MAX_FILE_MEGABYTES.yaml * 1e6 + 1);
  expect(await refusal(join(folder, 'none.json'))).toBe('none.json: no such file');
  expect(await refusal(join(folder, 'none.json'), 'it')).toBe('none.json: il file non esiste');
  expect(await refusal(join(folder, 'folder'))).toMatch(/^folder: there is no CSV file here/);
  expect(await refusal(huge)).toBe('huge.yaml: the file is over the limit of 10 MB');
});

test.each(['', '%YAML 1.1\n---\n'])(
  'YAML values mean what their field means, after %j',
  async (directive) => {
    const text = `${directive}clinic: 1e3
horizon: { from: 2027-03-01, to: 2027-03-31 }
shifts: [{ code: 01, start: 14:00, end: 21:00 }]
roles: [{ id: no, shifts: [01] }]
wards: [{ id: 1.10, shifts: { 01: { enabled: yes } } }]
staff:
  - &first { id: 007, role: no, ward: 1.10, fte: 0.5, skills: [true], rules: { canWorkNights: no } }
  - { <<: *first, id: 7 }
demand: []
absences:
  # - { employee: 007, from: 2027-03-02 }
`;
    const employee = {
      role: 'no',
      ward: '1.10',
      fte: 0.5,
      skills: ['true'],
      rules: { canWorkNights: false },
    };
    expect(await readCase(saved('a.yml', text), 'en')).toEqual({
      clinic: '1e3',
      horizon: { from: '2027-03-01', to: '2027-03-31' },
      shifts: [{ code: '01', start: '14:00', end: '21:00' }],
      roles: [{ id: 'no', shifts: ['01'] }],
      wards: [{ id: '1.10', shifts: { '01': { enabled: true } } }],
      staff: [
        { id: '007', ...employee },
        { id: '7', ...employee },
      ],
      demand: [],
    });
  },
);

test.each(['kind: a, secret', 'kind: secret: b', 'kind: "secret\\q"', 'kind: *secret', 'kind: !secret'])(
  "an absence's reason stays out of the message for %s",
  async (kind) => {
    const text = `${YAML}absences:\n  - { employee: anna, from: 2027-03-02, ${kind} }`;
    expect(await refusal(saved('a.yaml', text))).not.toContain('secret');
  },
);

test("places a roster's problems too", async () => {
  const path = saved(
    'roster.json',
    '{"assignments": [\n{"employee": "a", "date": "x", "shift": "M", "ward": "w"}]}',
  );
  expect(await refusal(path, 'en', readAssignments)).toMatch('roster.json:2: assignments[0].date: found "x"');
});

import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { parse } from 'yaml';
import { caseJsonSchema, parseCase } from './index.ts';

const read = (path) => readFileSync(new URL(`../../../../${path}`, import.meta.url), 'utf8');
const validate = new Ajv2020().compile(caseJsonSchema());

test('the committed schema is current (`npm run schema` regenerates it)', () => {
  expect(JSON.parse(read('schema/case.schema.json'))).toEqual(caseJsonSchema());
});

test('every field has a description', () => {
  const fieldsIn = (node) =>
    typeof node === 'object'
      ? [...Object.entries(node.properties ?? {}), ...Object.values(node).flatMap(fieldsIn)]
      : [];
  const fields = fieldsIn(caseJsonSchema());
  expect(fields.map(([name]) => name)).toEqual(expect.arrayContaining(['clinic', 'minRestHours', 'enabled']));
  expect(fields.filter(([, field]) => !field.description)).toEqual([]);
});

test.each(['nursing-home', 'clinic'])('the schema and parseCase accept the example %s', (name) => {
  const example = parse(read(`examples/${name}.yaml`));
  expect(validate(example)).toBe(true);
  expect(parseCase(example)).toEqual(example);
});

test.each([
  { holidays: ['2027-02-29'] },
  { holidays: ['1899-01-01'] },
  { rules: { weeklyHour: 36 } },
  { clinic: '' },
])('the schema refuses %j', (change) => {
  expect(validate({ ...parse(read('examples/nursing-home.yaml')), ...change })).toBe(false);
});

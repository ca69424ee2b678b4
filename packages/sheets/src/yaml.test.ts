import { caseJsonSchema } from '@turnario/roster';
import { parseYaml } from './yaml.ts';

const read = (text) => parseYaml({ path: 'case.yaml', text, language: 'en' }).value;
const root = caseJsonSchema();

/** A YAML text that sets every field of free text, number or yes and no, and what it should be read as. */
function sampleOf(schema) {
  if (schema.$ref) return sampleOf(root.$defs[schema.$ref.split('/').at(-1)]);
  if (schema.enum) return [`${schema.enum[0]}`, schema.enum[0]];
  if (schema.type === 'string') return ['007', '007'];
  if (schema.type === 'boolean') return ['yes', true];
  if (schema.type === 'array') {
    const [text, value] = sampleOf(schema.items);
    return [`[${text}]`, [value]];
  }
  if (schema.type !== 'object') return ['007', 7];
  // A shift may be coded like a number, or like a field.
  const fields = schema.properties ?? { 1: schema.additionalProperties, to: schema.additionalProperties };
  const samples = Object.entries(fields).map(([name, field]) => [name, ...sampleOf(field)]);
  return [
    `{ ${samples.map(([name, text]) => `${name}: ${text}`).join(', ')} }`,
    Object.fromEntries(samples.map(([name, , value]) => [name, value])),
  ];
}

test('every field of a case is read as its schema means it', () => {
  const [text, value] = sampleOf(root);
  expect(value.pairs[0]).toMatchObject({ colleague: '007', mutual: true });
  expect(read(text)).toEqual(value);
});

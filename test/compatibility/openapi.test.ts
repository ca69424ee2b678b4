import { readFileSync } from 'node:fs';
import { openApiOf } from '../../services/intake/src/http/openapi.ts';
import { ROUTES } from '../../services/intake/src/routes.ts';
import { breaksIn } from './openapi-breaks.ts';

const baseline = JSON.parse(readFileSync(new URL('baseline/openapi.json', import.meta.url), 'utf8'));
const copyOf = (document) => JSON.parse(JSON.stringify(document));

test('the API keeps all that the released one promised', () => {
  expect(breaksIn(baseline, copyOf(openApiOf(ROUTES)))).toEqual([]);
});

const [TOKENS, AUDIT] = ['/v1/clinics/{clinic}/tokens', '/v1/clinics/{clinic}/audit'];
const schemaIn = ({ content }) => Object.values(content)[0].schema;

/** The breaks in two real routes after a change to their parts. */
function breaksAfter(change) {
  const before = { ...baseline, paths: { [TOKENS]: baseline.paths[TOKENS], [AUDIT]: baseline.paths[AUDIT] } };
  const after = copyOf(before);
  const [{ get, post }, audit] = [after.paths[TOKENS], after.paths[AUDIT].get];
  change({
    ...after,
    post,
    audit,
    limit: audit.parameters.find(({ name }) => name === 'limit'),
    body: schemaIn(post.requestBody),
    row: schemaIn(get.responses[200]).properties.tokens.items,
    sources: schemaIn(audit.responses[200]).properties.items.items.oneOf,
  });
  return [...new Set(breaksIn(before, after).map((line) => line.split(': ')[1]))];
}

test.each([
  ['route removed', ({ paths }) => delete paths[TOKENS].post],
  ['query limit removed', ({ limit }) => (limit.name = 'most')],
  ['query limit is now required', ({ limit }) => (limit.required = true)],
  ['query limit has a tighter maximum', ({ limit }) => limit.schema.maximum--],
  ['query limit has another default', ({ limit }) => limit.schema.default++],
  ['query lang no longer takes it', ({ components }) => components.parameters.language.schema.enum.pop()],
  [
    'header x is now required',
    ({ post }) => post.parameters.push({ in: 'header', name: 'x', required: true }),
  ],
  ['body is now required', ({ audit }) => (audit.requestBody = { required: true })],
  ['body.label removed', ({ body }) => delete body.properties.label],
  ['body.label is now required', ({ body }) => body.required.push('label')],
  ['body.label no longer takes string', ({ body }) => (body.properties.label = { type: 'number' })],
  ['body.label no longer takes any value', ({ body }) => (body.properties.label.enum = ['a'])],
  ['body.label has a tighter pattern', ({ body }) => (body.properties.label.pattern = '^a')],
  ['body.label has a tighter minLength', ({ body }) => (body.properties.label.minLength = 1)],
  ['body.role no longer takes employee', ({ body }) => body.properties.role.enum.pop()],
  ['201 removed', ({ post }) => delete post.responses[201]],
  ['200.tokens[].label removed', ({ row }) => delete row.properties.label],
  ['200.tokens[].id may now be missing', ({ row }) => row.required.shift()],
  ['200.tokens[].id may now be null', ({ row }) => (row.properties.id.type = ['string', 'null'])],
  ['200.tokens[].role is never employee now', ({ row }) => row.properties.role.enum.pop()],
  ['200.items[].what removed', ({ sources }) => delete sources[1].properties.what],
  ['default.code removed', ({ components }) => delete schemaIn(components.responses.problem).properties.code],
  ['coordinator is shut out', ({ post }) => (post.description = 'Roles: operator.')],
  ['credential changed', ({ post }) => (post.security = [{ signature: [] }])],
])('caught: %s', (cause, change) => {
  expect(breaksAfter(change)).toEqual([cause]);
});

test.each([
  ['a route', ({ paths, post }) => (paths['/v1/new'] = { post })],
  ['an optional parameter', ({ post }) => post.parameters.push({ in: 'query', name: 'x', schema: {} })],
  ['an optional input', ({ body }) => (body.properties.note = { type: 'string' })],
  ['a word that is accepted', ({ body }) => body.properties.role.enum.push('auditor')],
  [
    'a type that is accepted',
    ({ body }) => (body.properties.label = { anyOf: [{ type: 'null' }, body.properties.label] }),
  ],
  ['a wider limit', ({ limit }) => Object.assign(limit.schema, { type: 'number', maximum: 1000 })],
  [
    'a field of an answer',
    ({ row }) => ((row.properties.usedAt = { type: 'string' }), row.required.push('usedAt')),
  ],
  ['a word in an answer', ({ row }) => row.properties.role.enum.push('auditor')],
  ['a kind of item in an answer', ({ sources }) => sources.unshift({ type: 'object' })],
])('allowed: %s more', (_, change) => {
  expect(breaksAfter(change)).toEqual([]);
});

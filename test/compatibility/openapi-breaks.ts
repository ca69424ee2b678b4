import { isDeepStrictEqual } from 'node:util';

/** What a client written for one OpenAPI document would trip over in another, each as a place and a cause. */
export function breaksIn(before, after): string[] {
  const [was, is] = [before, after].map((document) => resolved(document.paths, document));
  return Object.entries(was).flatMap(([path, item]) =>
    Object.entries(item).flatMap(([method, operation]) => {
      const now = is[path]?.[method];
      const breaks = now ? operationBreaks(operation, now) : ['route removed'];
      return breaks.map((cause) => `${method.toUpperCase()} ${path}: ${cause}`);
    }),
  );
}

function resolved(value, document) {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => resolved(item, document));
  if (typeof value.$ref === 'string') {
    const steps = value.$ref.split('/').slice(1);
    return resolved(
      steps.reduce((at, step) => at[step], document),
      document,
    );
  }
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, resolved(inner, document)]));
}

const rolesOf = ({ description = '' }) => /Roles: (.*)\.$/.exec(description)?.[1].split(', ');
const byName = (parameters = []) => new Map(parameters.map((each) => [`${each.in} ${each.name}`, each]));

function operationBreaks(was, is): string[] {
  const breaks = [];
  if (was.operationId !== is.operationId) breaks.push('operationId changed');
  if (is.security?.length > 0 && !isDeepStrictEqual(was.security, is.security))
    breaks.push('credential changed');
  for (const role of rolesOf(was) ?? [])
    if (rolesOf(is)?.includes(role) === false) breaks.push(`${role} is shut out`);

  const [earlier, later] = [byName(was.parameters), byName(is.parameters)];
  for (const [name, { schema }] of earlier)
    breaks.push(
      ...(later.has(name) ? inputBreaks(schema, later.get(name).schema, name) : [`${name} removed`]),
    );
  for (const [name, { required }] of later)
    if (required && !earlier.get(name)?.required) breaks.push(`${name} is now required`);

  if (is.requestBody?.required && !was.requestBody?.required) breaks.push('body is now required');
  breaks.push(...contentBreaks(was.requestBody, is.requestBody, 'body', inputBreaks));

  for (const [status, response] of Object.entries(was.responses)) {
    const now = is.responses[status];
    if (!now) breaks.push(`${status} removed`);
    else breaks.push(...contentBreaks(response, now, status, outputBreaks));
    for (const header of Object.keys(response.headers ?? {}))
      if (now && !now.headers?.[header]) breaks.push(`${status} header ${header} removed`);
  }
  return breaks;
}

const contentBreaks = (was, is, at, compare) =>
  Object.entries(was?.content ?? {}).flatMap(([type, { schema = {} }]) =>
    is?.content?.[type] ? compare(schema, is.content[type].schema ?? {}, at) : `${at} ${type} removed`,
  );

/** A schema as the alternatives that it allows, each of one type. */
function casesOf({ anyOf, oneOf, ...rest }) {
  const alternatives = anyOf ?? oneOf ?? (Array.isArray(rest.type) && rest.type.map((type) => ({ type })));
  return alternatives ? alternatives.flatMap((each) => casesOf({ ...rest, ...each })) : [rest];
}

const valuesOf = (schema) => ('const' in schema ? [schema.const] : schema.enum);
const patternsOf = (schema) => [schema, ...(schema.allOf ?? [])].flatMap(({ pattern }) => pattern ?? []);
const fits = (type, within) => !within || type === within || (type === 'integer' && within === 'number');
const fewest = (lists) => lists.reduce((best, list) => (list.length < best.length ? list : best));
const schemaOf = (additional) => (typeof additional === 'object' ? additional : {});

const LOWER = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'];
const UPPER = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'];

/** All that was accepted must still be. */
function inputBreaks(was, is, at): string[] {
  return casesOf(was).flatMap((old) => {
    const candidates = casesOf(is).filter(({ type }) => fits(old.type, type));
    if (candidates.length === 0) return `${at} no longer takes ${old.type ?? 'any type'}`;
    return fewest(candidates.map((now) => narrowings(old, now, at)));
  });
}

function narrowings(was, is, at): string[] {
  const breaks = [];
  if (valuesOf(is))
    for (const value of valuesOf(was) ?? ['any value'])
      if (!valuesOf(is).includes(value)) breaks.push(`${at} no longer takes ${value}`);
  const tightened = [
    ...LOWER.filter((limit) => is[limit] > (was[limit] ?? -Infinity)),
    ...UPPER.filter((limit) => is[limit] < (was[limit] ?? Infinity)),
    ...['format', 'multipleOf', 'uniqueItems'].filter((key) => is[key] && is[key] !== was[key]),
    // Whether one pattern takes all that another does cannot be told, so any new one counts.
    ...(patternsOf(is).some((pattern) => !patternsOf(was).includes(pattern)) ? ['pattern'] : []),
  ];
  breaks.push(...tightened.map((limit) => `${at} has a tighter ${limit}`));
  if ('default' in was && !isDeepStrictEqual(was.default, is.default))
    breaks.push(`${at} has another default`);

  for (const [name, schema] of Object.entries(was.properties ?? {})) {
    const now = is.properties?.[name];
    breaks.push(...(now ? inputBreaks(schema, now, `${at}.${name}`) : [`${at}.${name} removed`]));
  }
  for (const name of is.required ?? [])
    if (!was.required?.includes(name)) breaks.push(`${at}.${name} is now required`);
  if (was.additionalProperties !== false && is.additionalProperties === false)
    breaks.push(`${at} no longer takes other fields`);
  for (const [key, mark] of Object.entries({
    items: '[]',
    additionalProperties: '.*',
    propertyNames: ' keys',
  }))
    if (typeof is[key] === 'object' && was[key] !== false)
      breaks.push(
        ...inputBreaks(
          { ...(key === 'propertyNames' && { type: 'string' }), ...schemaOf(was[key]) },
          is[key],
          at + mark,
        ),
      );
  return breaks;
}

/** All that was promised must still be. An answer may gain fields, and words in a list of words. */
function outputBreaks(was, is, at): string[] {
  const [earlier, later] = [casesOf(was), casesOf(is)];
  const strangers = later.filter(({ type }) => !earlier.some((old) => fits(type, old.type)));
  if (strangers.length > 0) return strangers.map(({ type }) => `${at} may now be ${type ?? 'anything'}`);
  return earlier.flatMap((old) => {
    const candidates = later.filter(({ type }) => fits(type, old.type));
    return candidates.length > 0 ? fewest(candidates.map((now) => losses(old, now, at))) : [];
  });
}

function losses(was, is, at): string[] {
  const breaks = [];
  for (const value of valuesOf(was) ?? [])
    if (valuesOf(is)?.includes(value) === false) breaks.push(`${at} is never ${value} now`);
  if (was.format && was.format !== is.format) breaks.push(`${at} has another format`);
  for (const [name, schema] of Object.entries(was.properties ?? {})) {
    const now = is.properties?.[name];
    breaks.push(...(now ? outputBreaks(schema, now, `${at}.${name}`) : [`${at}.${name} removed`]));
    if (now && was.required?.includes(name) && !is.required?.includes(name))
      breaks.push(`${at}.${name} may now be missing`);
  }
  for (const [key, mark] of Object.entries({ items: '[]', additionalProperties: '.*' }))
    if (typeof was[key] === 'object') breaks.push(...outputBreaks(was[key], schemaOf(is[key]), at + mark));
  return breaks;
}

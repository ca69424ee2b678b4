import { STATUS_CODES } from 'node:http';
import { LANGUAGES } from '@turnario/roster';
import * as z from 'zod';
import { ADMITTED } from '../access/caller.ts';
import { MAX_KEY_LENGTH } from './exchange.ts';
import { DOCUMENTED, JSON_TYPE } from './input.ts';
import { problemSchema } from './problem.ts';
import { type Route, statusOf } from './route.ts';

type Schema = z.core.JSONSchema.JSONSchema;

const TEXT = { type: 'string' };

function jsonSchemaOf(schema: z.ZodType, io: 'input' | 'output'): Schema {
  const converted = z.toJSONSchema(schema, {
    io,
    unrepresentable: 'any',
    override: ({ zodSchema, jsonSchema }) => {
      const shape = DOCUMENTED.get(zodSchema);
      if (shape) Object.assign(jsonSchema, jsonSchemaOf(shape, io));
      // An answer may gain fields.
      if (io === 'output' && jsonSchema.additionalProperties === false)
        delete jsonSchema.additionalProperties;
      // The format says the same in a word.
      if (jsonSchema.format?.startsWith('date')) {
        delete jsonSchema.pattern;
        delete jsonSchema.allOf;
      }
    },
  });
  delete converted.$schema;
  return converted;
}

function parametersOf({ method, path, params, query, access, revised }: Route): object[] {
  const inPath = params && jsonSchemaOf(params, 'input').properties;
  const { properties = {}, required = [] } = query ? jsonSchemaOf(query, 'input') : {};
  const shared = (name: string): object => ({ $ref: `#/components/parameters/${name}` });
  const isWrite = method !== 'GET';
  return [
    ...[...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: inPath?.[name!] ?? TEXT,
    })),
    ...Object.entries(properties).map(([name, schema]) => ({
      name,
      in: 'query',
      required: required.includes(name),
      schema,
    })),
    ...(access === 'open' ? [] : [shared('language')]),
    ...(access === 'signed' ? [shared('webhookId'), shared('webhookTimestamp')] : []),
    ...(isWrite && access !== 'signed' ? [shared('idempotencyKey')] : []),
    ...(isWrite && revised ? [shared('ifMatch')] : []),
  ];
}

function contentOf(types: string[], schema: z.ZodType | undefined, io: 'input' | 'output'): object {
  return Object.fromEntries(
    types.map((type) => [type, type === JSON_TYPE && schema ? { schema: jsonSchemaOf(schema, io) } : {}]),
  );
}

function operationOf(route: Route): object {
  const { method, path, summary, description, access, body, response, produces = [] } = route;
  const words = path.replace('/v1/clinics/{clinic}', '/clinic').match(/[a-z]+\d*/g) ?? [];
  const named = words.filter((word) => word !== 'v1');
  const status = statusOf(route);
  const types = [...(response ? [JSON_TYPE] : []), ...produces];
  const needsNoHeader = access === 'open' || path.includes('{token}');
  return {
    operationId: method.toLowerCase() + named.map((word) => word[0]!.toUpperCase() + word.slice(1)).join(''),
    tags: [named[0] === 'clinic' ? (named[1] ?? 'clinics') : (named[0] ?? 'page')],
    summary,
    description: [description, access !== 'open' && `Roles: ${ADMITTED[access].join(', ')}.`]
      .filter(Boolean)
      .join('\n\n'),
    security: needsNoHeader ? [] : [{ [access === 'signed' ? 'signature' : 'bearer']: [] }],
    parameters: parametersOf(route),
    requestBody: body && {
      required: DOCUMENTED.has(body) || !body.safeParse(undefined).success,
      content: contentOf([JSON_TYPE], body, 'input'),
    },
    responses: {
      [status]: {
        description: STATUS_CODES[status],
        headers: route.revised && { ETag: { description: "The clinic's revision.", schema: TEXT } },
        content: types.length > 0 ? contentOf(types, response, 'output') : undefined,
      },
      default: { $ref: '#/components/responses/problem' },
    },
  };
}

const header = (name: string, description: string, required = false, schema: object = TEXT): object => ({
  name,
  in: 'header',
  description,
  required,
  schema,
});

export function openApiOf(routes: Route[]): Record<string, unknown> {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) (paths[route.path] ??= {})[route.method.toLowerCase()] = operationOf(route);
  const key = { ...TEXT, minLength: 1, maxLength: MAX_KEY_LENGTH };
  return {
    openapi: '3.1.0',
    info: { title: 'Turnario', version: '1', description: 'Staff rosters for clinics and nursing homes.' },
    paths,
    components: {
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer' },
        signature: {
          type: 'apiKey',
          in: 'header',
          name: 'webhook-signature',
          description: "A Standard Webhooks signature, made with an hr token's secret.",
        },
      },
      parameters: {
        language: {
          name: 'lang',
          in: 'query',
          description: "The language of sentences. By default Accept-Language's, else the clinic's.",
          schema: { ...TEXT, enum: LANGUAGES },
        },
        idempotencyKey: header('Idempotency-Key', 'Makes a retry harmless, at any later time.', false, key),
        ifMatch: header('If-Match', 'The revision last read. If the clinic has moved on, the answer is 412.'),
        webhookId: header('webhook-id', 'The same on every retry.', true, key),
        webhookTimestamp: header('webhook-timestamp', 'When it was signed, in seconds since 1970.', true),
      },
      responses: {
        problem: {
          description: 'Why the request was refused or failed.',
          content: { 'application/problem+json': { schema: jsonSchemaOf(problemSchema, 'output') } },
        },
      },
    },
  };
}

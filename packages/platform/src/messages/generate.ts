import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import protobuf from 'protobufjs';

const SCALARS: Record<string, string> = { string: 'string', bool: 'boolean', bytes: 'Uint8Array' };

/** The TypeScript for every message and service under `protoFolder`, with the descriptor that encodes them. */
export function generateMessages(protoFolder: string): string {
  const root = new protobuf.Root();
  root.resolvePath = (_, target) => join(protoFolder, target);
  const files = readdirSync(join(protoFolder, 'turnario/v1')).sort();
  root.loadSync(files.map((file) => `turnario/v1/${file}`)).resolveAll();
  const declared = (root.lookup('turnario.v1') as protobuf.Namespace).nestedArray;
  const types = declared.filter((item) => item instanceof protobuf.Type);
  const services = declared.filter((item) => item instanceof protobuf.Service);
  const methodsOf = (service: protobuf.Service): object =>
    Object.fromEntries(
      service.methodsArray.map((method) => [method.name, [method.requestType, method.responseType]]),
    );
  return [
    '// Generated from proto/ by `npm run proto`. The comments are there.',
    ...types.map((type) => `export interface ${type.name} {\n${type.fieldsArray.map(fieldLine).join('')}}`),
    `export interface Messages {\n${types.map(({ name }) => `  ${name}: ${name};\n`).join('')}}`,
    `export const SERVICES = ${JSON.stringify(Object.fromEntries(services.map((s) => [s.name, methodsOf(s)])))} as const;`,
    `export const DESCRIPTOR: object = ${JSON.stringify(root.toJSON())};\n`,
  ]
    .join('\n\n')
    .replace('interface Empty {\n}', 'type Empty = Record<string, never>;');
}

function fieldLine(field: protobuf.Field): string {
  const { name, resolvedType, repeated, map, partOf } = field;
  const item =
    resolvedType instanceof protobuf.Enum
      ? Object.keys(resolvedType.values)
          .map((value) => `'${value}'`)
          .join(' | ')
      : (resolvedType?.name ?? SCALARS[field.type] ?? 'number');
  if (map) return `  ${name}: Record<string, ${item}>;\n`;
  if (repeated) return `  ${name}: Array<${item}>;\n`;
  return `  ${name}${partOf || resolvedType instanceof protobuf.Type ? '?' : ''}: ${item};\n`;
}

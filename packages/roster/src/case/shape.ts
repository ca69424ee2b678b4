import * as z from 'zod';
import { remember } from '../collections.ts';
import { type Problem, problemAt, quoted } from '../input-error.ts';
import type { ProblemPhrases } from '../messages/problems.ts';
import { hint, nearest } from './nearest.ts';
import { isFields, MAX_ID_LENGTH, textKinds } from './values.ts';

type Path = Problem['path'];
type Schema = z.core.$ZodType;

export interface ShapeFaults {
  problems: Problem[];
  /** The values that later checks must not rely on. */
  faults: Path[];
}

/** Turns zod's issues into one problem for each faulty value. */
export function shapeFaults(
  root: Schema,
  input: unknown,
  issues: readonly z.core.$ZodIssue[],
  say: ProblemPhrases,
): ShapeFaults {
  const problems: Problem[] = [];
  const faults = new Map<string, Path>();
  const isNewFault = (path: Path): boolean => faults.size < faults.set(JSON.stringify(path), path).size;

  for (const issue of issues) {
    if (issue.code !== 'unrecognized_keys') continue;
    const path = issue.path as Path;
    const fields = fieldsOf(schemaAt(root, path));
    for (const key of issue.keys) {
      const meant = nearest(key, fields);
      // In YAML's braces, the rest of an unquoted reason after a comma becomes a field with no value.
      if (path[0] === 'absences' && valueAt(input, [...path, key]) === null) {
        problems.push(problemAt(path, say.strayText));
        continue;
      }
      problems.push(problemAt([...path, key], say.unknown.field(quoted(key)) + hint(key, fields, say)));
      // A misspelled field is one fault: it is not also missing.
      if (meant !== undefined && valueAt(input, [...path, meant]) === undefined) isNewFault([...path, meant]);
    }
  }
  const expectations = new Map<Schema, string>();
  for (const issue of issues) {
    const path = issue.path as Path;
    if (issue.code === 'unrecognized_keys' || !isNewFault(path)) continue;
    const schema = schemaAt(root, path);
    const value = valueAt(input, path);
    const expected = remember(expectations, schema, () => expectation(schema, say));
    if (value === undefined) problems.push(problemAt(path, say.missing(expected)));
    else if (mayHoldReason(path, value))
      problems.push(problemAt(path, say.wrong(say.found.withheld, expected)));
    else problems.push(problemAt(path, say.wrong(shown(value, say), expected) + advice(schema, value, say)));
  }
  return { problems, faults: [...faults.values()] };
}

/** An absence's reason is health data, also when a whole absence was written as a line of text. */
const mayHoldReason = (path: Path, value: unknown): boolean =>
  path[0] === 'absences' && (path[2] === 'kind' || (path.length < 3 && typeof value === 'string'));

function valueAt(input: unknown, path: Path): unknown {
  let value = input;
  for (const step of path) value = (value as Record<string | number, unknown> | null | undefined)?.[step];
  return value;
}

function schemaAt(root: Schema, path: Path): Schema {
  let schema = root;
  for (const step of path) {
    if (schema instanceof z.ZodObject) schema = schema.shape[step] as Schema;
    else if (schema instanceof z.ZodArray) schema = schema.element;
    else if (schema instanceof z.ZodRecord) schema = schema.valueType;
    while (schema instanceof z.ZodOptional) schema = schema.unwrap();
  }
  return schema;
}

const fieldsOf = (schema: Schema): string[] =>
  schema instanceof z.ZodObject ? Object.keys(schema.shape) : [];

function expectation(schema: Schema, { expected }: ProblemPhrases): string {
  const kind = textKinds.get(schema)?.kind;
  if (kind) return kind === 'id' ? expected.id(MAX_ID_LENGTH) : expected[kind];
  if (schema instanceof z.ZodString) return expected.text(schema.maxLength ?? Infinity);
  if (schema instanceof z.ZodNumber) {
    const range = schema.format === 'safeint' ? expected.integer : expected.number;
    return range(schema.minValue ?? -Infinity, schema.maxValue ?? Infinity);
  }
  if (schema instanceof z.ZodBoolean) return expected.boolean;
  if (schema instanceof z.ZodEnum) return expected.oneOf(schema.options.join(', '));
  if (schema instanceof z.ZodLiteral) {
    const choices = [...schema.values].join(', ');
    return schema.values.size === 1 ? choices : expected.oneOf(choices);
  }
  if (schema instanceof z.ZodArray) return schema.safeParse([]).success ? expected.list : expected.filledList;
  if (schema instanceof z.ZodRecord) return expected.byShift;
  return expected.fields(fieldsOf(schema).join(', '));
}

function shown(value: unknown, { found }: ProblemPhrases): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (Array.isArray(value)) return value.length > 0 ? found.list : found.emptyList;
  return isFields(value) ? found.fields : found.nothing;
}

function advice(schema: Schema, value: unknown, say: ProblemPhrases): string {
  if (typeof value === 'number') return z.safeParse(schema, String(value)).success ? say.addQuotes : '';
  if (typeof value !== 'string' || value.trim() === '') return '';
  if (schema instanceof z.ZodEnum) {
    const meant = nearest(value, schema.options.map(String));
    return meant === undefined ? '' : say.didYouMean(quoted(meant));
  }
  const unquoted = value === 'true' || value === 'false' ? value === 'true' : Number(value);
  return z.safeParse(schema, unquoted).success ? say.dropQuotes : '';
}

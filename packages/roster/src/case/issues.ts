import type * as z from 'zod';
import { isFields } from './values.ts';

/** Each issue costs far more memory than the input that caused it, so checking stops past this many. */
export const MAX_ISSUES = 20_000;
const ROWS_AT_ONCE = 1000;

export const issuesAt = (schema: z.ZodType, value: unknown, path: PropertyKey[]): z.core.$ZodIssue[] =>
  schema.safeParse(value).error?.issues.map((issue) => ({ ...issue, path: [...path, ...issue.path] })) ?? [];

/** Zod's issues with the input. Long tables are checked a slice at a time, so as to stop in time. */
export function issuesIn(schema: z.ZodObject<Record<string, z.ZodType>>, input: unknown): z.core.$ZodIssue[] {
  if (!isFields(input)) return issuesAt(schema, input, []);
  const long = Object.entries(schema.shape).flatMap(([field, table]) => {
    const rows = input[field];
    return Array.isArray(rows) && rows.length > ROWS_AT_ONCE ? [{ field, table, rows }] : [];
  });
  const heads = Object.fromEntries(long.map(({ field, rows }) => [field, rows.slice(0, ROWS_AT_ONCE)]));
  const issues = issuesAt(schema, { ...input, ...heads }, []);
  for (const { field, table, rows } of long) {
    for (let from = ROWS_AT_ONCE; from < rows.length && issues.length <= MAX_ISSUES; from += ROWS_AT_ONCE) {
      for (const issue of issuesAt(table, rows.slice(from, from + ROWS_AT_ONCE), [field])) {
        // A field that should not be a list has been reported with its first slice.
        if (typeof issue.path[1] !== 'number') continue;
        issue.path[1] += from;
        issues.push(issue);
      }
    }
  }
  return issues;
}

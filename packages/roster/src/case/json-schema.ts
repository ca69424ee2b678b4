import * as z from 'zod';
import { rules } from './rules-schema.ts';
import { caseSchema } from './schema.ts';
import { date, id, time } from './values.ts';

/** The shape of a case, for editors and other tools. References and sizes are checked by `parseCase` alone. */
export function caseJsonSchema(): Record<string, unknown> {
  const named = new Map<z.core.$ZodType, string>([
    [id, 'id'],
    [date, 'date'],
    [time, 'time'],
    [rules, 'rules'],
  ]);
  // The descriptions, and a name for each schema that is written once and referred to.
  const metadata = z.registry<z.GlobalMeta>();
  metadata.get = (schema) => (named.has(schema) ? { id: named.get(schema) } : z.globalRegistry.get(schema));
  const schema = z.toJSONSchema(caseSchema, {
    metadata,
    // Zod repeats a date's patterns beside each reference to them.
    override: ({ jsonSchema }) => {
      if (jsonSchema.$ref) delete jsonSchema.allOf;
    },
  });
  return { title: 'Turnario case', ...schema };
}

import type { Problem } from '../input-error.ts';
import type { Draft } from './draft.ts';
import type { Rules } from './schema.ts';
import { isFields } from './values.ts';

/** The `rules` of the case, of a ward, of a role or of an employee. */
export interface Level {
  rules: Draft<Rules>;
  path: Problem['path'];
}

export function levelsOf(input: unknown): Level[] {
  const at = (holder: unknown, ...path: Problem['path']): Level[] =>
    isFields(holder) && isFields(holder.rules) ? [{ rules: holder.rules, path: [...path, 'rules'] }] : [];
  const below = ['wards', 'roles', 'staff'].flatMap((table) => {
    const entries = isFields(input) ? input[table] : undefined;
    return Array.isArray(entries) ? entries.flatMap((entry, i) => at(entry, table, i)) : [];
  });
  return [...at(input), ...below];
}

import { remember } from '../collections.ts';
import { type Problem, quoted } from '../input-error.ts';
import { BY_SHIFT } from '../limits.ts';
import type { ProblemPhrases } from '../messages/problems.ts';
import { OFF_STATES } from '../names.ts';
import { type Draft, each, type Report } from './draft.ts';
import { levelsOf } from './levels.ts';
import { hint } from './nearest.ts';
import type { Case, Lock } from './schema.ts';

/** Each hint compares a name with all the known ones, and nobody reads more than this many. */
const MAX_HINTS = 200;

type Ids = (string | null)[] | undefined;
type Check = (id: string | null | undefined, ...path: Problem['path']) => void;

/** Every id is defined once, and every mention of one names something defined. */
export function checkReferences(draft: Draft<Case>, report: Report, say: ProblemPhrases): void {
  const unique = (table: string, field: string, ids: Ids): Ids => {
    const firstAt = new Map<string, number>();
    each(ids, (id, i) => {
      const first = remember(firstAt, id, () => i);
      if (first !== i) report([table, i, field], say.duplicate(quoted(id), `${table}[${first}]`));
    });
    return ids;
  };
  const idsOf = (table: 'roles' | 'wards' | 'staff'): Ids =>
    unique(
      table,
      'id',
      draft[table]?.map((entry) => entry?.id ?? null),
    );

  const among = (ids: Ids, unknown: (id: string) => string): Check => {
    // While an id is unreadable, any mention might be of that one.
    if (!ids?.every((id) => id !== null)) return () => {};
    const known = new Set(ids);
    const messages = new Map<string, string>();
    return (id, ...path) => {
      if (typeof id !== 'string' || known.has(id)) return;
      const message = (): string =>
        unknown(quoted(id)) + (messages.size < MAX_HINTS ? hint(id, ids, say) : '');
      report(path, remember(messages, id, message));
    };
  };

  const codes = unique(
    'shifts',
    'code',
    draft.shifts?.map((entry) => entry?.code ?? null),
  );
  const shift = among(codes, say.unknown.shift);
  const state = among(codes && [...codes, ...OFF_STATES], say.unknown.state);
  const role = among(idsOf('roles'), say.unknown.role);
  const ward = among(idsOf('wards'), say.unknown.ward);
  const employee = among(idsOf('staff'), say.unknown.employee);

  each(draft.shifts, (entry, i) => each(entry.wards, (id, j) => ward(id, 'shifts', i, 'wards', j)));
  each(draft.roles, (entry, i) => {
    each(entry.shifts, (code, j) => shift(code, 'roles', i, 'shifts', j));
    each(entry.pools, (pool, j) => each(pool, (id, k) => ward(id, 'roles', i, 'pools', j, k)));
  });
  each(draft.wards, (entry, i) => {
    for (const code of Object.keys(entry.shifts ?? {})) shift(code, 'wards', i, 'shifts', code);
  });
  each(draft.staff, (entry, i) => {
    role(entry.role, 'staff', i, 'role');
    ward(entry.ward, 'staff', i, 'ward');
  });
  each(draft.demand, (line, i) => {
    ward(line.ward, 'demand', i, 'ward');
    shift(line.shift, 'demand', i, 'shift');
    each(line.roles, (id, j) => role(id, 'demand', i, 'roles', j));
  });
  for (const { rules, path } of levelsOf(draft))
    for (const name of BY_SHIFT)
      for (const [code, value] of Object.entries<unknown>(rules[name] ?? {})) {
        shift(code, ...path, name, code);
        if (Array.isArray(value)) each<string>(value, (next, j) => shift(next, ...path, name, code, j));
      }
  each(draft.absences, (entry, i) => employee(entry.employee, 'absences', i, 'employee'));
  each(draft.pairs, (pair, i) => {
    employee(pair.employee, 'pairs', i, 'employee');
    employee(pair.colleague, 'pairs', i, 'colleague');
  });
  for (const table of ['locks', 'preferences'] as const) {
    each<Draft<Omit<Lock, 'kind'>>>(draft[table], (entry, i) => {
      employee(entry.employee, table, i, 'employee');
      shift(entry.shift, table, i, 'shift');
      ward(entry.ward, table, i, 'ward');
    });
  }
  for (const [letter, meaning] of Object.entries(draft.codes ?? {})) state(meaning, 'codes', letter);
  each(draft.history, (entry, i) => {
    employee(entry.employee, 'history', i, 'employee');
    state(entry.state, 'history', i, 'state');
    ward(entry.ward, 'history', i, 'ward');
  });
}

import { cellAt } from '../cells/index.ts';
import { valueAt } from './draft.ts';
import type { Row } from './layout.ts';
import { literalIn } from './literals.ts';
import type { Entry, Table } from './tables.ts';

// A ward or a role needs only a name, so a remark typed under their tables would pass for one.

/** For each such table, the lists and fields that refer to it. */
const USES: Partial<Record<Table['key'], string[]>> = {
  roles: ['staff.role', 'demand.roles'],
  wards: [
    'staff.ward',
    'demand.ward',
    'shifts.wards',
    'roles.pools',
    'locks.ward',
    'preferences.ward',
    'history.ward',
  ],
};

const listIn = (source: object, key: string): Entry[] =>
  (valueAt(source, [key]) as Entry[] | undefined) ?? [];

const isBare = ({ id, name = id, ...rest }: Entry): boolean => name === id && Object.keys(rest).length === 0;

/** The positions of the wards or roles that have nothing but a name, and that nothing refers to. */
export function idleEntries(source: object, { key }: Table): number[] {
  const uses = USES[key];
  if (!uses) return [];
  const used = new Set(
    uses.flatMap((use) => {
      const [list = '', field = ''] = use.split('.');
      return listIn(source, list).flatMap((entry) => [entry[field]].flat(2));
    }),
  );
  return listIn(source, key).flatMap((entry, i) =>
    typeof entry.id === 'string' && isBare(entry) && !used.has(entry.id) ? i : [],
  );
}

export const isOneWord = (text: string): boolean => /^[\p{L}\p{N}][\p{L}\p{N}_+-]*$/u.test(text);

/** A colon, a closing mark, a date, or no word at all. */
const PROSE = /:|[.!?]$|\d[/.-]\d+[/.-]\d|^[^\p{L}\p{N}]/u;

/**
 * The rows of the idle entries that are not in quotes. One that stands apart from the table or reads unlike its rows
 * is a remark. Nothing tells whether any other is.
 */
export function strayRows(
  source: object,
  table: Table,
  rows: readonly Row[],
): { row: Row; id: string; isRemark: boolean }[] {
  const idle = idleEntries(source, table);
  if (idle.length === 0) return [];
  const entries = listIn(source, table.key);
  const isListOfNames = entries.every(isBare);
  return idle.flatMap((i) => {
    const row = rows[i]!;
    const texts = table.columns.flatMap((column) => {
      const position = row.positionOf(column);
      return position ? cellAt(row.sheet, ...position).text : [];
    });
    if (texts.some((text) => literalIn(text) !== undefined)) return [];
    const id = String(entries[i]!.id);
    const isApart = i > 0 && row.sheet.rows[row.start[0] - 1]!.length === 0;
    return { row, id, isRemark: isApart || PROSE.test(id) || !(isListOfNames || isOneWord(id)) };
  });
}

import { type Case, type Language, words, WORKBOOK } from '@turnario/roster';
import { csvBytes, isAmbiguousNumber, type Upload } from '../cells/index.ts';
import { Directory } from './directory.ts';
import { valueAt } from './draft.ts';
import type { Kind, WriteScope } from './kinds.ts';
import { literal } from './literals.ts';
import { idleEntries, isOneWord } from './strays.ts';
import { type Column, type Entry, NOTES, SETTING, type Table, TABLES, titleOf, VALUE } from './tables.ts';

/** A table as it is written, whatever the file. */
export interface TablePage {
  table: Table;
  columns: Column[];
  rows: { kind: Kind; value?: string | number }[][];
  isEmpty: boolean;
}

function noteOf(column: Column, scope: WriteScope): string {
  const { language } = scope;
  const [, note] = column.heading(language);
  if (column.usual === undefined || column.usual === Infinity) return note;
  const usual = column.kind.write(column.usual, scope);
  return `${note} ${WORKBOOK[language].usually(typeof usual === 'number' ? words(language).number(usual) : usual)}`;
}

/** By id, the names that lead back to one person alone. */
export function clearNames({ staff }: Case): Map<string, string> {
  const directory = new Directory();
  for (const { id, name } of staff) directory.add(id, name);
  const isClear = (id: string, name: string): boolean => {
    const found = directory.find(name);
    return found.length === 1 && found[0] === id;
  };
  return new Map(staff.flatMap(({ id, name }) => (name && isClear(id, name) ? [[id, name]] : [])));
}

export function pagesOf(source: Case, language: Language, people?: WriteScope['people']): TablePage[] {
  const scope: WriteScope = { language, skills: new Map(), people };
  const cellOf = (entry: object, { path, kind }: Column): TablePage['rows'][number][number] => {
    const value = valueAt(entry, path);
    return { kind, value: value === undefined ? undefined : kind.write(value, scope) };
  };
  return TABLES.map((table) => {
    if (table.isSettings) {
      const rows = table.columns.map((column) => [
        { kind: SETTING.kind, value: column.heading(language)[0] },
        cellOf(source, column),
        { kind: NOTES.kind, value: noteOf(column, scope) },
      ]);
      return {
        table,
        columns: [SETTING, VALUE, NOTES],
        rows,
        isEmpty: rows.every((row) => row[1]!.value === undefined),
      };
    }
    const entries = table.entriesOf?.(source) ?? (valueAt(source, [table.key]) as Entry[] | undefined) ?? [];
    const isUsed = ({ path }: Column): boolean => entries.some((entry) => valueAt(entry, path) !== undefined);
    const columns = [...table.columns.filter((column) => !column.isRare || isUsed(column)), NOTES];
    const rows = entries.map((entry) => columns.map((column) => cellOf(entry, column)));
    for (const i of idleEntries(source, table)) {
      // In quotes, it is not taken for a remark.
      const id = String(entries[i]!.id);
      if (!isOneWord(id)) rows[i]![0]!.value = literal(id);
    }
    return { table, columns, rows, isEmpty: rows.length === 0 };
  });
}

/** Zeros after 1.234 or 7.15 show that they are decimals. */
function numberText(value: number, language: Language): string {
  const plain = language === 'it' ? String(value).replace('.', ',') : String(value);
  return isAmbiguousNumber(plain) ? `${plain}00` : plain;
}

/** A CSV file for each table that is needed or has data, as that language's Excel would save it. */
export function caseCsvFiles(source: Case, language: Language): Promise<Upload[]> {
  const pages = pagesOf(source, language).filter(({ table, isEmpty }) => table.isRequired || !isEmpty);
  return Promise.all(
    pages.map(async ({ table, columns, rows }) => {
      const header = columns.map((column) => column.heading(language)[0]);
      const body = rows.map((cells) =>
        cells.map(({ value }) => (typeof value === 'number' ? numberText(value, language) : value)),
      );
      return {
        name: `${titleOf(table, language).toLowerCase().replaceAll(' ', '-')}.csv`,
        bytes: await csvBytes([header, ...body], language === 'it' ? ';' : ','),
      };
    }),
  );
}

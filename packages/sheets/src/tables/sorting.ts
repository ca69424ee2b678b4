import { type Language, LANGUAGES, type Problem, quoted, WORKBOOK } from '@turnario/roster';
import { folded, isCsvName, placeOf, type Sheet } from '../cells/index.ts';
import { suggestion } from './kinds.ts';
import { headerOf } from './layout.ts';
import { byName, isNotes, type Table, tableNames, TABLES, titleOf } from './tables.ts';

export interface Sorted {
  tables: Map<Table, Sheet>;
  /** History as wards keep it, people by days. */
  grids: Sheet[];
}

const BY_NAME = byName(TABLES, tableNames);
const HISTORY = BY_NAME.get('history')!;
const GUIDES = new Set(
  [
    ...LANGUAGES.map((language) => WORKBOOK[language].guide.name),
    'Read me',
    'Leggimi',
    'Cover',
    'Copertina',
  ].map(folded),
);

/** Saving sheets as CSV gives names such as `clinic - Staff (1).csv`, and people number them. */
function namesOf({ name, file }: Sheet): string[] {
  const bare = name.replace(/^[\d\W_]+|\(\d+\)$/g, '');
  return isCsvName(file) ? [bare, bare.slice(bare.lastIndexOf('-') + 1).trim()] : [bare];
}

/** History may take several sheets, as "History February". */
function tableNamed(name: string): Table | undefined {
  const isHistory = tableNames(HISTORY).some((start) => folded(name).startsWith(folded(start)));
  return isHistory ? HISTORY : BY_NAME.get(folded(name));
}

function isGrid(sheet: Sheet): boolean {
  const { row, found } = headerOf(sheet, HISTORY.columns);
  const fields = [...found].map(({ path }) => path[0]);
  const isWide = (sheet.rows[row]?.filter(({ text }) => text !== '').length ?? 0) > found.size + 3;
  return isWide || !(fields.includes('date') || fields.includes('state')) || found.size < 2;
}

/** Tells which table each sheet is. One that is none of them is a problem, lest its data be lost unseen. */
export function sortSheets(
  sheets: readonly Sheet[],
  origin: string,
  language: Language,
  problems: Problem[],
): Sorted {
  const say = WORKBOOK[language];
  const sorted: Sorted = { tables: new Map(), grids: [] };
  const known = [...TABLES.map((table) => titleOf(table, language)), ...TABLES.flatMap(tableNames)];
  for (const sheet of sheets) {
    const names = namesOf(sheet);
    if (sheet.rows.length === 0 || names.some((name) => isNotes(name) || GUIDES.has(folded(name)))) continue;
    const table = names.map(tableNamed).find(Boolean);
    const first = table && sorted.tables.get(table);
    const report = (message: string): number => problems.push({ path: [], place: placeOf(sheet), message });
    if (table === HISTORY && isGrid(sheet)) sorted.grids.push(sheet);
    else if (first) report(say.sheetTwice(placeOf(first)));
    else if (table) sorted.tables.set(table, sheet);
    else if (!sheet.hidden)
      report(say.unknownSheet(quoted(sheet.name), suggestion(sheet.name, known, language)));
  }
  for (const table of TABLES) {
    if (!table.isRequired || sorted.tables.has(table)) continue;
    problems.push({ path: [], place: origin, message: say.missingSheet(quoted(titleOf(table, language))) });
  }
  return sorted;
}

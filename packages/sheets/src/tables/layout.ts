import { type Language, type Problem, quoted, WORKBOOK } from '@turnario/roster';
import { type Cell, cellAt, cellProblem, columnName, folded, type Sheet } from '../cells/index.ts';
import { suggestion } from './kinds.ts';
import { isBlank, isRemark, isSums, isTotal } from './literals.ts';
import { byName, type Column, columnNames, isNotes, SETTING, type Table, VALUE } from './tables.ts';

export type Position = readonly [row: number, column: number];

/** The cells of one entry: a row of a list, or all the rows of a table of settings. */
export interface Row {
  sheet: Sheet;
  /** Where to point when no single cell is at fault. */
  start: Position;
  positionOf(column: Column): Position | undefined;
}

/** Titles and remarks may stand above the header, but not without end. */
const MAX_ROWS_ABOVE = 30;
const MAX_SUGGESTIONS = 100;

export const addressOf = ([row, column]: Position): string => `${columnName(column)}${row + 1}`;

/** A header may carry a remark in brackets, as "FTE (%)". */
const lookUp = (known: Map<string, Column>, name: string): Column | undefined =>
  known.get(folded(name)) ??
  known.get(folded(name.replace(/\((%|h|ore|hours|min|minuti|minutes|s[iì]\/no|yes\/no)\)/i, '')));

/** The row near the top that names the most columns, and those columns. */
export function headerOf(sheet: Sheet, columns: readonly Column[]): { row: number; found: Set<Column> } {
  const known = byName(columns, columnNames);
  let best = { row: -1, found: new Set<Column>() };
  let seen = 0;
  for (const [row, cells] of sheet.rows.entries()) {
    if (cells.length === 0) continue;
    if (++seen > MAX_ROWS_ABOVE) break;
    const found = new Set(cells.flatMap(({ text }) => lookUp(known, text) ?? []));
    if (found.size > best.found.size) best = { row, found };
  }
  return best;
}

/** Matches names to columns, and reports those that are unknown, repeated or missing. */
function match(
  sheet: Sheet,
  labels: Position[],
  columns: readonly Column[],
  wording: 'Column' | 'Setting',
  language: Language,
  problems: Problem[],
): Map<Column, Position> {
  const say = WORKBOOK[language];
  const known = byName(columns, columnNames);
  const names = [...columns.map((column) => column.heading(language)[0]), ...columns.flatMap(columnNames)];
  const positions = new Map<Column, Position>();
  const advised: string[] = [];
  for (const position of labels) {
    const { text } = cellAt(sheet, ...position);
    const column = lookUp(known, text);
    const first = column && positions.get(column);
    if (first) problems.push(cellProblem(sheet, ...position, say.twice(quoted(text), addressOf(first))));
    else if (column) positions.set(column, position);
    else if (text === '') problems.push(cellProblem(sheet, ...position, say.needed));
    else if (!isNotes(text)) {
      const advice = advised.length < MAX_SUGGESTIONS ? suggestion(text, names, language) : '';
      advised.push(advice);
      problems.push(cellProblem(sheet, ...position, say[`unknown${wording}`](quoted(text), advice)));
    }
  }
  const hasName = [...positions.keys()].some(({ path }) => path[0] === 'name' || path[0] === 'surname');
  for (const column of columns) {
    if (!column.isRequired || positions.has(column) || (column.path[0] === 'id' && hasName)) continue;
    // A misspelled column is one fault: it is not also missing.
    if (columnNames(column).some((name) => advised.includes(say.didYouMean(quoted(name))))) continue;
    const message = say[`missing${wording}`](quoted(column.heading(language)[0]));
    problems.push(cellProblem(sheet, ...(labels[0] ?? [0, 0]), message));
  }
  return positions;
}

function listRows(
  sheet: Sheet,
  columns: readonly Column[],
  language: Language,
  problems: Problem[],
): Row[] | undefined {
  const say = WORKBOOK[language];
  const top = headerOf(sheet, columns).row;
  const header = sheet.rows[top];
  if (!header) {
    const names = columns.filter((column) => column.isRequired).map((column) => column.heading(language)[0]);
    problems.push(cellProblem(sheet, 0, 0, say.noHeader(names.join(', '))));
    return undefined;
  }
  const isOwn = (cell: Cell): boolean => !cell.merged && !isBlank(cell);
  const isLabel = (cell: Cell, i: number): boolean =>
    cell.text !== '' && !(cell.merged && header[i - 1]?.text === cell.text);
  const labels = header.flatMap((cell, i): Position[] => (isLabel(cell, i) ? [[top, i]] : []));
  const positions = match(sheet, labels, columns, 'Column', language, problems);
  const read = [...positions.values()].map(([, i]) => i);
  const headed = new Set(labels.map(([, i]) => i));
  const rows: Row[] = [];
  for (let row = top + 1; row < sheet.rows.length; row++) {
    const cells = sheet.rows[row]!;
    cells.forEach((cell, i) => {
      if (headed.has(i) || !isOwn(cell)) return;
      headed.add(i);
      problems.push(cellProblem(sheet, row, i, say.noHeaderAbove));
    });
    const filled = read.filter((i) => isOwn(cellAt(sheet, row, i)));
    // Long lists repeat their header on each printed page.
    const isHeader = read.length > 1 && read.every((i) => cells[i]?.text === header[i]!.text);
    const texts = filled.map((i) => cells[i]!.text);
    if (texts.length === 0 || isHeader || isTotal(texts[0]!) || isRemark(texts)) continue;
    // Among settings, "Total hours" is more likely a setting under a wrong name.
    if (!positions.has(SETTING) && isSums(texts)) continue;
    const positionOf = (column: Column): Position | undefined => {
      const position = positions.get(column);
      return position && [row, position[1]];
    };
    rows.push({ sheet, start: [row, read[0]!], positionOf });
  }
  return rows;
}

/** The entries that a sheet holds, or undefined if it cannot be made out as this table. */
export function rowsOf(
  sheet: Sheet,
  table: Table,
  language: Language,
  problems: Problem[],
): Row[] | undefined {
  if (!table.isSettings) return listRows(sheet, table.columns, language, problems);
  const before = problems.length;
  const lines = listRows(sheet, [SETTING, VALUE], language, problems);
  if (!lines?.every((line) => line.positionOf(SETTING) && line.positionOf(VALUE))) return undefined;
  const labels = lines.map((line) => line.positionOf(SETTING)!);
  const valueColumn = lines[0]?.positionOf(VALUE)?.[1] ?? 0;
  if (lines.length === 0 && problems.length > before) return undefined;
  const positions = match(sheet, labels, table.columns, 'Setting', language, problems);
  const positionOf = (column: Column): Position | undefined => {
    const position = positions.get(column);
    return position && [position[0], valueColumn];
  };
  return [{ sheet, start: labels[0] ?? [0, 0], positionOf }];
}

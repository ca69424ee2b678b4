import { CELLS, InputError, type Language, type Problem } from '@turnario/roster';
import { fileError, placeIn } from '../file-error.ts';
import { BYTES_PER_MEGABYTE } from '../text.ts';

export interface Upload {
  name: string;
  bytes: Uint8Array;
}

/** What the file says a cell is. A formula counts as its result, and everything in a CSV file is text. */
export type Cell = {
  /** What a person sees, trimmed and with plain spaces. Dates are `YYYY-MM-DD`, and times `HH:MM`. */
  text: string;
  /** Set on the cells that a merged one covers. They repeat its content. */
  merged?: true;
} & (
  | { kind: 'empty' | 'text' | 'error' }
  /** `epoch` is the day that the workbook counts dates from. */
  | { kind: 'number'; value: number; epoch?: number }
  /** `minutes` is the time of that day. */
  | { kind: 'date'; date: string; minutes?: number }
  /** A time of day, or a length of time. */
  | { kind: 'time'; minutes: number }
  | { kind: 'boolean'; value: boolean }
);

export interface Sheet {
  file: string;
  /** The tab's name, or a CSV file's own without its folder and extension. */
  name: string;
  /** By true position, from 0. A row ends at its last filled cell. */
  rows: Cell[][];
  hidden?: boolean;
}

export const EMPTY: Cell = { kind: 'empty', text: '' };

export const SHEET_LIMITS = {
  megabytes: 20,
  /** CSV files in one case. */
  files: 50,
  inflatedMegabytes: 100,
  columns: 2_000,
  /** In one file, with the gaps before filled cells. */
  cells: 3_000_000,
} as const;

export const tidy = (text: string): string =>
  text
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .normalize();

/** The same for any letter case, accents, spacing and punctuation. */
export const folded = (text: string): string =>
  text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

export function textCell(raw: string): Cell {
  const text = tidy(raw);
  return text === '' ? EMPTY : { kind: 'text', text };
}

export const cellAt = (sheet: Sheet, row: number, column: number): Cell => sheet.rows[row]?.[column] ?? EMPTY;

/** 0 is A, and 26 is AA. */
export const columnName = (column: number): string =>
  (column < 26 ? '' : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

export const isCsvName = (name: string): boolean => /\.(csv|tsv|txt)$/i.test(name);

/** `case.xlsx: Staff!C7` or `staff.csv: C7`, for a row and a column counted from 0. */
export function placeOf(sheet: Sheet, row?: number, column = 0): string {
  const tab = isCsvName(sheet.file) ? undefined : placeIn(sheet.name);
  const cell = row === undefined ? undefined : `${columnName(column)}${row + 1}`;
  const inside = [tab, cell].filter(Boolean).join('!');
  return placeIn(sheet.file) + (inside && `: ${inside}`);
}

/** Takes a position counted from 0. The problem's `cell` counts from 1, as people do. */
export const cellProblem = (sheet: Sheet, row: number, column: number, message: string): Problem => ({
  path: [],
  place: placeOf(sheet, row, column),
  message,
  cell: { sheet: sheet.name, row: row + 1, column: column + 1 },
});

export type PutCell = (sheet: Sheet, row: number, column: number, cell: Cell) => void;

/** Fills the sheets of one file, and refuses it as soon as they cover too much. */
export function cellPutter(file: string, language: Language): PutCell {
  const say = CELLS[language];
  let [used, characters] = [0, 0];
  return (sheet, row, column, cell) => {
    if (cell.kind === 'empty') return;
    const { rows } = sheet;
    if (column >= SHEET_LIMITS.columns) {
      throw new InputError([cellProblem(sheet, row, column, say.tooWide(SHEET_LIMITS.columns))]);
    }
    used += Math.max(0, row + 1 - rows.length) + Math.max(1, column + 1 - (rows[row]?.length ?? 0));
    // A workbook can repeat one long text in every cell at no cost to its size.
    characters += cell.text.length;
    if (characters > SHEET_LIMITS.inflatedMegabytes * BYTES_PER_MEGABYTE) throw fileError(file, say.inflates);
    if (used > SHEET_LIMITS.cells) throw fileError(file, say.tooManyCells(SHEET_LIMITS.cells));
    while (rows.length <= row) rows.push([]);
    const cells = rows[row]!;
    while (cells.length < column) cells.push(EMPTY);
    cells[column] = cell;
  };
}

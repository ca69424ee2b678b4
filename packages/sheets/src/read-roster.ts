import { extname } from 'node:path';
import { type Assignment, type Case, FILES, type HistoryEntry, type Language } from '@turnario/roster';
import { readSheets, type Sheet, SHEET_LIMITS } from './cells/index.ts';
import { fileError } from './file-error.ts';
import {
  type GridCase,
  gridAssignments,
  gridHistory,
  type GridOptions,
  type RosterOptions,
} from './grid/index.ts';
import { readAssignments } from './read.ts';
import { readBytes } from './text.ts';

const isDocument = (name: string): boolean => /^(\.json|\.ya?ml|)$/i.test(extname(name));

/** Old and foreign workbooks are among these so that their reader can say how to save them. */
function assertIsSheet(name: string, language: Language): void {
  if (/\.(xlsx|xlsm|xls|ods|numbers|csv|tsv|txt)$/i.test(name)) return;
  throw fileError(name, FILES[language].unknownExtension('.json, .yaml, .yml, .xlsx, .csv'));
}

async function sheetsAt(path: string, language: Language): Promise<Sheet[]> {
  const bytes = await readBytes(path, SHEET_LIMITS.megabytes, language);
  assertIsSheet(path, language);
  return readSheets({ name: path, bytes }, language);
}

/** The shifts of a roster in JSON or YAML, or of a grid in a workbook or CSV file. The extension tells which. */
export async function readRoster(
  path: string,
  source: GridCase,
  options: RosterOptions,
): Promise<Assignment[]> {
  if (isDocument(path)) return readAssignments(path, options.language);
  return gridAssignments(await sheetsAt(path, options.language), source, options);
}

/** The case with a grid's days in its history. Where both have a person's day, the grid's stands. */
export async function withHistoryFrom(path: string, source: Case, options: GridOptions): Promise<Case> {
  const added = gridHistory(await sheetsAt(path, options.language), source, options);
  const keyOf = ({ employee, date }: HistoryEntry): string => date + employee;
  const replaced = new Set(added.map(keyOf));
  return {
    ...source,
    history: [...(source.history ?? []).filter((entry) => !replaced.has(keyOf(entry))), ...added],
  };
}

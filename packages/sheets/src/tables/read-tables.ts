import {
  type Case,
  caseSchema,
  CELLS,
  FILES,
  InputError,
  type Language,
  parseCase,
  type Problem,
  quoted,
  SIZE_LIMITS,
  sumOf,
  WORKBOOK,
} from '@turnario/roster';
import {
  cellProblem,
  placeOf,
  readSheets,
  type Sheet,
  SHEET_LIMITS,
  showsMonthFirst,
  type Upload,
} from '../cells/index.ts';
import { fileError, placeIn } from '../file-error.ts';
import { BYTES_PER_MEGABYTE } from '../text.ts';
import { Draft } from './draft.ts';
import { type Row, rowsOf } from './layout.ts';
import { sortSheets } from './sorting.ts';
import { strayRows } from './strays.ts';
import { type Table, TABLES } from './tables.ts';

/** Nobody reads more, and each costs memory. */
const MAX_PROBLEMS = 20_000;

/** What a grid is read against. */
const GRID_NEEDS: readonly unknown[] = ['staff', 'shifts', 'wards', 'horizon', 'codes'];

/** The case in a workbook or in CSV files. `origin` names them together, for faults that have no cell. */
export async function readTables(
  uploads: readonly Upload[],
  origin: string,
  language: Language,
  warnings: Problem[],
): Promise<Case> {
  if (uploads.length > SHEET_LIMITS.files)
    throw fileError(origin, WORKBOOK[language].tooManyFiles(SHEET_LIMITS.files));
  if (sumOf(uploads, ({ bytes }) => bytes.length) > SHEET_LIMITS.megabytes * BYTES_PER_MEGABYTE) {
    throw fileError(origin, FILES[language].tooLarge(SHEET_LIMITS.megabytes));
  }
  const sheets: Sheet[] = [];
  const problems: Problem[] = [];
  for (const upload of uploads) {
    await collecting(problems, async () => sheets.push(...(await readSheets(upload, language))));
    if (sumOf(sheets, ({ rows }) => sumOf(rows, (cells) => cells.length || 1)) > SHEET_LIMITS.cells) {
      throw fileError(origin, CELLS[language].tooManyCells(SHEET_LIMITS.cells));
    }
  }
  if (problems.length > 0) throw new InputError(problems, language);
  return caseIn(sheets, placeIn(origin), language, warnings);
}

async function collecting(problems: Problem[], attempt: () => unknown): Promise<void> {
  try {
    await attempt();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const problem of error.problems) problems.push(problem);
  }
}

async function caseIn(
  sheets: Sheet[],
  origin: string,
  language: Language,
  warnings: Problem[],
): Promise<Case> {
  const problems: Problem[] = [];
  const { tables, grids } = sortSheets(sheets, origin, language, problems);
  const draft = new Draft(language, showsMonthFirst([...tables.values()]), problems);
  const added = new Map<Table, Row[]>();
  for (const table of TABLES) {
    const sheet = tables.get(table);
    const rows = sheet && rowsOf(sheet, table, language, problems);
    const most = (SIZE_LIMITS as Record<string, number>)[table.key] ?? SIZE_LIMITS.otherLists;
    if (rows && rows.length > most) {
      problems.push({
        path: [table.key],
        place: placeOf(sheet),
        message: WORKBOOK[language].tooManyRows(most),
      });
      throw new InputError(problems, language);
    }
    if (rows) {
      draft.add(table, rows);
      added.set(table, rows);
    }
    if (problems.length > MAX_PROBLEMS) throw new InputError(problems.slice(0, MAX_PROBLEMS), language);
  }
  const faults = async (): Promise<Problem[]> => {
    const found: Problem[] = [];
    await collecting(found, () => parseCase(draft.value, language));
    return found;
  };

  let invalid = await faults();
  if (grids.length > 0 && !invalid.some(({ path }) => GRID_NEEDS.includes(path[0]))) {
    await collecting(problems, () => addGrids(draft.value as Case, grids, language));
    invalid = await faults();
  }
  for (const [table, rows] of added) {
    const { strayRow, idleRow } = WORKBOOK[language];
    for (const { row, id, isRemark } of strayRows(draft.value, table, rows)) {
      if (isRemark) problems.push(cellProblem(row.sheet, ...row.start, strayRow));
      else warnings.push(cellProblem(row.sheet, ...row.start, idleRow(quoted(id), table.key === 'wards')));
    }
  }
  const reported = new Set(problems.map(({ place }) => place));
  for (const fault of invalid) {
    const problem = draft.locate(fault) ?? (reported.size > 0 ? undefined : fault);
    if (!problem || (problem.cell && reported.has(problem.place))) continue;
    const sheet = [...tables].find(([{ key }]) => key === fault.path[0])?.[1];
    problems.push(problem.cell ? problem : { ...problem, place: sheet ? placeOf(sheet) : origin });
  }
  if (problems.length > 0) throw new InputError(inReadingOrder(problems, sheets), language);
  const fields = Object.keys(caseSchema.shape).filter((field) => field in draft.value);
  return Object.fromEntries(fields.map((field) => [field, draft.value[field]])) as Case;
}

/** A grid may hold a whole year. Only what came before the days to plan is history. */
async function addGrids(source: Case, grids: Sheet[], language: Language): Promise<void> {
  const { readGrid } = await import('../grid/index.ts');
  const past = readGrid(grids, source, { codes: source.codes, language }).filter(
    ({ date }) => date < source.horizon.from,
  );
  if (past.length > 0) source.history = [...(source.history ?? []), ...past];
}

function inReadingOrder(problems: Problem[], sheets: Sheet[]): Problem[] {
  const order = new Map<string | undefined, number>(sheets.map(({ name }, i) => [name, i]));
  const rank = ({ cell }: Problem): number => order.get(cell?.sheet) ?? -1;
  return problems.sort(
    (a, b) =>
      rank(a) - rank(b) ||
      (a.cell?.row ?? 0) - (b.cell?.row ?? 0) ||
      (a.cell?.column ?? 0) - (b.cell?.column ?? 0),
  );
}

import {
  type Assignment,
  type Case,
  EXPORTS,
  GRIDS,
  type Instance,
  type Language,
  type Problem,
  problemAt,
  resolveCase,
  withPrevious,
} from '@turnario/roster';
import type { Command } from 'commander';
import type { Context } from './context.ts';
import { rethrow } from './problems.ts';
import { valueReaders } from './values.ts';

/** The options of every command that reads a roster. */
export interface GridFlags {
  history?: string;
  codes?: Record<string, string>;
  gridMonth?: string;
}

export function addGridOptions(command: Command, context: Context): void {
  const { help } = EXPORTS[context.language];
  command
    .option(`--history <${help.grid}>`, help.history)
    .option(`--codes <${help.map}>`, help.codes, valueReaders(context).codes('--codes'))
    .option('--grid-month <YYYY-MM>', help.gridMonth, valueReaders(context).month('--grid-month'));
}

/** The case's own map was checked with the case, so a fault in a map is the flag's. A missing month has a flag too. */
const withFlags =
  (language: Language) =>
  (error: unknown): never =>
    rethrow(error, language, (problem) => {
      if (problem.path[0] === 'codes') return { ...problem, place: '--codes' };
      if (problem.message !== GRIDS[language].noMonth) return problem;
      return { ...problem, message: problem.message + EXPORTS[language].help.orGridMonth };
    });

/** Reads a case, and tells of whatever in it may not be what was meant. */
export async function readCaseFile(path: string, { language, err }: Context): Promise<Case> {
  const { readCase } = await import('@turnario/sheets');
  const warnings: Problem[] = [];
  const source = await readCase(path, language, warnings);
  for (const { place, message } of warnings) err.paragraph(`${place}: ${message}`);
  return source;
}

async function readWithHistory(
  path: string,
  { history, codes, gridMonth: month }: GridFlags,
  context: Context,
): Promise<Instance> {
  const { language } = context;
  const source = await readCaseFile(path, context);
  if (history === undefined) return resolveCase(source);
  const { withHistoryFrom } = await import('@turnario/sheets');
  return resolveCase(
    await withHistoryFrom(history, source, { codes, month, language }).catch(withFlags(language)),
  );
}

export async function readShifts(
  path: string,
  { source }: Instance,
  { codes, gridMonth: month, anyPeriod }: GridFlags & { anyPeriod?: boolean },
  language: Language,
): Promise<Assignment[]> {
  const { readRoster } = await import('@turnario/sheets');
  return readRoster(path, source, { codes, month, anyPeriod, language }).catch(withFlags(language));
}

/** Places the complaints about a roster's shifts in its file. */
export function inRosterFile<Result>(file: string, language: Language, use: () => Result): Result {
  const placed = (problem: Problem): Problem => {
    const [field, ...rest] = problem.path;
    if (field === undefined) return { ...problem, place: file };
    if (field === 'from') return { ...problem, place: '--from' };
    const inFile = problemAt(['assignments', ...rest], problem.message);
    return { ...inFile, place: `${file}: ${inFile.place}` };
  };
  try {
    return use();
  } catch (error) {
    rethrow(error, language, placed);
  }
}

/** The case, with its `--history`, as a recalculation if there are `--previous` and `--from`. */
export async function readInstance(
  path: string,
  flags: GridFlags & { previous?: string; from?: string },
  context: Context,
): Promise<Instance> {
  const { language } = context;
  const { previous: file, from } = flags;
  const instance = await readWithHistory(path, flags, context);
  if (file === undefined || from === undefined) return instance;
  const previous = await readShifts(file, instance, flags, language);
  return inRosterFile(file, language, () => withPrevious(instance, previous, from, language));
}

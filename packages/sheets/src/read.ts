import { readdir, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import {
  type Assignment,
  BENCHMARK,
  type Case,
  FILES,
  InputError,
  type Language,
  parseAssignments,
  parseCase,
  type Problem,
  words,
  WORKBOOK,
} from '@turnario/roster';
import { movedTo } from './benchmark/move.ts';
import { parseBenchmark } from './benchmark/read-benchmark.ts';
import { isBenchmark } from './benchmark/sections.ts';
import { isCsvName, SHEET_LIMITS, type Upload } from './cells/sheet.ts';
import type { Document } from './document.ts';
import { explained, fileError, fileProblem, placeIn, type TextFile } from './file-error.ts';
import { parseJson } from './json.ts';
import { BYTES_PER_MEGABYTE, decode, readBytes, textFile } from './text.ts';

/** Parsing YAML takes many times the memory and time of JSON. */
export const MAX_FILE_MEGABYTES = { json: 200, yaml: 10 } as const;

interface Reader {
  maxMegabytes: number;
  parse(file: TextFile): Promise<Document>;
}

const json: Reader = { maxMegabytes: MAX_FILE_MEGABYTES.json, parse: parseJson };
const yaml: Reader = {
  maxMegabytes: MAX_FILE_MEGABYTES.yaml,
  parse: async (file) => (await import('./yaml.ts')).parseYaml(file),
};
const benchmark: Reader = { maxMegabytes: 10, parse: (file) => Promise.resolve(parseBenchmark(file)) };
const READERS = new Map([
  ['.json', json],
  ['.yaml', yaml],
  ['.yml', yaml],
]);

const WORKBOOK_EXTENSION = '.xlsx';

/** Also the kinds that are not read, so that they are refused with advice. */
const isSpreadsheet = (name: string): boolean => /\.(xls[xmb]?|ods|numbers|csv|tsv)$/i.test(name);

const readTables = async (...args: [Upload[], string, Language, Problem[]]): Promise<Case> =>
  (await import('./tables/read-tables.ts')).readTables(...args);

/**
 * Reads a JSON or YAML file, a workbook, a folder of CSV files, or a benchmark instance. What is read, but may not be
 * what was meant, is added to `warnings`.
 */
export async function readCase(
  path: string,
  language: Language = 'en',
  warnings: Problem[] = [],
): Promise<Case> {
  const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
  if (!isFolder && !isSpreadsheet(path)) return read(path, parseCase, language, [WORKBOOK_EXTENSION]);
  const uploads: Upload[] = [];
  for (const name of isFolder ? await csvFilesIn(path, language) : [path]) {
    uploads.push({ name, bytes: await readBytes(name, SHEET_LIMITS.megabytes, language) });
  }
  return readTables(uploads, path, language, warnings);
}

/**
 * Reads one workbook, JSON, YAML or benchmark file, or several CSV files. A benchmark has no dates of its own: with
 * `firstMonth`, it is placed no earlier.
 */
export async function readCaseUploads(
  uploads: Upload[],
  language: Language,
  { warnings = [], firstMonth }: { warnings?: Problem[]; firstMonth?: string } = {},
): Promise<Case> {
  if (uploads.length === 0) throw fileError('', WORKBOOK[language].noFiles);
  const whole = uploads.find((upload) => !isTable(upload, uploads.length === 1));
  if (!whole) return readTables(uploads, '', language, warnings);
  const { name, bytes } = whole;
  if (uploads.length > 1) throw fileError(name, WORKBOOK[language].oneFile);
  if (isSpreadsheet(name)) return readTables(uploads, name, language, warnings);
  const reader =
    READERS.get(extname(name).toLowerCase()) ??
    readerByContent(name, bytes, [WORKBOOK_EXTENSION, '.csv'], language);
  if (bytes.length > reader.maxMegabytes * BYTES_PER_MEGABYTE) {
    throw fileError(name, FILES[language].tooLarge(reader.maxMegabytes));
  }
  const file = textFile(name, Buffer.from(bytes), language);
  const source = await parse(reader, file, parseCase);
  if (firstMonth === undefined || !isBenchmark(file.text)) return source;
  const moved = movedTo(source, firstMonth);
  warnings.push(fileProblem(name, BENCHMARK[language].moved(words(language).fullDate(moved.horizon.from))));
  return moved;
}

export const readAssignments = (path: string, language: Language = 'en'): Promise<Assignment[]> =>
  read(path, parseAssignments, language, []);

async function csvFilesIn(folder: string, language: Language): Promise<string[]> {
  const say = FILES[language];
  const names = await readdir(folder).catch((error: unknown) => {
    throw explained(error, folder, say, say.notFound);
  });
  // Office programs leave lock files beside those that are open.
  const tables = names.filter((name) => /^[^.~].*\.(csv|tsv)$/i.test(name)).sort();
  if (tables.length === 0) throw fileError(folder, WORKBOOK[language].noFiles);
  if (tables.length > SHEET_LIMITS.files)
    throw fileError(folder, WORKBOOK[language].tooManyFiles(SHEET_LIMITS.files));
  return tables.map((name) => join(folder, name));
}

type Validate<Result> = (input: unknown, language: Language) => Result;

async function read<Result>(
  path: string,
  validate: Validate<Result>,
  language: Language,
  otherExtensions: string[],
): Promise<Result> {
  const reader = await readerFor(path, otherExtensions, language, validate === parseCase);
  return parse(
    reader,
    textFile(path, await readBytes(path, reader.maxMegabytes, language), language),
    validate,
  );
}

async function parse<Result>(reader: Reader, source: TextFile, validate: Validate<Result>): Promise<Result> {
  const { path, language } = source;
  const document = await (validate === parseCase && isBenchmark(source.text) ? benchmark : reader).parse(
    source,
  );
  try {
    return validate(document.value, language);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const lines = await document.linesOf(error.problems.map((problem) => problem.path));
    const placed = error.problems.map((problem, i) => {
      const line = lines[i];
      const file = placeIn(path, line === undefined ? undefined : { line });
      return { ...problem, place: problem.place ? `${file}: ${problem.place}` : file };
    });
    throw new InputError(placed, language);
  }
}

const unknownExtension = (path: string, others: string[], language: Language): InputError =>
  fileError(path, FILES[language].unknownExtension([...READERS.keys(), ...others].join(', ')));

const textIn = (bytes: Uint8Array): string => decode(bytes) ?? Buffer.from(bytes).toString('latin1');

/** Spreadsheet programs save tables as `.txt` too. */
function isTable({ name, bytes }: Upload, isAlone: boolean): boolean {
  if (!isCsvName(name) || isSpreadsheet(name)) return isCsvName(name);
  const text = textIn(bytes);
  return !isBenchmark(text) && !(isAlone && text.trim() === '');
}

/** For a case whose name does not say what it is. */
function readerByContent(path: string, bytes: Uint8Array, others: string[], language: Language): Reader {
  const text = textIn(bytes);
  if (isBenchmark(text)) return benchmark;
  throw text.trim() === ''
    ? fileError(path, FILES[language].empty)
    : unknownExtension(path, others, language);
}

async function readerFor(
  path: string,
  otherExtensions: string[],
  language: Language,
  isCase: boolean,
): Promise<Reader> {
  const reader = READERS.get(extname(path).toLowerCase());
  if (reader) return reader;
  const isFile = await stat(path).then(
    (stats) => stats.isFile(),
    () => false,
  );
  // A pipe has no extension to go by. For a folder or a missing file, reading it says what is wrong.
  if (!isFile) return json;
  const bytes = isCase && (await readBytes(path, benchmark.maxMegabytes, language).catch(() => undefined));
  if (!bytes) throw unknownExtension(path, otherExtensions, language);
  return readerByContent(path, bytes, otherExtensions, language);
}

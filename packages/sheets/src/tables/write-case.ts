import { randomUUID } from 'node:crypto';
import { mkdir, open, readdir, rename, rm, rmdir, stat } from 'node:fs/promises';
import { dirname, extname, join, resolve } from 'node:path';
import { type Case, FILES, InputError, type Language, WORKBOOK } from '@turnario/roster';
import { writeAtomically } from '../atomic.ts';
import type { Upload } from '../cells/index.ts';
import { errorCode, explained, fileError, fileProblem } from '../file-error.ts';
import { jsonByLine } from '../json.ts';
import { readCaseUploads } from '../read.ts';
import { exampleCase } from './example.ts';

type Writer = (source: Case, language: Language, isExample: boolean) => Promise<Uint8Array>;

const workbook: Writer = async (...args) => (await import('./workbook.ts')).workbookOf(...args);
const yaml: Writer = async (source) => Buffer.from((await import('../yaml.ts')).yamlByLine(source));
const WRITERS = new Map<string, Writer>([
  ['.xlsx', workbook],
  ['.json', (source) => Promise.resolve(Buffer.from(jsonByLine(source)))],
  ['.yaml', yaml],
  ['.yml', yaml],
]);

export const caseWorkbook = (source: Case, language: Language): Promise<Uint8Array> =>
  workbook(source, language, false);

/** A workbook to fill in, with made-up data for a month (`YYYY-MM`), by default the next. */
export const templateWorkbook = (language: Language, month?: string): Promise<Uint8Array> =>
  workbook(exampleCase(language, month), language, true);

/** Writes a case in the format that the extension names or, with none, as CSV files in a new folder. */
export const writeCase = (path: string, source: Case, language: Language): Promise<void> =>
  write(path, source, language, false);

/** Writes the made-up case, never over anything. */
export const writeTemplate = (path: string, language: Language, month?: string): Promise<void> =>
  write(path, exampleCase(language, month), language, true);

async function write(path: string, source: Case, language: Language, isExample: boolean): Promise<void> {
  const say = WORKBOOK[language];
  const existing = await stat(path).catch(() => undefined);
  const isFolder = extname(path) === '' || /[/\\]$/.test(path) || existing?.isDirectory();
  const writer = isFolder ? undefined : WRITERS.get(extname(path).toLowerCase());
  if (!isFolder && !writer) throw fileError(path, say.unknownTarget([...WRITERS.keys()].join(', ')));
  const files = writer
    ? [{ name: path, bytes: await writer(source, language, isExample) }]
    : await (await import('./pages.ts')).caseCsvFiles(source, language);
  // Formats differ in how much they hold, and a file that cannot be read back is worse than none.
  await readCaseUploads(files, language).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError([fileProblem(path, say.unreadable), ...error.problems], language);
  });
  try {
    if (isFolder) await writeFolder(path, files, language);
    else await (isExample ? writeNew : writeAtomically)(path, files[0]!.bytes);
  } catch (error) {
    if (errorCode(error) === 'EEXIST') throw fileError(path, say.exists);
    throw explained(error, path, FILES[language], FILES[language].noFolder);
  }
}

/** Takes the name first, so that nothing can be replaced. */
async function writeNew(path: string, bytes: Uint8Array): Promise<void> {
  await (await open(path, 'wx')).close();
  await writeAtomically(path, bytes).catch(async (error: unknown) => {
    await rm(path, { force: true });
    throw error;
  });
}

/** Files left from another case would become part of this one, so the folder is new or empty. */
async function writeFolder(path: string, files: Upload[], language: Language): Promise<void> {
  const target = resolve(path);
  const existing = await stat(target).catch(() => undefined);
  if (existing && (!existing.isDirectory() || (await readdir(target)).length > 0)) {
    throw fileError(path, WORKBOOK[language].exists);
  }
  const temporary = join(dirname(target), `.${randomUUID()}.tmp`);
  await mkdir(temporary, { mode: existing?.mode });
  try {
    for (const { name, bytes } of files) await writeAtomically(join(temporary, name), bytes);
    if (existing) await rmdir(target);
    await rename(temporary, target);
  } finally {
    await rm(temporary, { recursive: true, force: true });
  }
}

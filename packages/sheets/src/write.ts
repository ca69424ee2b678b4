import { access, constants, stat } from 'node:fs/promises';
import { basename, dirname, extname } from 'node:path';
import { type Assignment, FILES, type Instance, type Language, type Roster } from '@turnario/roster';
import { writeAtomically } from './atomic.ts';
import { EXPORT_FORMATS, type ExportFormat, type ExportOptions, exportRoster } from './export/index.ts';
import { errorCode, explained, fileError } from './file-error.ts';
import { jsonByLine } from './json.ts';

type Writer = (roster: Roster, instance: Instance, language: Language) => Promise<Uint8Array | string>;

const yaml: Writer = async (roster) => (await import('./yaml.ts')).yamlByLine(roster);
const WRITERS = new Map<string, Writer>([
  ['.json', (roster) => Promise.resolve(jsonByLine(roster))],
  ['.yaml', yaml],
  ['.yml', yaml],
]);

const EXPORT_EXTENSIONS = EXPORT_FORMATS.map((format) => `.${format}`);

/** The format for people that a file's name asks for, if any. */
export const exportFormatOf = (path: string): ExportFormat | undefined =>
  EXPORT_FORMATS.findLast(
    (format) => extname(path) !== '' && `.${basename(path).toLowerCase()}`.endsWith(`.${format}`),
  );

function writerFor(path: string, language: Language): Writer {
  const format = exportFormatOf(path);
  if (format)
    return async ({ assignments }, instance) =>
      (await exportRoster(format, instance, assignments, language)).bytes;
  const writer = WRITERS.get(extname(path).toLowerCase());
  if (writer) return writer;
  throw fileError(
    path,
    FILES[language].unknownExtension([...WRITERS.keys(), ...EXPORT_EXTENSIONS].join(', ')),
  );
}

/** Throws the `InputError` that `writeRoster` would, so that no search is spent on a roster with nowhere to go. */
export async function assertWritable(path: string, language: Language = 'en'): Promise<void> {
  const say = FILES[language];
  writerFor(path, language);
  try {
    const existing = await stat(path).catch((error: unknown) => {
      if (errorCode(error) !== 'ENOENT') throw error;
    });
    if (existing?.isDirectory()) throw fileError(path, say.isFolder);
    if (existing) await access(path, constants.W_OK);
    await access(dirname(path), constants.W_OK);
  } catch (error) {
    throw explained(error, path, say, say.noFolder);
  }
}

/** Writes a roster in the format that the file's extension names. */
export async function writeRoster(
  path: string,
  roster: Roster,
  instance: Instance,
  language: Language = 'en',
): Promise<void> {
  await assertWritable(path, language);
  await save(path, await writerFor(path, language)(roster, instance, language), language);
}

/** Writes shifts that were not just planned, so only in a format for people. */
export async function writeExport(
  path: string,
  assignments: readonly Assignment[],
  instance: Instance,
  language: Language = 'en',
  options: ExportOptions = {},
): Promise<void> {
  const format = await assertExportable(path, language);
  await save(path, (await exportRoster(format, instance, assignments, language, options)).bytes, language);
}

/** Throws the `InputError` that `writeExport` would for this path. */
export async function assertExportable(path: string, language: Language = 'en'): Promise<ExportFormat> {
  const format = exportFormatOf(path);
  if (!format) throw fileError(path, FILES[language].unknownExtension(EXPORT_EXTENSIONS.join(', ')));
  await assertWritable(path, language);
  return format;
}

async function save(path: string, bytes: Uint8Array | string, language: Language): Promise<void> {
  const say = FILES[language];
  await writeAtomically(path, bytes).catch((error: unknown) => {
    throw explained(error, path, say, say.noFolder);
  });
}

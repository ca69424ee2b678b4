import { access, constants, stat } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { FILES, type Instance, type Language, type Roster } from '@turnario/roster';
import { writeAtomically } from './atomic.ts';
import { errorCode, explained, fileError } from './file-error.ts';
import { jsonByLine } from './json.ts';

type Writer = (roster: Roster, instance: Instance, language: Language) => Promise<Uint8Array | string>;

const yaml: Writer = async (roster) => (await import('./yaml.ts')).yamlByLine(roster);
const WRITERS = new Map<string, Writer>([
  ['.json', (roster) => Promise.resolve(jsonByLine(roster))],
  ['.yaml', yaml],
  ['.yml', yaml],
]);

function writerFor(path: string, language: Language): Writer {
  const writer = WRITERS.get(extname(path).toLowerCase());
  if (writer) return writer;
  throw fileError(path, FILES[language].unknownExtension([...WRITERS.keys()].join(', ')));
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
  const say = FILES[language];
  await assertWritable(path, language);
  const bytes = await writerFor(path, language)(roster, instance, language);
  await writeAtomically(path, bytes).catch((error: unknown) => {
    throw explained(error, path, say, say.noFolder);
  });
}

import { stat } from 'node:fs/promises';
import { extname } from 'node:path';
import {
  type Assignment,
  type Case,
  FILES,
  InputError,
  type Language,
  parseAssignments,
  parseCase,
} from '@turnario/roster';
import type { Document } from './document.ts';
import { fileError, placeIn, type TextFile } from './file-error.ts';
import { parseJson } from './json.ts';
import { readBytes, textFile } from './text.ts';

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
const READERS = new Map([
  ['.json', json],
  ['.yaml', yaml],
  ['.yml', yaml],
]);

export const readCase = (path: string, language: Language = 'en'): Promise<Case> =>
  read(path, parseCase, language);

export const readAssignments = (path: string, language: Language = 'en'): Promise<Assignment[]> =>
  read(path, parseAssignments, language);

async function read<Result>(
  path: string,
  validate: (input: unknown, language: Language) => Result,
  language: Language,
): Promise<Result> {
  const reader = await readerFor(path, language);
  const document = await reader.parse(
    textFile(path, await readBytes(path, reader.maxMegabytes, language), language),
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

async function readerFor(path: string, language: Language): Promise<Reader> {
  const reader = READERS.get(extname(path).toLowerCase());
  if (reader) return reader;
  const isFile = await stat(path).then(
    (stats) => stats.isFile(),
    () => false,
  );
  if (isFile) throw fileError(path, FILES[language].unknownExtension([...READERS.keys()].join(', ')));
  // A pipe has no extension to go by. For a folder or a missing file, reading it says what is wrong.
  return json;
}

import { FILES } from '@turnario/roster';
import { type Document, MAX_DEPTH } from './document.ts';
import { fileError, type TextFile } from './file-error.ts';

const [QUOTE, BACKSLASH, COLON, OPEN_LIST, CLOSE_LIST, OPEN_FIELDS, CLOSE_FIELDS] = Buffer.from('"\\:[]{}');

/** A sound file needs only the native parser. The one that knows positions is loaded for a faulty one. */
export async function parseJson(file: TextFile): Promise<Document> {
  const { fields, depth } = outline(file.text);
  if (depth > MAX_DEPTH) throw fileError(file.path, FILES[file.language].tooDeep(MAX_DEPTH));
  const value = parsed(file.text);
  // The native parser silently keeps the last of two fields with the same name.
  if (value === undefined || countFields(value) !== fields) {
    throw (await import('./json-places.ts')).jsonError(file);
  }
  return { value, linesOf: async (paths) => (await import('./json-places.ts')).jsonLines(file.text, paths) };
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function outline(text: string): { fields: number; depth: number } {
  let [fields, depth, level] = [0, 0, 0];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === QUOTE) {
      for (i++; i < text.length && text.charCodeAt(i) !== QUOTE; i++)
        if (text.charCodeAt(i) === BACKSLASH) i++;
    } else if (code === COLON) fields++;
    else if (code === OPEN_LIST || code === OPEN_FIELDS) depth = Math.max(depth, ++level);
    else if (code === CLOSE_LIST || code === CLOSE_FIELDS) level--;
  }
  return { fields, depth };
}

function countFields(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const children: unknown[] = Array.isArray(value) ? value : Object.values(value);
  let count = Array.isArray(value) ? 0 : children.length;
  for (const child of children) count += countFields(child);
  return count;
}

/** JSON with each entry of a top-level list on its own line, so that two rosters compare line by line. */
export function jsonByLine(value: object): string {
  const fields = Object.entries(value as Record<string, unknown>).flatMap(([name, field]) => {
    if (field === undefined) return [];
    const isTable = Array.isArray(field) && field.length > 0;
    const text = isTable
      ? `[\n${field.map((entry) => `  ${JSON.stringify(entry)}`).join(',\n')}\n]`
      : JSON.stringify(field, null, 2);
    return `  ${JSON.stringify(name)}: ${text.replaceAll('\n', '\n  ')}`;
  });
  return `{\n${fields.join(',\n')}\n}\n`;
}

import { type FilePhrases, FILES, InputError, type Language, type Problem } from '@turnario/roster';

export interface Position {
  line: number;
  column?: number;
}

/** The place as editors and terminals link it, `file:line:column`. */
export function placeIn(file: string, position?: Position): string {
  const name = file.replace(/\p{Cc}/gu, '\uFFFD');
  return [name, position?.line, position?.column].filter((part) => part !== undefined).join(':');
}

export const fileProblem = (file: string, message: string, position?: Position): Problem => ({
  path: [],
  place: placeIn(file, position),
  message,
});

export const fileError = (file: string, message: string, position?: Position): InputError =>
  new InputError([fileProblem(file, message, position)]);

/** A file's text, with what a reader needs to complain about it. */
export interface TextFile {
  path: string;
  text: string;
  language: Language;
}

export function syntaxError(
  { path, text, language }: TextFile,
  format: string,
  cause: keyof FilePhrases['syntax'],
  position: Position,
): InputError {
  const say = FILES[language];
  // It looks like a space, so the parser's own complaint would make no sense.
  const hasHardSpace = /(^|[:,-]) *\u00a0/.test(text.split('\n', position.line).at(-1) ?? '');
  return fileError(path, say.invalid(format, say.syntax[hasHardSpace ? 'hardSpace' : cause]), position);
}

export const errorCode = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code;

/** A failure of the file system in the user's words. Any other error is returned as it is. */
export function explained(error: unknown, file: string, say: FilePhrases, whenMissing: string): unknown {
  const code = errorCode(error);
  if (code === undefined) return error;
  const causes: Record<string, string> = {
    ENOENT: whenMissing,
    ENOTDIR: whenMissing,
    EISDIR: say.isFolder,
    EACCES: say.denied,
    EPERM: say.denied,
    EROFS: say.denied,
    ENOSPC: say.diskFull,
  };
  return fileError(file, causes[code] ?? say.failed(code));
}

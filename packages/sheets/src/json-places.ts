import { type FilePhrases, FILES, InputError, type Problem, quoted, remember } from '@turnario/roster';
import { printParseErrorCode, visit } from 'jsonc-parser';
import { fileError, fileProblem, syntaxError, type TextFile } from './file-error.ts';

const CAUSES: Partial<Record<ReturnType<typeof printParseErrorCode>, keyof FilePhrases['syntax']>> = {
  PropertyNameExpected: 'name',
  ValueExpected: 'value',
  ColonExpected: 'colon',
  CommaExpected: 'comma',
  CloseBraceExpected: 'unclosed',
  CloseBracketExpected: 'unclosed',
  UnexpectedEndOfString: 'unclosed',
  InvalidCommentToken: 'comment',
  InvalidUnicode: 'escape',
  InvalidEscapeCharacter: 'escape',
  InvalidCharacter: 'escape',
};

/** Why a file is not sound JSON: its first syntax error, else every duplicate field. */
export function jsonError(file: TextFile): InputError {
  const { path, text, language } = file;
  const say = FILES[language];
  const problems: Problem[] = [];
  const open: Map<string, number>[] = [];
  try {
    visit(
      text,
      {
        onObjectBegin: () => void open.push(new Map()),
        onObjectEnd: () => void open.pop(),
        onObjectProperty(name, _offset, _length, line, column) {
          const first = open.at(-1)?.get(name);
          const position = { line: line + 1, column: column + 1 };
          if (first === undefined) open.at(-1)?.set(name, position.line);
          else problems.push(fileProblem(path, say.duplicateKey(quoted(name), first), position));
        },
        onError(code, _offset, _length, line, column) {
          const cause = CAUSES[printParseErrorCode(code)] ?? 'unexpected';
          throw syntaxError(file, 'JSON', cause, { line: line + 1, column: column + 1 });
        },
      },
      { disallowComments: true },
    );
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  if (problems.length > 0) return new InputError(problems, language);
  return fileError(path, say.invalid('JSON', say.syntax.unexpected));
}

/** The places asked for, as a tree, so that one pass over the text finds them all. */
interface Wanted {
  line?: number;
  below: Map<string | number, Wanted>;
}

export function jsonLines(text: string, paths: Problem['path'][]): (number | undefined)[] {
  const root: Wanted = { below: new Map() };
  const trails = paths.map((path) => {
    let place = root;
    return path.map((step) => (place = remember(place.below, step, () => ({ below: new Map() }))));
  });
  const mark = (path: Problem['path'], line: number): void => {
    const place = path.reduce<Wanted | undefined>((above, step) => above?.below.get(step), root);
    if (place) place.line ??= line + 1;
  };
  const onValue = (
    _at: number,
    _length: number,
    line: number,
    _column: number,
    path: () => Problem['path'],
  ): void => mark(path(), line);
  visit(text, {
    onObjectBegin: onValue,
    onArrayBegin: onValue,
    onLiteralValue: (_value, ...place) => onValue(...place),
    onObjectProperty: (name, _at, _length, line, _column, path) => mark([...path(), name], line),
  });
  return trails.map((trail) => trail.findLast(({ line }) => line !== undefined)?.line);
}

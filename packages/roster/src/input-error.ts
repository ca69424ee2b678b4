import type { Language } from './messages/language.ts';
import { PROBLEMS } from './messages/problems.ts';

/** One fault in a user's input. */
export interface Problem {
  /** The way to the faulty value, such as `['staff', 3, 'ward']`. */
  path: (string | number)[];
  /** The same for people, such as `staff[3].ward`; a file reader adds the file and the line. */
  place: string;
  /** The value found, and what was expected. */
  message: string;
  /** In a spreadsheet, the cell at fault. Rows and columns count from 1. */
  cell?: { sheet: string; row: number; column: number };
}

export const MAX_PRINTED_PROBLEMS = 50;
const MAX_QUOTED_LENGTH = 60;

/** A user's text for a message: short, and with every invisible character spelled out. */
export function quoted(text: string): string {
  const short = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
  return JSON.stringify(short).replace(
    /(?! )[\p{Cc}\p{Cf}\p{Z}]/gu,
    (character) => `\\u${character.codePointAt(0)!.toString(16).padStart(4, '0')}`,
  );
}

export function problemAt(path: Problem['path'], message: string): Problem {
  const steps = path.map((step, i) => {
    if (typeof step === 'number') return `[${step}]`;
    if (!/^[\p{L}\p{N}_$-]{1,60}$/u.test(step)) return `[${quoted(step)}]`;
    return i > 0 ? `.${step}` : step;
  });
  return { path, place: steps.join(''), message };
}

/** Bad input. `problems` has all that was found; `message` lists the first, and counts the rest. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly problems: Problem[],
    language: Language = 'en',
  ) {
    const lines = problems
      .slice(0, MAX_PRINTED_PROBLEMS)
      .map(({ place, message }) => (place ? `${place}: ${message}` : message));
    if (problems.length > lines.length) lines.push(PROBLEMS[language].more(problems.length - lines.length));
    super(lines.join('\n'));
  }
}

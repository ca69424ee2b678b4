import { InputError, problemAt, quoted } from '../input-error.ts';
import { HINTS } from '../messages/hints.ts';
import type { Language } from '../messages/language.ts';
import { words } from '../messages/words.ts';

const MAX_ROTATION_LENGTH = 2000;
const DAYS_OFF = ['SN', 'R'];
const SEPARATOR = /[\s,–-]/;

/** A shift's code for each day of a rotation, or undefined for a day off. */
export type Cycle = (string | undefined)[];

/** Reads text such as `M-P-N-SN-R`. A code may itself hold a separator, so the case's codes decide the split. */
export function parseCycle(text: string, shifts: readonly string[], language: Language): Cycle {
  const say = HINTS[language];
  const refuse = (message: string): never => {
    throw new InputError([problemAt(['hint'], message)], language);
  };
  const listed = (codes: readonly string[]): string => words(language).either(codes.map(quoted));
  if (text.length > MAX_ROTATION_LENGTH) refuse(say.tooLong(MAX_ROTATION_LENGTH));

  const codes = [...shifts, ...DAYS_OFF];
  const endsWord = (at: number): boolean => at === text.length || SEPARATOR.test(text.charAt(at));
  /** The longest first, and of two that differ only in case, the one as typed. */
  const codesAt = (at: number): string[] =>
    codes
      .filter((code) => endsWord(at + code.length))
      .filter((code) => text.slice(at, at + code.length).toLowerCase() === code.toLowerCase())
      .sort((a, b) => b.length - a.length || Number(text.startsWith(b, at)) - Number(text.startsWith(a, at)));

  const deadEnds = new Set<number>();
  let furthest = 0;
  const readFrom = (at: number): string[] | undefined => {
    if (at === text.length) return [];
    if (deadEnds.has(at)) return undefined;
    furthest = Math.max(furthest, at);
    for (const code of codesAt(at)) {
      const rest = readFrom(at + code.length);
      if (rest) return [code, ...rest];
    }
    deadEnds.add(at);
    return endsWord(at) ? readFrom(at + 1) : undefined;
  };

  const read =
    readFrom(0) ?? refuse(say.unknownCode(quoted(text.slice(furthest).split(SEPARATOR)[0]!), listed(codes)));
  const cycle = read.map((code) => (shifts.includes(code) ? code : undefined));
  return cycle.some((code) => code !== undefined) ? cycle : refuse(say.noShift(listed(shifts)));
}

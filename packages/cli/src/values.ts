import { caseSchema, EXPORTS, InputError, problemAt, quoted, words, WORKBOOK } from '@turnario/roster';
import type { Context } from './context.ts';

/** A week: far more than any search needs, and well within what a timer can count. */
const MAX_SECONDS = 604_800;

type Reader<Value> = (typed: string) => Value;

interface ValueReaders {
  seconds(flag: string): Reader<number>;
  whole(flag: string, least: number, most: number): Reader<number>;
  date(flag: string): Reader<string>;
  month(flag: string): Reader<string>;
  codes(flag: string): Reader<Record<string, string>>;
  oneOf<Choice extends string>(flag: string, choices: readonly Choice[]): Reader<Choice>;
}

export const optionError = (flag: string, message: string): InputError =>
  new InputError([problemAt([flag], message)]);

/** For an option that may be repeated. */
export const collect = (typed: string, earlier: string[] = []): string[] => [...earlier, typed];

/** Refuses an option that is given without the one that it needs. */
export function assertNeeds<Options>(
  options: Options,
  pairs: readonly (readonly [keyof Options & string, keyof Options & string])[],
  { text }: Context,
): void {
  for (const [given, needed] of pairs) {
    if (options[given] !== undefined && options[needed] === undefined) {
      throw optionError(`--${given}`, text.needs(`--${needed}`));
    }
  }
}

/** Readers of options' values, which refuse a bad one by saying what was expected. */
export function valueReaders({ text, language }: Context): ValueReaders {
  const refuse = (flag: string, typed: string, expected: string): never => {
    throw optionError(flag, text.badValue(quoted(typed), expected));
  };
  return {
    seconds: (flag) => (typed) => {
      // Italians write 2,5; but 1,000 could be a thousand.
      const value = /^(\d*\.?\d+|\d+,\d\d?)$/.test(typed) ? Number(typed.replace(',', '.')) : NaN;
      return value > 0 && value <= MAX_SECONDS
        ? value
        : refuse(flag, typed, text.expected.seconds(MAX_SECONDS));
    },
    whole: (flag, least, most) => (typed) => {
      const value = /^\d+(e\d+)?$/.test(typed) ? Number(typed) : NaN;
      return value >= least && value <= most ? value : refuse(flag, typed, text.expected.whole(least, most));
    },
    date: (flag) => (typed) =>
      caseSchema.shape.horizon.shape.from.safeParse(typed).data ?? refuse(flag, typed, text.expected.date),
    month: (flag) => (typed) =>
      caseSchema.shape.horizon.shape.from.safeParse(`${typed}-01`).success
        ? typed
        : refuse(flag, typed, WORKBOOK[language].init.expectedMonth),
    codes: (flag) => (typed) => {
      const pairs = typed.split(',').map(
        (pair) =>
          /^(.+)=([^=]+)$/
            .exec(pair.trim())
            ?.slice(1)
            .map((part) => part.trim()) ?? [],
      );
      const isValid =
        pairs.every(([, meaning]) => meaning) &&
        new Set(pairs.map(([letter]) => letter)).size === pairs.length;
      return isValid
        ? Object.fromEntries(pairs as [string, string][])
        : refuse(flag, typed, EXPORTS[language].help.expectedCodes);
    },
    oneOf: (flag, choices) => (typed) =>
      choices.find((choice) => choice === typed) ?? refuse(flag, typed, words(language).either(choices)),
  };
}

import { LANGUAGES, WORKBOOK } from '@turnario/roster';
import { type Cell, tidy } from '../cells/index.ts';

// Reading forgives stray spaces and splits at commas. Text that this would change is written in
// double quotes, with JSON's escapes, and is then taken to the letter.

/** People put a dash where there is nothing to say. */
export const isBlank = ({ text }: Cell): boolean => /^[-–—]?$/.test(text);

/** What starts the row of sums under a list. */
export const isTotal = (text: string): boolean => /^total[eis]?:?$/i.test(text);

const TOTAL_OF = /^(total[eis]?[ :]|tot\.)/i;
const REMARK = /^(not[ae]s? ?:|n\.? ?b\.?[ :]|\*+ ?\p{L})/iu;
const SUM = /^[+-]?\d+([.,:]\d+)?%?$/;

/** Whether the filled cells of a row are a line such as "Note: ..." alone. */
export const isRemark = (texts: readonly string[]): boolean => texts.length === 1 && REMARK.test(texts[0]!);

/** Whether they are a line such as "Total hours", with only figures beside it. */
export const isSums = ([label = '', ...rest]: readonly string[]): boolean =>
  TOTAL_OF.test(label) && rest.every((text) => SUM.test(text));

const EMPTY_LISTS = new Set(['()', ...LANGUAGES.map((language) => WORKBOOK[language].none)]);
export const isEmptyList = (text: string): boolean => EMPTY_LISTS.has(text.toLowerCase());

export const literal = (text: string): string =>
  JSON.stringify(text).replace(
    /[^ -~À-ÿ]| (?= )|_(?=x)/gi,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export function written(text: string, isInList: boolean): string {
  const wouldChange =
    tidy(text) !== text ||
    isTotal(text) ||
    isSums([text]) ||
    isRemark([text]) ||
    isBlank({ kind: 'text', text }) ||
    /^["#]|\p{C}|_x[\da-f]{4}_/iu.test(text) ||
    (isInList && (/[,;"\\]/.test(text) || isEmptyList(text)));
  return wouldChange ? literal(text) : text;
}

/** The text inside the quotes, if it is a literal. */
export function literalIn(text: string): string | undefined {
  if (!text.startsWith('"')) return undefined;
  try {
    return JSON.parse(text) as string;
  } catch {
    return undefined;
  }
}

/** Splits at the separators that are outside quotes. */
export function split(text: string, separators: string): string[] {
  const items = [''];
  let isQuoted = false;
  for (const [piece] of text.matchAll(/\\?./gs)) {
    if (piece === '"') isQuoted = !isQuoted;
    if (!isQuoted && separators.includes(piece)) items.push('');
    else items[items.length - 1] += piece;
  }
  return items.map((item) => item.trim()).filter((item) => item !== '');
}

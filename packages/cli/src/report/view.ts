import { type Instance, type Language, REPORT, type Words, words } from '@turnario/roster';
import type { Colours } from '../terminal/output.ts';

/** A case, and how it is to be shown. */
export interface View {
  instance: Instance;
  language: Language;
  text: (typeof REPORT)[Language];
  words: Words;
  colours: Colours;
  width: number;
  /** A cost, always with two decimals so that a column of them lines up. */
  cost: (value: number) => string;
}

export function viewOf(
  instance: Instance,
  { language, out }: { language: Language; out: Pick<View, 'colours' | 'width'> },
): View {
  const { colours, width } = out;
  const costs = new Intl.NumberFormat(language, { minimumFractionDigits: 2, maximumFractionDigits: 2 });
  const cost = (value: number): string => costs.format(value);
  return { instance, language, text: REPORT[language], words: words(language), colours, width, cost };
}

/** Joins the sections that have something to say, with a blank line between them. */
export const sections = (parts: readonly string[][]): string[] =>
  parts.filter((lines) => lines.length > 0).flatMap((lines, i) => (i === 0 ? lines : ['', ...lines]));

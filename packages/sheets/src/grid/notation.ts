import type { Case, Ward } from '@turnario/roster';
import { tidy } from '../cells/index.ts';

/** What of a case it takes to read a grid. */
export type GridCase = Pick<Case, 'staff' | 'shifts' | 'wards' | 'horizon' | 'codes'> &
  Partial<Pick<Case, 'roles'>>;

/** Stands between the ward and the month in a sheet's title. */
export const TITLE_SEPARATOR = ' · ';
/** Marks a row of coverage. */
export const AT_LEAST = '≥';

/** The same for any letter case, and for a number that a spreadsheet has rewritten. */
export const loose = (text: string): string =>
  tidy(text)
    .toLowerCase()
    .replace(/^0*(\d+)([.,]0+)?$/, '$1');

/** In quotes, and in characters that no spreadsheet or reader changes. */
export const inQuotes = (text: string): string =>
  JSON.stringify(text).replace(
    /[^!-~]|_(?=x)/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export function unquoted(text: string): string | undefined {
  if (!/^".*"$/s.test(text)) return undefined;
  try {
    return JSON.parse(text) as string;
  } catch {
    return undefined;
  }
}

/** Whether a cell gives this text back as it was written. */
export const survives = (text: string): boolean =>
  text === tidy(text) && !/^["#]|^="|_x[\da-f]{4}_|[\p{Cc}\p{Cs}\ufffe\uffff]/iu.test(text);

export const literal = (id: string): string => (survives(id) ? id : inQuotes(id));

/** A name for each ward that no other ward has. */
export function wardLabels(wards: readonly Ward[]): Map<string, string> {
  const uses = new Map<string, number>();
  for (const text of wards.flatMap(({ id, name = '' }) => [...new Set([literal(id), tidy(name)])])) {
    uses.set(text, (uses.get(text) ?? 0) + 1);
  }
  return new Map(
    wards.map(({ id, name = '' }) => {
      const shown = tidy(name);
      if (shown === '' || shown === id || !survives(shown)) return [id, literal(id)];
      return [id, uses.get(shown) === 1 ? shown : `${shown} (${literal(id)})`];
    }),
  );
}

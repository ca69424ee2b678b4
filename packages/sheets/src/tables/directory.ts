import { remember } from '@turnario/roster';

/** Letter case and accents aside. Punctuation counts: `M+` is not `M`. */
export const loosely = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** A spreadsheet turns 007 into 7, and some programs 7 into 7.0. */
const idKey = (id: string): string => /^0*(\d+?)(?:[.,]0+)?$/.exec(id)?.[1] ?? loosely(id);

/** "Rossi, Maria" is "Maria Rossi", whichever apostrophe was typed. */
const nameKey = (name: string): string =>
  loosely(name)
    .replace(/['’`.]/g, '')
    .split(/[ ,]+/)
    .sort()
    .join(' ');

/** Finds what a cell refers to, among the rows of one table. */
export class Directory {
  private readonly ids = new Set<string>();
  private readonly byId = new Map<string, Set<string>>();
  private readonly byName = new Map<string, Set<string>>();

  add(id: string, name?: string): void {
    this.ids.add(id);
    remember(this.byId, idKey(id), () => new Set()).add(id);
    if (name) remember(this.byName, nameKey(name), () => new Set()).add(id);
  }

  /** The ids that the text may mean. An exact id means itself alone. */
  find(text: string): string[] {
    if (this.ids.has(text)) return [text];
    return [...new Set([...(this.byId.get(idKey(text)) ?? []), ...(this.byName.get(nameKey(text)) ?? [])])];
  }
}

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

/** Enough to show that a name is ambiguous. */
const MAX_NAMESAKES = 5;

/** Finds what a cell refers to, among the rows of one table. */
export class Directory {
  private readonly ids = new Set<string>();
  private readonly byId = new Map<string, Set<string>>();
  private readonly byName = new Map<string, Set<string>>();

  add(id: string, name?: string): void {
    this.ids.add(id);
    const file = (index: Map<string, Set<string>>, key: string): void => {
      const ids = remember(index, key, () => new Set());
      if (ids.size < MAX_NAMESAKES) ids.add(id);
    };
    file(this.byId, idKey(id));
    if (name) file(this.byName, nameKey(name));
  }

  /** The ids that the text may mean. An exact id means itself alone. */
  find(text: string): string[] {
    if (this.ids.has(text)) return [text];
    const found = [...(this.byId.get(idKey(text)) ?? []), ...(this.byName.get(nameKey(text)) ?? [])];
    // Abbreviations are typed with their stops: "Inf.", "O.S.S.".
    const undotted = text.replace(/(?<=\p{L})\./gu, '');
    return [...new Set(found.length > 0 ? found : this.byId.get(idKey(undotted)))];
  }
}

import { GRIDS, groupBy, type Language, quoted, type StaffEntry, words } from '@turnario/roster';
import { folded, type Reading } from '../cells/index.ts';
import { literal, loose } from './notation.ts';

/** What a row says of whose it is. */
export interface Label {
  /** Under a heading that says so. */
  id?: string;
  /** The other cells before the days, in order. */
  names: string[];
}

const MAX_SUGGESTIONS = 3;

const wordsOf = (name: string): string[] =>
  name
    .split(/[\s,.()_-]+/)
    .map(folded)
    .filter(Boolean);

/** The same in any letter case, with or without accents, and with the surname first or last. */
const nameKey = (name: string): string => wordsOf(name).sort().join(' ');

/** Finds the person that a row of a grid is about. */
export class People {
  private readonly byId: Map<string, StaffEntry>;
  private readonly byLooseId: Map<string, StaffEntry[]>;
  private readonly byName: Map<string, StaffEntry[]>;

  constructor(
    private readonly staff: readonly StaffEntry[],
    private readonly language: Language,
  ) {
    this.byId = new Map(staff.map((person) => [literal(person.id), person]));
    this.byLooseId = groupBy(staff, ({ id }) => loose(id));
    this.byName = groupBy(staff, ({ name = '' }) => nameKey(name));
    this.byName.delete('');
  }

  /** Nothing if the label is nobody's, and a fault if it could be more than one person's. */
  find({ id, names }: Label): Reading<StaffEntry> | undefined {
    const say = GRIDS[this.language];
    const named = this.named(names);
    const stated = id === undefined ? [] : this.withId(id);
    const ids = stated.length > 0 ? stated : names.flatMap((text) => this.withId(text));
    const both = named.filter((person) => ids.includes(person));
    if (both.length === 1) return { value: both[0]! };
    if (stated.length === 1 && this.isSomeoneElse(stated[0]!, names, named)) {
      return { fault: say.idAndName(quoted(id!), quoted(stated[0]!.name ?? id!), quoted(names.join(' '))) };
    }
    // Beside a name, a bare number may be only the row's.
    const plain = names.length > 1 ? names.filter((text) => !/^\d+([.,]0*)?$/.test(text)) : names;
    const found = [stated, named, plain.flatMap((text) => this.withId(text))].find(
      ({ length }) => length > 0,
    );
    const people = [...new Set(found)];
    if (people.length <= 1) return people[0] && { value: people[0] };
    const options = words(this.language).either(people.map((person) => quoted(person.id)));
    return { fault: say.namesakes(quoted(names.join(' ') || id!), options) };
  }

  unknown({ id, names }: Label): string {
    const say = GRIDS[this.language];
    const text = [id, ...names].filter(Boolean).join(' ');
    if (text === '') return say.noName;
    const similar = this.staff
      .filter((person) => sharesWord(person.name ?? '', text))
      .map(({ name }) => quoted(name!));
    const isHelpful = similar.length > 0 && similar.length <= MAX_SUGGESTIONS;
    return (
      say.unknownPerson(quoted(text)) + (isHelpful ? say.perhaps(words(this.language).either(similar)) : '')
    );
  }

  private withId(text: string): StaffEntry[] {
    const exact = this.byId.get(text);
    return exact ? [exact] : (this.byLooseId.get(loose(text)) ?? []);
  }

  /** A name may fill one cell, or two side by side. */
  private named(names: readonly string[]): StaffEntry[] {
    const pairs = names.slice(1).map((name, i) => `${names[i]} ${name}`);
    const found = [pairs, names].map((texts) =>
      texts.flatMap((text) => this.byName.get(nameKey(text)) ?? []),
    );
    return found.find(({ length }) => length > 0) ?? [];
  }

  /** As when a name is typed over another, and the id beside it is forgotten. */
  private isSomeoneElse(person: StaffEntry, names: readonly string[], named: readonly StaffEntry[]): boolean {
    const text = names.join(' ');
    if (folded(text) === '' || folded(text) === folded(person.name ?? person.id)) return false;
    return named.length > 0 || (person.name !== undefined && !sharesWord(person.name, text));
  }
}

function sharesWord(a: string, b: string): boolean {
  const others = wordsOf(b);
  return wordsOf(a).some((word) => word.length > 2 && others.includes(word));
}

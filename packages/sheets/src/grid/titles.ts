import { EXPORTS, groupBy, LANGUAGES } from '@turnario/roster';
import { folded, monthNamed } from '../cells/index.ts';
import { AT_LEAST, type GridCase, TITLE_SEPARATOR, wardLabels } from './notation.ts';

const FILLER =
  /^(turni|turno|piano|orario|reparto|nucleo|uo|mese|anno|di|dei|del|roster|rota|schedule|ward|for|of|20\d\d)$/;
const SUMMARY =
  /^(tot|totale|totali|total|totals|copertura|coverage|presenti|presenze|legenda|legend|key|note|nota|notes)\b/i;
const GUESTS = new Set(LANGUAGES.map((language) => EXPORTS[language].guests));

/** Whether a row's label says that it counts or explains, and is nobody's. */
export const isSummary = (label: string): boolean => label.includes(AT_LEAST) || SUMMARY.test(label);

export const isGuestsHeading = (text: string): boolean => GUESTS.has(text);

/** What is left of a title without its month and the words that any roster has. */
const subjectOf = (text: string): string =>
  text
    .split(/[\s:,_–—·-]+/)
    .map(folded)
    .filter((word) => !FILLER.test(word) && !monthNamed(word))
    .join('');

export const hasSubject = (text: string): boolean => /\p{L}/u.test(subjectOf(text));

/** Tells the wards and roles that a grid's titles name. */
export class Titles {
  private readonly byLabel: Map<string, string>;
  private readonly bySubject: Map<string, { id: string }[]>;
  private readonly roles: Set<string>;

  constructor({ wards, roles = [] }: GridCase) {
    this.byLabel = new Map([...wardLabels(wards)].map(([id, label]) => [label, id]));
    const subjects = wards.flatMap(({ id, name = id }) =>
      [...new Set([subjectOf(id), subjectOf(name)])].map((subject) => ({ id, subject })),
    );
    this.bySubject = groupBy(subjects, ({ subject }) => subject);
    this.bySubject.delete('');
    this.roles = new Set(roles.map(({ id, name }) => folded(name || id)));
  }

  /** A title that says more than a ward and a month may be about the whole clinic, so it names no ward. */
  ward(text: string): string | undefined {
    const end = text.lastIndexOf(TITLE_SEPARATOR);
    const exact = this.byLabel.get(text) ?? (end < 0 ? undefined : this.byLabel.get(text.slice(0, end)));
    const found = this.bySubject.get(subjectOf(text));
    return exact ?? (found?.length === 1 ? found[0]!.id : undefined);
  }

  isRole(text: string): boolean {
    return this.roles.has(folded(text));
  }
}

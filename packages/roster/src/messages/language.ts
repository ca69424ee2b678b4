export const LANGUAGES = ['en', 'it'] as const;
export type Language = (typeof LANGUAGES)[number];

export const asLanguage = (tag: unknown): Language | undefined => LANGUAGES.find((known) => known === tag);

/** One page of the catalogue. The type makes every language say everything that English says. */
export type Page<Phrases> = Record<Language, Phrases>;

export function page<Phrases>(en: Phrases, it: NoInfer<Phrases>): Page<Phrases> {
  return { en, it };
}

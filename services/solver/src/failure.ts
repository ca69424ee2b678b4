import type { proto } from '@turnario/platform';
import { asLanguage, JOBS, type Language, LANGUAGES } from '@turnario/roster';

export const languageOf = ({ monthCase }: proto.JobInput): Language =>
  asLanguage(monthCase?.settings?.language) ?? 'en';

/** An outcome with no roster, and the reason in each language. */
export function failure(input: proto.JobInput, why: (say: (typeof JOBS)[Language]) => string): proto.Outcome {
  const own = languageOf(input);
  const wordsIn = (language: Language): Omit<proto.Translation, 'language'> => ({
    text: why(JOBS[language]),
    conflicts: [],
    fixes: [],
  });
  const all = LANGUAGES.filter((each) => each !== own).map((language) => ({
    language,
    ...wordsIn(language),
  }));
  return { status: 'FAILED', assignments: [], explanation: { ...wordsIn(own), translations: { all } } };
}

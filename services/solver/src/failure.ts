import type { proto } from '@turnario/platform';
import { JOBS, type Language, LANGUAGES } from '@turnario/roster';

export const languageOf = ({ monthCase }: proto.JobInput): Language =>
  LANGUAGES.find((language) => language === monthCase?.settings?.language) ?? 'en';

/** An outcome with no roster, and the reason in the clinic's language. */
export const failure = (
  input: proto.JobInput,
  why: (say: (typeof JOBS)[Language]) => string,
): proto.Outcome => ({
  status: 'FAILED',
  assignments: [],
  explanation: { text: why(JOBS[languageOf(input)]), conflicts: [], fixes: [] },
});

import { closest, distance } from 'fastest-levenshtein';
import { quoted } from '../input-error.ts';
import type { ProblemPhrases } from '../messages/problems.ts';
import { MAX_ID_LENGTH } from './values.ts';

const MAX_LISTED = 25;

/** The known name that `name` is most likely a slip for, if any is near enough. */
export function nearest(name: string, known: readonly string[]): string | undefined {
  if (known.length === 0 || name.length > MAX_ID_LENGTH) return undefined;
  const typed = name.trim().toLowerCase();
  const lower = known.map((candidate) => candidate.toLowerCase());
  const best = closest(typed, lower);
  const length = Math.max(typed.length, best.length);
  if (distance(typed, best) <= length / 2) return known[lower.indexOf(best)];
  return typed.length >= 4 ? known[lower.findIndex((candidate) => candidate.includes(typed))] : undefined;
}

/** The end of a message about an unknown name: the nearest known one, else the choices. */
export function hint(name: string, known: readonly string[], say: ProblemPhrases): string {
  const near = nearest(name, known);
  if (near !== undefined) return say.didYouMean(quoted(near));
  if (known.length === 0) return '';
  const listed = known.slice(0, MAX_LISTED).map(quoted).join(', ');
  return say.choices(known.length > MAX_LISTED ? `${listed}, …` : listed);
}

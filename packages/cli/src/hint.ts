import { existsSync } from 'node:fs';
import {
  type Assignment,
  hintFromRoster,
  hintFromRotation,
  type Instance,
  type Language,
} from '@turnario/roster';
import { rethrow } from './problems.ts';
import { type GridFlags, inRosterFile, readShifts } from './roster-file.ts';

/** Codes joined by hyphens, commas or spaces. A folder or an extension means a file, however many hyphens its name has. */
const looksLikeRotation = (typed: string): boolean => /[\s,–-]/.test(typed) && !/[/\\.]/.test(typed);

/** The shifts that `--hint` names: a roster's, or else a rotation's. */
export async function readHint(
  typed: string,
  instance: Instance,
  flags: GridFlags,
  language: Language,
): Promise<Assignment[]> {
  if (existsSync(typed) || !looksLikeRotation(typed)) {
    const assignments = await readShifts(typed, instance, { ...flags, anyPeriod: true }, language);
    return inRosterFile(typed, language, () => hintFromRoster(instance, assignments));
  }
  try {
    return hintFromRotation(instance, typed, language);
  } catch (error) {
    rethrow(error, language, (problem) => ({ ...problem, place: '--hint' }));
  }
}

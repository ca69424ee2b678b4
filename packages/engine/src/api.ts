import {
  type Assignment,
  checkRoster,
  hintFromRoster,
  hintFromRotation,
  InputError,
  type Instance,
  type Language,
  parseAssignments,
  parseCase,
  PLACING,
  problemAt,
  type Report,
  resolveCase,
  type Roster,
  type SubstituteQuery,
  type Substitutes,
  substitutesFor,
  withPrevious,
} from '@turnario/roster';
import { assertOptions, type SolveOptions as EngineOptions } from './options.ts';
import { solveInstance } from './solve.ts';

export { InputError } from '@turnario/roster';
export type {
  Assignment,
  Candidate,
  Case,
  Change,
  Exclusion,
  Problem,
  Report,
  Roster,
  SubstituteQuery,
  Substitutes,
  Violation,
} from '@turnario/roster';
export type { Progress } from './options.ts';

export interface CheckOptions {
  language?: Language;
  /** The roster that a recalculation starts from. It needs only `assignments`. */
  previous?: unknown;
  /** The first day that a recalculation may change; by default, the horizon's first. */
  from?: string;
}

export interface SolveOptions extends Omit<EngineOptions, 'hint'>, CheckOptions {
  /** Where to start: a roster of any period, or only its assignments, or a rotation such as `M-P-N-SN-R`. */
  hint?: string | { assignments: readonly Assignment[] } | readonly Assignment[];
}

/** Plans a case, given as a plain object. Bad input rejects with an `InputError`. */
export async function solve(source: unknown, options: SolveOptions = {}): Promise<Roster> {
  const instance = instanceOf(source, options);
  return solveInstance(instance, { ...options, hint: hintOf(instance, options) });
}

/** Judges a roster, which needs only `assignments`. Bad input throws an `InputError`. */
export function check(source: unknown, roster: unknown, options: CheckOptions = {}): Report {
  const { language } = options;
  return checkRoster(instanceOf(source, options), parseAssignments(roster, language), language);
}

/** Ranks who can take one open shift, and says what stops everyone else. Bad input throws an `InputError`. */
export function substitutes(
  source: unknown,
  roster: unknown,
  query: SubstituteQuery,
  options: CheckOptions = {},
): Substitutes {
  const { language } = options;
  return substitutesFor(instanceOf(source, options), parseAssignments(roster, language), query, language);
}

function instanceOf(source: unknown, { language = 'en', previous, from, repair }: SolveOptions): Instance {
  assertOptions({ language });
  const instance = resolveCase(parseCase(source, language));
  if (previous !== undefined) {
    const firstFree = String(from ?? instance.source.horizon.from);
    return withPrevious(instance, parseAssignments(previous, language), firstFree, language);
  }
  const stray = [...(from === undefined ? [] : ['from']), ...(repair ? ['repair'] : [])];
  if (stray.length === 0) return instance;
  throw new InputError(
    stray.map((option) => problemAt([option], PLACING[language].needsPrevious)),
    language,
  );
}

function hintOf(instance: Instance, { hint, language }: SolveOptions): Assignment[] | undefined {
  if (hint === undefined) return undefined;
  if (typeof hint === 'string') return hintFromRotation(instance, hint, language);
  try {
    return hintFromRoster(
      instance,
      parseAssignments(Array.isArray(hint) ? { assignments: hint } : hint, language),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map(({ path, message }) => problemAt(['hint', ...path], message)),
      language,
    );
  }
}

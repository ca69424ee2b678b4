import {
  checkRoster,
  type Instance,
  type Language,
  parseAssignments,
  parseCase,
  type Report,
  resolveCase,
  type Roster,
  withPrevious,
} from '@turnario/roster';
import type { SolveOptions } from './options.ts';
import { solveInstance } from './solve.ts';

export { InputError } from '@turnario/roster';
export type { Assignment, Case, Change, Problem, Report, Roster, Violation } from '@turnario/roster';
export type { Progress, SolveOptions } from './options.ts';

export interface CheckOptions {
  language?: Language;
  /** The roster that a recalculation starts from. It needs only `assignments`. */
  previous?: unknown;
  /** The first day that a recalculation may change; by default, the horizon's first. */
  from?: string;
}

/** Plans a case, given as a plain object. Bad input rejects with an `InputError`. */
export async function solve(source: unknown, options: SolveOptions & CheckOptions = {}): Promise<Roster> {
  return solveInstance(instanceOf(source, options), options);
}

/** Judges a roster, which needs only `assignments`. Bad input throws an `InputError`. */
export function check(source: unknown, roster: unknown, options: CheckOptions = {}): Report {
  return checkRoster(
    instanceOf(source, options),
    parseAssignments(roster, options.language),
    options.language,
  );
}

function instanceOf(source: unknown, { language, previous, from }: CheckOptions): Instance {
  const instance = resolveCase(parseCase(source, language));
  if (previous === undefined) return instance;
  return withPrevious(instance, parseAssignments(previous, language), from ?? instance.source.horizon.from);
}

import { dayOf } from '../calendar/days.ts';
import { type Problem, problemAt } from '../input-error.ts';
import type { ProblemPhrases } from '../messages/problems.ts';
import { date, isFields } from './values.ts';

const TABLE_LIMITS = {
  holidays: 10_000,
  shifts: 200,
  roles: 500,
  wards: 2_000,
  staff: 10_000,
  demand: 200_000,
  absences: 200_000,
  locks: 500_000,
  preferences: 500_000,
  pairs: 1_000,
  history: 2_000_000,
};

/** The most entries in each table, days in the horizon, wards × shifts, and entries in any other list. */
export const SIZE_LIMITS = {
  ...TABLE_LIMITS,
  days: 732,
  posts: 10_000,
  otherLists: 10_000,
  assignments: 2_000_000,
} as const;

const lengthOf = (value: unknown): number => (Array.isArray(value) ? value.length : 0);

export function tooLong(path: Problem['path'], list: unknown, limit: number, say: ProblemPhrases): Problem[] {
  return lengthOf(list) > limit ? [problemAt(path, say.tooMany(lengthOf(list), limit))] : [];
}

/** A later format may mean anything, so nothing else is said about it. */
export function laterFormat(input: unknown, known: number, say: ProblemPhrases): Problem[] {
  const version = isFields(input) ? input.formatVersion : undefined;
  const isLater = typeof version === 'number' && version > known;
  return isLater ? [problemAt(['formatVersion'], say.laterFormat(version, known))] : [];
}

/** Looks only at lengths, so that an oversized case is refused before any work is spent on it. */
export function sizeProblems(input: unknown, say: ProblemPhrases): Problem[] {
  if (!isFields(input)) return [];
  const problems = Object.entries(TABLE_LIMITS).flatMap(([table, limit]) =>
    tooLong([table], input[table], limit, say),
  );
  const [wards, shifts] = [lengthOf(input.wards), lengthOf(input.shifts)];
  if (wards * shifts > SIZE_LIMITS.posts) {
    problems.push(problemAt(['wards'], say.tooManyPosts(wards, shifts, SIZE_LIMITS.posts)));
  }
  const days = horizonDays(input.horizon);
  if (days > SIZE_LIMITS.days) problems.push(problemAt(['horizon'], say.tooManyDays(days, SIZE_LIMITS.days)));
  if (problems.length > 0) return problems;

  const checkInner = (value: unknown, path: Problem['path']): void => {
    if (lengthOf(value) > SIZE_LIMITS.otherLists) {
      problems.push(...tooLong(path, value, SIZE_LIMITS.otherLists, say));
    } else if (path.at(-1) === 'pools' && Array.isArray(value)) {
      value.forEach((pool, i) => checkInner(pool, [...path, i]));
    }
  };
  checkInner(input.relax, ['relax']);
  if (isFields(input.codes)) checkInner(Object.keys(input.codes), ['codes']);
  for (const table of ['shifts', 'roles', 'staff', 'demand']) {
    const entries = input[table];
    if (!Array.isArray(entries)) continue;
    entries.forEach((entry, i) => {
      if (!isFields(entry)) return;
      for (const field in entry) if (Array.isArray(entry[field])) checkInner(entry[field], [table, i, field]);
    });
  }
  return problems;
}

function horizonDays(horizon: unknown): number {
  if (!isFields(horizon)) return 0;
  const [from, to] = [date.safeParse(horizon.from).data, date.safeParse(horizon.to).data];
  return from && to ? dayOf(to) - dayOf(from) + 1 : 0;
}

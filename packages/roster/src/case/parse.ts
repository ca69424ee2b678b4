import * as z from 'zod';
import { InputError, type Problem, problemAt } from '../input-error.ts';
import { BY_SHIFT } from '../limits.ts';
import type { Language } from '../messages/language.ts';
import { PROBLEMS } from '../messages/problems.ts';
import { type Assignment, ROSTER_FORMAT_VERSION } from '../roster.ts';
import { checkConsistency } from './consistency.ts';
import { draftOf, type Report } from './draft.ts';
import { issuesAt, issuesIn, MAX_ISSUES } from './issues.ts';
import { levelsOf } from './levels.ts';
import { checkReferences } from './references.ts';
import { rules } from './rules-schema.ts';
import { type Case, CASE_FORMAT_VERSION, caseSchema, shiftOverride } from './schema.ts';
import { type ShapeFaults, shapeFaults } from './shape.ts';
import { laterFormat, SIZE_LIMITS, sizeProblems, tooLong } from './size.ts';
import { date, id, isFields } from './values.ts';

const rosterSchema = z.object({
  formatVersion: z.literal(ROSTER_FORMAT_VERSION).optional(),
  assignments: z.array(z.object({ employee: id, date, shift: id, ward: id })),
});

function refuse(problems: Problem[], language: Language): void {
  if (problems.length > 0) throw new InputError(problems, language);
}

/** Returns its input if that is a valid case, or throws an `InputError` with all its problems. */
export function parseCase(input: unknown, language: Language = 'en'): Case {
  const say = PROBLEMS[language];
  refuse(laterFormat(input, CASE_FORMAT_VERSION, say), language);
  refuse(sizeProblems(input, say), language);

  const issues = [...issuesIn(caseSchema, input), ...skippedIssues(input)];
  const { problems, faults } = faultsOf(caseSchema, input, issues, language);
  const draft = draftOf<Case>(input, faults);
  const report: Report = (path, message) => problems.push(problemAt(path, message));
  if (draft) {
    checkReferences(draft, report, say);
    checkConsistency(draft, report, say);
  }
  refuse(inReadingOrder(problems, input), language);
  return input as Case;
}

/** Zod neither checks nor copies a record's key `__proto__`, which is as good a shift code as any. */
function skippedIssues(input: unknown): z.core.$ZodIssue[] {
  const code = '__proto__';
  const within = (record: unknown, schema: z.ZodType, ...path: Problem['path']): z.core.$ZodIssue[] =>
    isFields(record) && Object.hasOwn(record, code) ? issuesAt(schema, record[code], [...path, code]) : [];
  if (!isFields(input)) return [];
  const wards: unknown[] = Array.isArray(input.wards) ? input.wards : [];
  const byShift = BY_SHIFT.map(
    (name) =>
      [name, (rules.shape[name].unwrap() as z.ZodType as z.ZodRecord).valueType as z.ZodType] as const,
  );
  return [
    ...wards.flatMap((ward, i) => within(isFields(ward) && ward.shifts, shiftOverride, 'wards', i, 'shifts')),
    ...within(input.codes, id, 'codes'),
    ...levelsOf(input).flatMap((level) =>
      byShift.flatMap(([name, schema]) => within(level.rules[name], schema, ...level.path, name)),
    ),
  ];
}

/** The assignments of a roster object, whose other fields are ignored. */
export function parseAssignments(input: unknown, language: Language = 'en'): Assignment[] {
  const say = PROBLEMS[language];
  refuse(laterFormat(input, ROSTER_FORMAT_VERSION, say), language);
  if (isFields(input))
    refuse(tooLong(['assignments'], input.assignments, SIZE_LIMITS.assignments, say), language);
  refuse(faultsOf(rosterSchema, input, issuesIn(rosterSchema, input), language).problems, language);
  const { assignments } = input as z.infer<typeof rosterSchema>;
  return assignments.map(({ employee, date, shift, ward }) => ({ employee, date, shift, ward }));
}

/** Throws if there are so many issues that part of the input was left unchecked. */
function faultsOf(
  schema: z.ZodType,
  input: unknown,
  issues: z.core.$ZodIssue[],
  language: Language,
): ShapeFaults {
  const say = PROBLEMS[language];
  const found = shapeFaults(schema, input, issues.slice(0, MAX_ISSUES), say);
  if (issues.length <= MAX_ISSUES) return found;
  throw new InputError([problemAt([], say.stopped), ...found.problems], language);
}

function inReadingOrder(problems: Problem[], input: unknown): Problem[] {
  const tables = new Map<unknown, number>(
    Object.keys(isFields(input) ? input : {}).map((key, i) => [key, i]),
  );
  const table = ({ path }: Problem): number => tables.get(path[0]) ?? -1;
  const row = ({ path }: Problem): number => (typeof path[1] === 'number' ? path[1] : -1);
  return problems.sort((a, b) => table(a) - table(b) || row(a) - row(b));
}

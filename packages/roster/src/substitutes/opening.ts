import { hint } from '../case/nearest.ts';
import { horizonDays } from '../check/placing.ts';
import type { DatedPost } from '../check/timeline.ts';
import { InputError, type Problem, problemAt, quoted } from '../input-error.ts';
import type { Instance } from '../instance/instance.ts';
import type { Language } from '../messages/language.ts';
import { PLACING } from '../messages/placing.ts';
import { PROBLEMS } from '../messages/problems.ts';
import { SUBSTITUTES } from '../messages/substitutes.ts';

/** One open shift. `ward` and `shift` are needed unless `replacing` is given. */
export interface SubstituteQuery {
  date: string;
  ward?: string;
  shift?: string;
  role?: string;
  skill?: string;
  /** The employee whose shift it is. It is vacated first. */
  replacing?: string;
}

const FIELDS = ['date', 'ward', 'shift', 'role', 'skill', 'replacing'];

/** The shift that a query is about. Problems are placed at the query's fields. */
export function openingOf(
  instance: Instance,
  shifts: ReadonlyMap<string, readonly DatedPost[]>,
  query: SubstituteQuery,
  language: Language,
): DatedPost {
  const problems = problemsOf(instance, query, language);
  if (problems.length > 0) throw new InputError(problems, language);
  const { date, ward, shift, replacing } = query;
  const day = horizonDays(instance).get(date)!;
  if (replacing === undefined) return { day, post: instance.post(ward!, shift!)! };

  const say = SUBSTITUTES[language].problems;
  const held = (shifts.get(replacing) ?? []).filter((each) => each.day === day);
  const meant = held.filter(
    ({ post }) => (ward ?? post.ward.id) === post.ward.id && (shift ?? post.shift.code) === post.shift.code,
  );
  if (new Set(meant.map(({ post }) => post)).size === 1) return meant[0]!;
  const listed = held.map(({ post }) => `${quoted(post.shift.code)} (${quoted(post.ward.id)})`).join(', ');
  const who = quoted(replacing);
  const message = held.length === 0 ? say.noShift(who, date) : say.whichShift(who, date, listed);
  throw new InputError([problemAt(['replacing'], message)], language);
}

function problemsOf(instance: Instance, query: SubstituteQuery, language: Language): Problem[] {
  const { source } = instance;
  const say = PROBLEMS[language];
  const own = SUBSTITUTES[language].problems;
  if (typeof query !== 'object' || query === null)
    return [problemAt(['query'], say.missing(say.expected.fields(FIELDS.join(', '))))];
  const problems: Problem[] = [];
  const refuse = (field: string, message: string): void => void problems.push(problemAt([field], message));
  for (const [field, value] of Object.entries(query)) {
    if (!FIELDS.includes(field)) refuse(field, say.unknown.field(quoted(field)) + hint(field, FIELDS, say));
    else if (value !== undefined && typeof value !== 'string') refuse(field, own.notText);
  }
  if (problems.length > 0) return problems;

  if (query.date === undefined) refuse('date', say.missing(say.expected.date));
  else if (!horizonDays(instance).has(query.date))
    refuse(
      'date',
      PLACING[language].outsideHorizon(quoted(query.date), source.horizon.from, source.horizon.to),
    );

  const among = (field: keyof SubstituteQuery, known: string[], unknown: (id: string) => string): void => {
    const value = query[field];
    if (value !== undefined && !known.includes(value))
      refuse(field, unknown(quoted(value)) + hint(value, known, say));
  };
  const ids = (items: readonly { id: string }[]): string[] => items.map(({ id }) => id);
  const skills = [
    ...instance.staff.flatMap(({ skills }) => skills),
    ...source.demand.flatMap(({ skill }) => skill ?? []),
  ];
  among('ward', ids(source.wards), say.unknown.ward);
  among(
    'shift',
    source.shifts.map(({ code }) => code),
    say.unknown.shift,
  );
  among('role', ids(source.roles), say.unknown.role);
  among('skill', [...new Set(skills)], own.unknownSkill);
  among('replacing', ids(source.staff), say.unknown.employee);
  if (query.replacing === undefined)
    for (const field of ['ward', 'shift'] as const) if (query[field] === undefined) refuse(field, own.needed);
  return problems;
}

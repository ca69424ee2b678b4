import type { HardRule, Rules, Shift } from '@turnario/roster';
import {
  EDITOR_PAGE,
  groupBy,
  type Language,
  LIMIT_WORDS,
  limitNamed,
  LIMITS_PAGE,
  limitsOf,
  RULE_LABELS,
  STRUCTURAL_RULES,
  WARD_RULES,
  words,
} from '@turnario/roster/pages';
import { choicesOf, yesOrNo } from './editor/choices.ts';
import {
  type Choice,
  type Control,
  type FieldGroup,
  type FieldSpec,
  NONE,
  valueAt,
} from './editor/fields.ts';

type Limit = keyof Rules;

/** Where a form's limits stand among the levels. */
export interface Level {
  own?: Rules;
  /** Nearest first. */
  above: (Rules | undefined)[];
  fte?: number;
  /** A role or a person, who cannot switch off a rule about a ward's shifts. */
  isOfPeople?: boolean;
  /** The clinic's, for the limits that go by shift. */
  shifts: Pick<Shift, 'code' | 'name'>[];
}

function fieldOf(limit: Limit, { own, above, fte = 1 }: Level, language: Language): FieldSpec {
  const say = LIMITS_PAGE[language];
  const [, label, help] = LIMIT_WORDS[language][limit];
  // What would hold were this field empty: hours a month, once typed, put the hours a week out of use.
  const inherited = limitsOf({ ...own, [limit]: undefined }, above, fte)[limit];
  const field = { path: ['rules', limit], label, help };
  const choices: Choice[] | undefined =
    typeof inherited === 'boolean'
      ? yesOrNo(language)
      : limit === 'workdaysPerWeek'
        ? [5, 6].map((value) => ({ value, label: `${value}` }))
        : undefined;
  if (choices) {
    const placeholder = EDITOR_PAGE[language].byDefault(
      choices.find(({ value }) => value === inherited)!.label,
    );
    return { ...field, kind: 'select', choices, placeholder };
  }
  const derived: Partial<Record<Limit, string>> = {
    weeklyHours: say.unused,
    monthlyHours: say.unused,
    maxWeeklyHours: say.timesWeekly,
    maxMonthlyHours: say.timesDue,
    absenceHoursPerDay: say.aWorkday,
  };
  const placeholder = Number.isFinite(inherited)
    ? words(language).number(inherited as number)
    : (derived[limit] ?? say.noCap);
  return { ...field, kind: 'number', placeholder };
}

/** A limit's fields, by its kind: one, or one for each shift. */
function fieldsOf(limit: Limit, level: Level, language: Language): FieldSpec[] {
  const { above, shifts, isOfPeople } = level;
  const [, label, help] = LIMIT_WORDS[language][limit];
  const w = words(language);
  const inherited = limitsOf(undefined, above, 1)[limit];
  const inheritedFor = (code: string): unknown => valueAt(inherited, [code]);
  const withDefault = (held: unknown, sentence?: string): string | undefined =>
    held === undefined
      ? sentence
      : [sentence ?? [], EDITOR_PAGE[language].byDefault(textOf(limit, held, language))].flat().join(' ');
  const orNone = (held: unknown, choices: Choice[]): Choice[] =>
    Array.isArray(held) && held.length > 0
      ? [{ value: NONE, label: LIMITS_PAGE[language].none }, ...choices]
      : choices;
  const byShift = (controlOf: (code: string) => Control & Partial<FieldSpec>, joint = ':'): FieldSpec[] =>
    shifts.map((shift) => ({
      path: ['rules', limit, shift.code],
      label: `${label}${joint} ${w.shift(shift)}`,
      ...controlOf(shift.code),
    }));
  switch (limitNamed(limit).kind) {
    case 'countByShift':
      return byShift((code) => ({
        kind: 'number',
        help,
        placeholder: `${(inheritedFor(code) as number | undefined) ?? LIMITS_PAGE[language].noCap}`,
      }));
    case 'shiftsByShift': {
      const choices = shifts.map((shift) => ({ value: shift.code, label: w.shift(shift) }));
      return byShift(
        (code) => ({
          kind: 'checks',
          choices: orNone(inheritedFor(code), choices),
          help: withDefault(inheritedFor(code), help),
        }),
        ` ${LIMITS_PAGE[language].after}`,
      );
    }
    case 'rules': {
      const fixed = isOfPeople ? [...STRUCTURAL_RULES, ...WARD_RULES] : STRUCTURAL_RULES;
      const choices = choicesOf(RULE_LABELS[language]).filter(
        ({ value }) => !fixed.includes(value as HardRule),
      );
      const of = { kind: 'select', choices: orNone(inherited, choices) } as const;
      return [{ path: ['rules', limit], kind: 'list', of, label, help: withDefault(inherited, help) }];
    }
    default:
      return [fieldOf(limit, level, language)];
  }
}

const takesARow = ({ kind }: FieldSpec): boolean => kind === 'checks' || kind === 'list';

/** Every limit of the catalogue, by subject, each with what it inherits as its placeholder. */
export function limitGroups(level: Level, language: Language): FieldGroup[] {
  const table = LIMIT_WORDS[language];
  return [...groupBy(Object.keys(table) as Limit[], (limit) => table[limit][0])].map(([group, limits]) => ({
    title: LIMITS_PAGE[language].groups[group],
    folded: group === 'optional',
    fields: limits
      .flatMap((limit) => fieldsOf(limit, level, language))
      .sort((a, b) => Number(takesARow(a)) - Number(takesARow(b))),
  }));
}

/** The same, folded away in the form of a ward, a role or a person. */
export function ownLimits(level: Level, language: Language): FieldGroup {
  const say = LIMITS_PAGE[language];
  const fields = limitGroups(level, language).flatMap((group) => group.fields);
  return {
    title: say.own,
    help: level.fte === undefined ? say.ownHelp : say.personalHelp,
    folded: true,
    fields,
  };
}

function textOf(limit: Limit, value: unknown, language: Language): string {
  const { yes, no } = EDITOR_PAGE[language];
  if (typeof value === 'number') return words(language).number(value);
  if (typeof value === 'boolean') return value ? yes : no;
  if (Array.isArray(value))
    return (
      (limitNamed(limit).kind === 'rules'
        ? value.map((rule: HardRule) => RULE_LABELS[language][rule])
        : value
      ).join(' / ') || LIMITS_PAGE[language].none
    );
  return Object.entries(value as object)
    .map(([code, each]) => `${code} ${Array.isArray(each) ? '→ ' : ''}${textOf(limit, each, language)}`)
    .join(', ');
}

/** "Most nights in a month: 4", for each limit that is set. */
export const limitsText = (rules: Rules = {}, language: Language): string =>
  (Object.keys(rules) as Limit[])
    .map((limit) => `${LIMIT_WORDS[language][limit][1]}: ${textOf(limit, rules[limit], language)}`)
    .join('; ');

import type { Rules } from '@turnario/roster';
import {
  EDITOR_PAGE,
  groupBy,
  type Language,
  LIMIT_WORDS,
  LIMITS_PAGE,
  limitsOf,
  words,
} from '@turnario/roster/pages';
import { yesOrNo } from './editor/choices.ts';
import type { Choice, FieldGroup, FieldSpec } from './editor/fields.ts';

type Limit = keyof Rules;

/** Where a form's limits stand among the levels. */
export interface Level {
  own?: Rules;
  /** Nearest first. */
  above: (Rules | undefined)[];
  fte?: number;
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

/** Every limit of the catalogue, by subject, each with what it inherits as its placeholder. */
export function limitGroups(level: Level, language: Language): FieldGroup[] {
  const table = LIMIT_WORDS[language];
  return [...groupBy(Object.keys(table) as Limit[], (limit) => table[limit][0])].map(([group, limits]) => ({
    title: LIMITS_PAGE[language].groups[group],
    fields: limits.map((limit) => fieldOf(limit, level, language)),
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

/** "Most nights in a month: 4", for each limit that is set. */
export function limitsText(rules: Rules = {}, language: Language): string {
  const { yes, no } = EDITOR_PAGE[language];
  const textOf = (value: unknown): string =>
    typeof value === 'number' ? words(language).number(value) : value ? yes : no;
  return Object.entries(rules)
    .map(([limit, value]) => `${LIMIT_WORDS[language][limit as Limit][1]}: ${textOf(value)}`)
    .join('; ');
}

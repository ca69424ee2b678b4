import {
  BY_SHIFT,
  LIMIT_NAMES,
  type LimitName,
  limitNamed,
  type LIMITS,
  type LimitWith,
  type OptionalRule,
} from '../limits.ts';
import type { HardRule } from '../names.ts';

interface ValueByKind {
  count: number;
  hours: number;
  yesNo: boolean;
  workdays: 5 | 6;
  countByShift: Record<string, number>;
  shiftsByShift: Record<string, string[]>;
  rules: HardRule[];
}

export type LimitValues = { [Name in LimitName]: ValueByKind[(typeof LIMITS)[Name]['kind']] };
type Rules = Partial<LimitValues>;

export const DEFAULT_LIMITS = Object.fromEntries(
  LIMIT_NAMES.map((name) => [name, limitNamed(name).usual]).filter(([, usual]) => usual !== undefined),
) as Pick<LimitValues, LimitWith<{ usual: unknown }>>;
const DEFAULT_WEEKLY_HOURS = 36;

const BY_FTE = LIMIT_NAMES.filter((name): name is LimitWith<{ byFte: true }> => 'byFte' in limitNamed(name));

/** One employee's limits. Exactly one of `weeklyHours` and `monthlyHours` is set. */
export type Limits = typeof DEFAULT_LIMITS & Rules;

export const isOn = (rule: HardRule, rules: Rules | undefined): boolean =>
  !rules?.switchedOff?.includes(rule);

/** Something to do for each optional rule, given its limit. */
export type ByOptionalRule<Subject> = {
  [Rule in OptionalRule]: (subject: Subject, limit: LimitValues[Rule]) => void;
};

/** Does it if the rule's limit is set, and the rule is not switched off. */
export function whereSet<Subject, Rule extends OptionalRule>(
  actions: ByOptionalRule<Subject>,
  rule: Rule,
  limits: Rules,
  subject: Subject,
): void {
  const limit = limits[rule];
  if (limit !== undefined && isOn(rule, limits)) actions[rule](subject, limit);
}

/** `inherited` lists the levels above the employee, nearest first. */
export function limitsOf(own: Rules | undefined, inherited: (Rules | undefined)[], fte: number): Limits {
  const scaled = [...inherited, { weeklyHours: DEFAULT_WEEKLY_HOURS }].map((level) => timesFte(level, fte));
  const levels = [own ?? {}, ...scaled];
  const set = levels.toReversed().flatMap((level) => Object.entries(level));
  const nearest: Rules = Object.fromEntries(set.filter(([, value]) => value !== undefined));
  // Each shift's entry is a limit of its own, and is inherited by itself.
  for (const name of BY_SHIFT) {
    if (!nearest[name]) continue;
    const entries = levels.toReversed().flatMap((level) => Object.entries<unknown>(level[name] ?? {}));
    Object.assign(nearest, { [name]: Object.fromEntries(entries) });
  }
  const hours = levels.find((level) => (level.monthlyHours ?? level.weeklyHours) !== undefined);
  return {
    ...DEFAULT_LIMITS,
    ...nearest,
    monthlyHours: hours?.monthlyHours,
    weeklyHours: hours?.monthlyHours === undefined ? hours?.weeklyHours : undefined,
  };
}

function timesFte(level: Rules | undefined, fte: number): Rules {
  const scaled = { ...level };
  for (const limit of BY_FTE) if (scaled[limit] !== undefined) scaled[limit] *= fte;
  return scaled;
}

/** Hours to the nearest minute. The nudge keeps an exact half from falling either way by float error. */
export const toMinutes = (hours: number): number => Math.round(hours * 60 + 1e-7);

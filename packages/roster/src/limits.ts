/** What a limit's value is, which decides its schema, its field in a form and its column in a workbook. */
export type LimitKind = 'count' | 'hours' | 'yesNo' | 'workdays' | 'countByShift' | 'shiftsByShift' | 'rules';

export interface Limit {
  kind: LimitKind;
  /** For the JSON schema. */
  meaning: string;
  /** The default. */
  usual?: number | boolean;
  /** The highest value, for a count or for hours. */
  most?: number;
  /** It is multiplied by `fte` when inherited. */
  byFte?: true;
  /** It is also an optional rule: a hard rule of the same name, which applies only where the limit is set. */
  rule?: {
    /** What one breach looks at: the whole horizon, or so many days up to its date. */
    days: 'horizon' | ((limit: number) => number);
    /** The furthest that a suggested fix turns it. Without this, the fix is to switch the rule off. */
    loosest?: number;
    /** A day off can be what breaks it, so a roster that is still being filled in may yet keep it. */
    asksForWork?: true;
  };
}

const [WEEK_HOURS, YEAR_DAYS] = [7 * 24, 366];

/** Every field of `rules`. */
export const LIMITS = {
  weeklyHours: {
    kind: 'hours',
    most: WEEK_HOURS,
    byFte: true,
    meaning: 'Hours due a week, times fte when inherited. Default: 36.',
  },
  monthlyHours: {
    kind: 'hours',
    most: 31 * 24,
    byFte: true,
    meaning: 'Hours due a month instead, times fte when inherited.',
  },
  workdaysPerWeek: { kind: 'workdays', usual: 6, meaning: 'Hours fall due to Friday (5) or Saturday (6).' },
  maxMonthlyHours: {
    kind: 'hours',
    byFte: true,
    meaning: "A month's cap, times fte when inherited. Default: 1.25 × the hours due.",
  },
  maxWeeklyHours: {
    kind: 'hours',
    byFte: true,
    meaning: "A week's cap, times fte when inherited. Default: 1.4 × the weekly hours.",
  },
  absenceHoursPerDay: {
    kind: 'hours',
    most: 24,
    byFte: true,
    meaning:
      "The credit for a day of absence, times fte when inherited. Default: a workday's due hours, on workdays.",
  },
  maxConsecutiveDays: { kind: 'count', usual: 12, meaning: 'The longest run of days with a shift.' },
  canWorkNights: { kind: 'yesNo', usual: true, meaning: 'Whether night shifts are allowed.' },
  maxNightsPerWeek: { kind: 'count', usual: 3, meaning: 'The most nights from Monday to Sunday.' },
  maxNightsPerMonth: { kind: 'count', usual: 8, meaning: 'The most nights in a calendar month.' },
  maxConsecutiveNights: { kind: 'count', usual: 3, meaning: 'The longest run of nights.' },
  minRestHours: {
    kind: 'hours',
    usual: 11,
    most: WEEK_HOURS,
    meaning: "Less between two days' shifts is a short rest.",
  },
  maxShortRestsPerMonth: { kind: 'count', usual: 2, meaning: 'The most short rests in a month.' },
  maxConsecutiveShortRests: { kind: 'count', usual: 1, meaning: 'The longest run of short rests.' },
  minRestDaysIn7: { kind: 'count', usual: 1, most: 7, meaning: 'Rest days wanted in any 7 days.' },
  minRestDaysIn14: { kind: 'count', usual: 2, most: 14, meaning: 'Rest days required in any 14 days.' },
  maxBalanceChangeHours: { kind: 'hours', usual: 36, meaning: 'How far a month may move the balance.' },
  balanceDeadbandHours: {
    kind: 'hours',
    usual: 0,
    meaning: 'Hours over or under that a month leaves unpriced.',
  },
  maxCrossShiftsPerMonth: {
    kind: 'count',
    usual: Infinity,
    meaning: 'The most shifts outside the home ward in a month. Default: no cap.',
  },
  minConsecutiveDays: {
    kind: 'count',
    most: 28,
    meaning: 'The shortest run of days with a shift.',
    rule: { days: (limit) => limit + 1, loosest: 1, asksForWork: true },
  },
  minConsecutiveDaysOff: {
    kind: 'count',
    most: 28,
    meaning: 'The shortest run of days without a shift.',
    rule: { days: (limit) => limit + 1, loosest: 1 },
  },
  maxWeekends: {
    kind: 'count',
    meaning: 'The most weekends in the horizon with a shift on the Saturday or the Sunday.',
    rule: { days: 'horizon', loosest: 2 * 53 },
  },
  minTotalHours: {
    kind: 'hours',
    byFte: true,
    meaning: 'The fewest hours worked or credited in the horizon, times fte when inherited.',
    rule: { days: 'horizon', loosest: 0, asksForWork: true },
  },
  maxTotalHours: {
    kind: 'hours',
    byFte: true,
    meaning: 'The most hours worked or credited in the horizon, times fte when inherited.',
    rule: { days: 'horizon', loosest: 2 * YEAR_DAYS * 24 },
  },
  maxShifts: {
    kind: 'countByShift',
    meaning: 'By shift code, the most such shifts in the horizon.',
    rule: { days: 'horizon' },
  },
  forbiddenSuccessions: {
    kind: 'shiftsByShift',
    meaning: 'By shift code, the shifts that may not be worked on the next day.',
    rule: { days: () => 2 },
  },
  minWeeklyRestHours: {
    kind: 'hours',
    most: 72,
    meaning: 'The unbroken rest that must fall in every seven days.',
    rule: { days: () => 7, loosest: 24 },
  },
  switchedOff: { kind: 'rules', meaning: 'The hard rules that do not apply. Default: none.' },
} as const satisfies Record<string, Limit>;

export type LimitName = keyof typeof LIMITS;
export const LIMIT_NAMES = Object.keys(LIMITS) as LimitName[];
export const limitNamed = (name: LimitName): Limit => LIMITS[name];

/** The limits whose entry has this shape. */
export type LimitWith<Shape> = {
  [Name in LimitName]: (typeof LIMITS)[Name] extends Shape ? Name : never;
}[LimitName];

/** The limits that hold a value for each shift code. */
export const BY_SHIFT = LIMIT_NAMES.filter((name): name is LimitWith<{ kind: `${string}ByShift` }> =>
  LIMITS[name].kind.endsWith('ByShift'),
);

export type OptionalRule = LimitWith<{ rule: object }>;
export const OPTIONAL_RULES = LIMIT_NAMES.filter((name): name is OptionalRule => 'rule' in LIMITS[name]);

export const isOptionalRule = (rule: string): rule is OptionalRule =>
  (OPTIONAL_RULES as string[]).includes(rule);

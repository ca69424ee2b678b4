import {
  type Day,
  type DEFAULT_LIMITS,
  groupBy,
  isOptionalRule,
  leastTotalMinutes,
  limitNamed,
  monthOf,
  type MonthHours,
  type OptionalRule,
  type Period,
  type PersonalRule,
  type Post,
  type Requirement,
  toMinutes,
  type Topic,
  type WeekHours,
  weekOf,
  whyIneligible,
  within,
} from '@turnario/roster';
import { locksOf, type PersonalFact } from './facts.ts';
import { unique, type Voice } from './voice.ts';

/** What a fact says of its person, ready to be worded alone or together with others like it. */
export interface Reason extends Pick<Requirement, 'ward' | 'shift'> {
  fact: PersonalFact;
  topic: Topic;
  what?: string;
  limit?: number;
  leeway?: number;
  /** Minutes of absence that count towards the limit. */
  credit?: number;
  /** The days that the sentence names; or the month. With neither, it holds at all times. */
  days?: Day[];
  month?: Day;
  /** The days whose shifts the rule looks at. */
  window?: Period;
}

type Reader = (fact: PersonalFact, voice: Voice) => Omit<Reason, 'fact'>[];
type CountedRule = Extract<PersonalRule, keyof typeof DEFAULT_LIMITS>;

export const weekHours = ({ employee, day }: PersonalFact): WeekHours =>
  employee.weeks.find((week) => within(week, day))!;
export const monthHours = ({ employee, day }: PersonalFact): MonthHours =>
  employee.months.find((month) => within(month, day))!;

const ending = (day: Day, length: number): Period => ({ from: day - length + 1, to: day });

const pattern =
  (topic: Topic, length: number): Reader =>
  ({ day }) => [{ topic, window: ending(day, length) }];

const run =
  (topic: CountedRule, daysBefore = 0): Reader =>
  ({ day, employee: { limits } }) => [
    { topic, limit: limits[topic], window: ending(day, limits[topic] + 1 + daysBefore) },
  ];

const monthly =
  (topic: CountedRule): Reader =>
  ({ day, employee }) => [{ topic, limit: employee.limits[topic], month: day, window: monthOf(day) }];

/** The ward and the shift, where all of the posts agree on them. */
export function placeOf(posts: readonly Post[]): Pick<Requirement, 'ward' | 'shift'> {
  const wards = unique(posts.map(({ ward }) => ward.id));
  const shifts = unique(posts.map(({ shift }) => shift.code));
  return { ...(wards.length === 1 && { ward: wards[0] }), ...(shifts.length === 1 && { shift: shifts[0] }) };
}

const eligibility: Reader = ({ employee, day, wanted }, { instance, w, say }) => {
  const why = (post: Post): Topic | undefined => whyIneligible(instance, employee, post, day);
  const shifts = (posts: Post[]): string =>
    say.shift(w.either(unique(posts.map(({ shift }) => w.shift(shift)))));
  const wards = (posts: Post[]): string => w.either(unique(posts.map(({ ward }) => w.ward(ward))));
  const places = (posts: Post[]): string => `${shifts(posts)} (${wards(posts)})`;
  if (!within(employee.contract, day)) return [{ topic: 'contract', days: [day] }];

  const closed = [...groupBy(wanted, why)].flatMap(([topic, posts]) => {
    if (!topic) return [];
    const what =
      topic === 'nights'
        ? ''
        : topic === 'ward'
          ? wards(posts)
          : topic === 'role'
            ? shifts(posts)
            : places(posts);
    return [{ topic, what, ...placeOf(posts), ...(topic === 'demand' && { days: [day] }) }];
  });
  if (closed.length > 0) return closed;
  const open = instance.posts.filter((post) => !why(post));
  return [open.length > 0 ? { topic: 'onlyShifts', what: places(open) } : { topic: 'noShifts', days: [day] }];
};

function optional(
  topic: OptionalRule,
  { day, employee }: PersonalFact,
  { instance }: Voice,
): Omit<Reason, 'fact'> {
  const { kind, rule } = limitNamed(topic);
  const { horizon } = instance;
  const value = employee.limits[topic]!;
  const window = rule!.days === 'horizon' ? horizon : ending(day, rule!.days(Number(value)));
  if (typeof value !== 'number') {
    const byShift = Object.entries<number | string[]>(value).map(
      ([code, each]) => `${code}: ${[each].flat().join(', ')}`,
    );
    return { topic, window, what: byShift.join('; ') };
  }
  if (kind !== 'hours') return { topic, window, limit: value };
  const limit =
    topic === 'minTotalHours' ? leastTotalMinutes(value, horizon, employee.contract) : toMinutes(value);
  return { topic, window, limit, ...(window === horizon && { credit: employee.horizonCreditMinutes }) };
}

const paired =
  (topic: Topic): Reader =>
  ({ day, pair }, { instance }) => [{ topic, what: instance.employee(pair!.colleague)!.name, days: [day] }];

const READERS: Record<Exclude<PersonalRule, OptionalRule>, Reader> = {
  eligibility,
  absence: ({ employee, day }) => {
    if (employee.absentDays.has(day)) return [{ topic: 'absence', days: [day] }];
    const near = employee.absentHours.map((hours) => hours.day).filter((other) => Math.abs(other - day) <= 1);
    return [{ topic: 'absentHours', days: near }];
  },
  nightBeforeAbsence: ({ day }) => [{ topic: 'nightBeforeAbsence', days: [day + 1] }],
  lock: (fact, voice) =>
    locksOf(fact).map((lock) => ({
      topic: lock.kind,
      what: voice.target(lock),
      days: [fact.day],
      ward: lock.ward,
      shift: lock.shift,
    })),
  together: paired('together'),
  apart: paired('apart'),
  frozen: ({ day }) => [{ topic: 'frozen', days: [day] }],
  maxWeeklyHours: (fact) => {
    const { capMinutes, creditMinutes } = weekHours(fact);
    return [{ topic: 'maxWeeklyHours', limit: capMinutes, credit: creditMinutes, window: weekOf(fact.day) }];
  },
  maxMonthlyHours: (fact) => {
    const { capMinutes: limit, creditMinutes: credit } = monthHours(fact);
    return [{ topic: 'maxMonthlyHours', limit, credit, month: fact.day, window: monthOf(fact.day) }];
  },
  maxBalanceChange: (fact) => {
    const { dueMinutes, creditMinutes: credit } = monthHours(fact);
    const leeway = toMinutes(fact.employee.limits.maxBalanceChangeHours);
    const shared = { leeway, credit, month: fact.day, window: monthOf(fact.day) };
    return fact.side === 'under'
      ? [{ topic: 'leastHours', limit: dueMinutes - leeway, ...shared }]
      : [{ topic: 'maxBalanceChange', limit: dueMinutes + leeway, ...shared }];
  },
  maxNightsPerWeek: ({ day, employee }) => [
    { topic: 'maxNightsPerWeek', limit: employee.limits.maxNightsPerWeek, window: weekOf(day) },
  ],
  maxNightsPerMonth: monthly('maxNightsPerMonth'),
  maxShortRestsPerMonth: monthly('maxShortRestsPerMonth'),
  maxCrossShiftsPerMonth: monthly('maxCrossShiftsPerMonth'),
  maxConsecutiveNights: run('maxConsecutiveNights'),
  maxConsecutiveDays: run('maxConsecutiveDays'),
  maxConsecutiveShortRests: run('maxConsecutiveShortRests', 1),
  minRestDaysIn14: ({ day, employee }) => [
    { topic: 'minRestDaysIn14', limit: employee.limits.minRestDaysIn14, window: ending(day, 14) },
  ],
  oneShiftPerDay: pattern('oneShiftPerDay', 1),
  overlap: pattern('overlap', 2),
  nightThenMorning: pattern('nightThenMorning', 2),
  restAfterNights: pattern('restAfterNights', 4),
  restAfterNightAfternoon: pattern('restAfterNightAfternoon', 3),
};

export const reasonsOf = (fact: PersonalFact, voice: Voice): Reason[] =>
  (isOptionalRule(fact.rule) ? [optional(fact.rule, fact, voice)] : READERS[fact.rule](fact, voice)).map(
    (reason) => ({ ...reason, fact }),
  );

/** Equal for reasons that differ only in their person and days. */
export const reasonKey = ({ topic, what, limit, leeway, month }: Reason): string =>
  JSON.stringify([topic, what, limit, leeway, month && monthOf(month).from]);

/** What follows the names, for reasons that share a key. */
export function predicateOf(reasons: readonly Reason[], isPlural: boolean, voice: Voice): string {
  const { topic, what = '', limit = 0, leeway = 0, month } = reasons[0]!;
  const when =
    month === undefined ? voice.days(reasons.flatMap(({ days = [] }) => days)) : voice.w.inMonth(month);
  return voice.predicates[topic]({ verb: (one, many) => (isPlural ? many : one), when, what, limit, leeway });
}

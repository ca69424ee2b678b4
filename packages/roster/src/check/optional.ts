import { type Day, daysOf, MINUTES_PER_DAY, weekdayOf } from '../calendar/days.ts';
import { leastTotalMinutes } from '../instance/hours.ts';
import { type ByOptionalRule, toMinutes, whereSet } from '../instance/limits.ts';
import { OPTIONAL_RULES } from '../limits.ts';
import { type Finding, OPTIONAL_WORDS } from '../messages/optional-rules.ts';
import { excessOf, type Measure, paid, totalOf } from './caps.ts';
import type { Findings } from './findings.ts';
import type { Timeline } from './timeline.ts';

/** One person's days, and where to report a breach of the rule in hand. */
interface Trial {
  timeline: Timeline;
  breach: (day: Day, finding: Omit<Finding, 'who'>, amount?: number) => void;
}

type Test = (day: Day) => boolean;

/** Runs that are too short, between two known days that end them. Each is dated on the day after it. */
function shortRuns({ timeline, breach }: Trial, limit: number, isInRun: Test, endsRun: Test): void {
  const { firstKnownDay, lastKnownDay, contract } = timeline.employee;
  const { firstFree, horizon } = timeline.instance;
  const [first, last] = [Math.max(firstKnownDay, contract.from), Math.min(lastKnownDay, contract.to)];
  for (let day = Math.max(firstFree, first); day <= Math.min(last, horizon.to + limit); day++) {
    if (!endsRun(day)) continue;
    let found = 0;
    while (found < limit && isInRun(day - found - 1)) found++;
    const before = day - found - 1;
    const isChosen = Math.max(before, firstFree) <= horizon.to;
    if (found > 0 && found < limit && before >= first && endsRun(before) && isChosen)
      breach(day, { period: { from: before + 1, to: day - 1 }, found, limit });
  }
}

function horizonCap(trial: Trial, measure: Measure, limit: number, base = 0, shifts: string[] = []): void {
  const period = trial.timeline.instance.horizon;
  const excess = excessOf(trial.timeline, period, measure, limit, base);
  if (excess) trial.breach(excess.day, { period, found: excess.total, limit, shifts }, excess.amount);
}

const works =
  ({ timeline }: Trial): Test =>
  (day) =>
    timeline.works(day);
const isOff =
  ({ timeline }: Trial): Test =>
  (day) =>
    !timeline.works(day) && !timeline.employee.absentDays.has(day);

/** A weekend counts on its first day of work. */
const weekends: Measure = (t, day) =>
  Number(t.works(day) && (weekdayOf(day) === 5 || (weekdayOf(day) === 6 && !t.works(day - 1))));

const codesOn = (timeline: Timeline, day: Day): string[] =>
  timeline.postsOn(day).map(({ shift }) => shift.code);

/** The rest before a day's shift, however many days off it spans. It stops counting at `enough`. */
function restBefore(timeline: Timeline, day: Day, enough: number): number {
  const { start } = timeline.on(day)[0]!;
  for (let earlier = day - 1; (day - earlier - 3) * MINUTES_PER_DAY < enough; earlier--)
    if (timeline.works(earlier)) return start - Math.max(...timeline.on(earlier).map(({ end }) => end));
  return enough;
}

/** The longest of the rests that end on a day or on the five before it: with the day before those, seven days. */
function longestRest(timeline: Timeline, day: Day, enough: number): number {
  const worked = daysOf({ from: day - 5, to: day }).filter((each) => timeline.works(each));
  return Math.max(...worked.map((each) => restBefore(timeline, each, enough)));
}

const CHECKS: ByOptionalRule<Trial> = {
  minConsecutiveDays: (trial, least) => shortRuns(trial, least, works(trial), isOff(trial)),

  minConsecutiveDaysOff: (trial, least) => shortRuns(trial, least, isOff(trial), works(trial)),

  maxWeekends: (trial, most) => horizonCap(trial, weekends, most),

  minTotalHours({ timeline, breach }, hours) {
    const { horizon: period } = timeline.instance;
    const limit = leastTotalMinutes(hours, period, timeline.employee.contract);
    const found = totalOf(timeline, period, paid) + timeline.employee.horizonCreditMinutes;
    if (found < limit) breach(period.to, { period, found, limit }, limit - found);
  },

  maxTotalHours: (trial, hours) =>
    horizonCap(trial, paid, toMinutes(hours), trial.timeline.employee.horizonCreditMinutes),

  maxShifts(trial, byCode) {
    for (const [code, most] of Object.entries(byCode)) {
      const shifts: Measure = (t, day) => t.on(day).filter(({ post }) => post.shift.code === code).length;
      horizonCap(trial, shifts, most, 0, [code]);
    }
  },

  forbiddenSuccessions({ timeline, breach }, byCode) {
    const { firstFree, horizon } = timeline.instance;
    for (let day = firstFree; day <= horizon.to + 1; day++) {
      if (!timeline.isFree(day) && !timeline.isFree(day - 1)) continue;
      for (const first of codesOn(timeline, day - 1).filter((code) => Object.hasOwn(byCode, code)))
        for (const next of codesOn(timeline, day).filter((code) => byCode[first]!.includes(code)))
          breach(day, { period: { from: day - 1, to: day }, found: 1, limit: 0, shifts: [first, next] });
    }
  },

  minWeeklyRestHours({ timeline, breach }, hours) {
    const { instance, employee, fixed } = timeline;
    const limit = toMinutes(hours);
    const lacksRest = (t: Timeline, day: Day): boolean => t.works(day) && longestRest(t, day, limit) < limit;
    const last = Math.min(employee.lastKnownDay, instance.horizon.to + 14);
    for (let day = instance.firstFree; day <= last && limit > 0; day++)
      if (lacksRest(timeline, day) && !lacksRest(fixed, day))
        breach(day, {
          period: { from: day - 6, to: day },
          found: Math.max(0, longestRest(timeline, day, limit)),
          limit,
        });
  },
};

/** The rules that apply only where their limit is set. */
export function checkOptionalRules(timeline: Timeline, found: Findings): void {
  const { employee } = timeline;
  for (const rule of OPTIONAL_RULES) {
    const breach: Trial['breach'] = (day, finding, amount) =>
      found.breach(
        {
          rule,
          employee,
          day,
          amount,
          post: timeline.postsOn(day).find(({ shift }) => shift.code === finding.shifts?.at(-1)),
        },
        OPTIONAL_WORDS[rule][found.language].broken({ who: employee.name, ...finding }, found.words),
      );
    whereSet(CHECKS, rule, employee.limits, { timeline, breach });
  }
}

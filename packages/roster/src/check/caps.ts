import { type Day, daysOf, monthsOf, type Period } from '../calendar/days.ts';
import { toMinutes } from '../instance/limits.ts';
import type { Findings } from './findings.ts';
import type { Timeline } from './timeline.ts';

type CapRule =
  | 'maxWeeklyHours'
  | 'maxMonthlyHours'
  | 'maxBalanceChange'
  | 'maxNightsPerWeek'
  | 'maxNightsPerMonth'
  | 'maxCrossShiftsPerMonth'
  | 'maxShortRestsPerMonth';

/** How much of something a day holds. */
export type Measure = (timeline: Timeline, day: Day) => number;

export const paid: Measure = (t, day) => t.on(day).reduce((sum, shift) => sum + shift.paidMinutes, 0);
const nights: Measure = (t, day) =>
  t.on(day).reduce((sum, { post }) => sum + Number(post.kind === 'night'), 0);
const crossShifts: Measure = (t, day) =>
  t.on(day).reduce((sum, { post }) => sum + Number(post.ward.id !== t.employee.ward.id), 0);
const shortRests: Measure = (t, day) => Number(t.hasShortRest(day));

/** A month's counters stop with the horizon: later history is no part of them. */
export const upToHorizon = ({ instance }: Timeline, month: Period): Period => ({
  from: month.from,
  to: Math.min(month.to, instance.horizon.to),
});

export function totalOf(timeline: Timeline, { from, to }: Period, measure: Measure): number {
  let total = 0;
  for (let day = from; day <= to; day++) total += measure(timeline, day);
  return total;
}

/** How far the plan takes a period's total past a limit, and the last day that adds to it. */
export function excessOf(
  timeline: Timeline,
  period: Period,
  measure: Measure,
  limit: number,
  /** What the period holds before any shift: credit, less any hours due. */
  base = 0,
): { day: Day; amount: number; total: number } | undefined {
  if (limit === Infinity) return undefined;
  const total = base + totalOf(timeline, period, measure);
  if (total <= limit) return undefined;
  const { fixed } = timeline;
  const day = daysOf(period).findLast((day) => measure(timeline, day) > measure(fixed, day));
  if (day === undefined) return undefined;
  return { day, total, amount: total - Math.max(limit, base + totalOf(fixed, period, measure)) };
}

/** The caps on each week and month. */
export function checkCaps(timeline: Timeline, found: Findings): void {
  const { instance, employee } = timeline;
  const { limits } = employee;

  const cap = (rule: CapRule, period: Period, measure: Measure, limit: number, base = 0): void => {
    const excess = excessOf(timeline, period, measure, limit, base);
    if (!excess) return;
    const { day, amount, total } = excess;
    const say = found.hard[rule === 'maxBalanceChange' ? 'balanceRises' : rule];
    found.breach({ rule, employee, day, amount }, say(employee.name, period, total, limit));
  };

  for (const week of employee.weeks) {
    cap('maxWeeklyHours', week, paid, week.capMinutes, week.creditMinutes);
    cap('maxNightsPerWeek', week, nights, limits.maxNightsPerWeek);
  }
  const maxChange = toMinutes(limits.maxBalanceChangeHours);
  for (const month of employee.months) {
    const period = upToHorizon(timeline, month);
    cap('maxMonthlyHours', period, paid, month.capMinutes, month.creditMinutes);
    cap('maxBalanceChange', period, paid, maxChange, month.creditMinutes - month.dueMinutes);
    cap('maxNightsPerMonth', period, nights, limits.maxNightsPerMonth);
    cap('maxCrossShiftsPerMonth', period, crossShifts, limits.maxCrossShiftsPerMonth);
  }
  // The horizon's last shift can shorten a rest that is dated in the next month.
  const restDays = { ...instance.horizon, to: Math.min(instance.horizon.to + 1, employee.lastKnownDay) };
  for (const month of monthsOf(restDays))
    cap('maxShortRestsPerMonth', month, shortRests, limits.maxShortRestsPerMonth);
}

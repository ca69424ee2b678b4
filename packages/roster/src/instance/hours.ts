import type { Calendar } from '../calendar/calendar.ts';
import { type Day, daysOf, monthOf, monthsOf, type Period, weeksOf } from '../calendar/days.ts';
import { remember, sumOf } from '../collections.ts';
import type { TimeAway } from './absences.ts';
import type { Employee } from './instance.ts';
import { type Limits, toMinutes } from './limits.ts';

const MONTHLY_CAP_FACTOR = 1.25;
const WEEKLY_CAP_FACTOR = 1.4;

interface Terms {
  limits: Limits;
  credits: TimeAway['credits'];
  isCounted: (day: Day) => boolean;
}

/** One employee's due hours, credit and caps, for each week and month that the horizon touches. */
export function hoursOf(
  { limits, credits, isCounted }: Terms,
  horizon: Period,
  calendar: Calendar,
): Pick<Employee, 'weeks' | 'months'> {
  const isWorkday = (day: Day): boolean => calendar.isWorkday(day, limits.workdaysPerWeek);
  const byMonth = new Map<Day, Day[]>();
  const workdays = (month: Period): Day[] =>
    remember(byMonth, month.from, () => daysOf(month).filter(isWorkday));
  const weeklyHours =
    limits.weeklyHours ?? ((limits.monthlyHours ?? 0) * 7) / daysOf(monthOf(horizon.from)).length;
  const fullDue = (month: Period): number =>
    limits.monthlyHours ?? (weeklyHours / limits.workdaysPerWeek) * workdays(month).length;
  const duePerWorkday = (month: Period): number => fullDue(month) / Math.max(1, workdays(month).length);

  const creditOn = (day: Day): number => {
    const credit = credits.get(day) ?? 0;
    if (credit !== 'default') return credit;
    return limits.absenceHoursPerDay ?? (isWorkday(day) ? duePerWorkday(monthOf(day)) : 0);
  };

  return {
    weeks: weeksOf(horizon).map((week) => ({
      ...week,
      creditMinutes: toMinutes(sumOf(daysOf(week), creditOn)),
      capMinutes: toMinutes(limits.maxWeeklyHours ?? WEEKLY_CAP_FACTOR * weeklyHours),
    })),
    months: monthsOf(horizon).map((month) => ({
      ...month,
      dueMinutes: toMinutes(duePerWorkday(month) * workdays(month).filter(isCounted).length),
      creditMinutes: toMinutes(sumOf(daysOf(month).filter(isCounted), creditOn)),
      capMinutes: toMinutes(limits.maxMonthlyHours ?? MONTHLY_CAP_FACTOR * fullDue(month)),
    })),
  };
}

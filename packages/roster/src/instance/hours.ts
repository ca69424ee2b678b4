import type { Calendar } from '../calendar/calendar.ts';
import {
  type Day,
  daysOf,
  monthOf,
  monthsOf,
  overlapOf,
  type Period,
  weeksOf,
  within,
} from '../calendar/days.ts';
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

type Hours = Pick<Employee, 'weeks' | 'months' | 'horizonCreditMinutes'>;

/** Gives an employee's due hours, credit and caps, for each week and month that the horizon touches. */
export function hoursIn(horizon: Period, calendar: Calendar): (terms: Terms) => Hours {
  const weeks = weeksOf(horizon);
  const months = monthsOf(horizon);
  const firstMonthDays = daysOf(monthOf(horizon.from)).length;
  const workdaysByMonth = new Map<string, Day[]>();

  return ({ limits, credits, isCounted }) => {
    const { workdaysPerWeek } = limits;
    const isWorkday = (day: Day): boolean => calendar.isWorkday(day, workdaysPerWeek);
    const workdays = (month: Period): Day[] =>
      remember(workdaysByMonth, `${month.from} ${workdaysPerWeek}`, () => daysOf(month).filter(isWorkday));
    const weeklyHours = limits.weeklyHours ?? ((limits.monthlyHours ?? 0) * 7) / firstMonthDays;
    const fullDue = (month: Period): number =>
      limits.monthlyHours ?? (weeklyHours / workdaysPerWeek) * workdays(month).length;
    const duePerWorkday = (month: Period): number => fullDue(month) / Math.max(1, workdays(month).length);

    const creditOn = (day: Day): number => {
      const credit = credits.get(day) ?? 0;
      if (credit !== 'default') return credit;
      return limits.absenceHoursPerDay ?? (isWorkday(day) ? duePerWorkday(monthOf(day)) : 0);
    };
    const credited = [...credits.keys()].sort((a, b) => a - b);
    const creditIn = (period: Period, days: Day[]): number =>
      toMinutes(sumOf(days, (day) => (within(period, day) ? creditOn(day) : 0)));

    return {
      horizonCreditMinutes: creditIn(horizon, credited.filter(isCounted)),
      weeks: weeks.map((week) => ({
        from: week.from,
        to: week.to,
        creditMinutes: creditIn(week, credited),
        capMinutes: toMinutes(limits.maxWeeklyHours ?? WEEKLY_CAP_FACTOR * weeklyHours),
      })),
      months: months.map((month) => ({
        from: month.from,
        to: month.to,
        dueMinutes: toMinutes(duePerWorkday(month) * workdays(month).filter(isCounted).length),
        creditMinutes: creditIn(month, credited.filter(isCounted)),
        capMinutes: toMinutes(limits.maxMonthlyHours ?? MONTHLY_CAP_FACTOR * fullDue(month)),
      })),
    };
  };
}

/** What `minTotalHours` asks of someone: in proportion, if their contract covers only part of the horizon. */
export const leastTotalMinutes = (hours: number, horizon: Period, contract: Period): number =>
  toMinutes((hours * daysOf(overlapOf(horizon, contract)).length) / daysOf(horizon).length);

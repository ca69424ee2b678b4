import { type Day, daysOf, overlapOf, weekdayOf } from '../calendar/days.ts';
import type { MonthReport, PersonReport } from '../check/report.ts';
import { sumOf } from '../collections.ts';
import type { Employee, Instance, Post } from '../instance/instance.ts';
import { paidMinutes } from '../instance/posts.ts';
import type { Shifts } from './shifts.ts';

export interface ShiftTally {
  shifts: number;
  minutes: number;
}

/** What one person's month adds up to. A shift counts, whole, on the day that it starts. */
export interface MonthTotals extends MonthReport {
  /** At the month's end. */
  balanceMinutes: number;
  nights: ShiftTally;
  /** Saturdays and Sundays that are not holidays, so that no shift is in both. */
  weekends: ShiftTally;
  holidays: ShiftTally;
}

/** One for each month that the horizon touches. Like the paid hours, the tallies take in the month's earlier history. */
export function monthTotalsOf(
  { calendar, horizon }: Instance,
  employee: Employee,
  { months, openingBalanceMinutes }: PersonReport,
  shifts: Shifts,
): MonthTotals[] {
  const postsOn = (day: Day): readonly Post[] => {
    const past = employee.history.get(day);
    return past ? [past] : shifts.of(employee, day);
  };
  let balanceMinutes = openingBalanceMinutes;
  return months.map((month, i) => {
    const days = daysOf(overlapOf(employee.months[i]!, { from: -Infinity, to: horizon.to }));
    const worked = days.flatMap((day) => postsOn(day).map((post) => ({ day, post })));
    const tally = (counts: (shift: { day: Day; post: Post }) => boolean): ShiftTally => {
      const counted = worked.filter(counts);
      const minutes = sumOf(counted, ({ day, post }) => paidMinutes(calendar, post, day));
      return { shifts: counted.length, minutes };
    };
    balanceMinutes += month.changeMinutes;
    return {
      ...month,
      balanceMinutes,
      nights: tally(({ post }) => post.kind === 'night'),
      weekends: tally(({ day }) => weekdayOf(day) >= 5 && !calendar.isHoliday(day)),
      holidays: tally(({ day }) => calendar.isHoliday(day)),
    };
  });
}

/** Minutes as "156:00", which lines up in a column. */
export function clockHours(minutes: number): string {
  const whole = Math.round(Math.abs(minutes));
  const sign = minutes < 0 && whole > 0 ? '−' : '';
  return `${sign}${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

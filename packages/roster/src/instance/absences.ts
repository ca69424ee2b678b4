import { type Calendar, clockSpan } from '../calendar/calendar.ts';
import { type Day, dayOf, daysOf, overlapOf, type Period } from '../calendar/days.ts';
import type { Absence } from '../case/schema.ts';
import type { Employee } from './instance.ts';

export interface TimeAway extends Pick<Employee, 'absentDays' | 'absentHours'> {
  /** The hours credited for each day with an absence, or `default` where the employee's limits decide. */
  credits: Map<Day, number | 'default'>;
}

/** One employee's absences, day by day. Only `reach` is spelled out, so an open-ended leave costs nothing. */
export function timeAway(absences: Absence[], historyF: Day[], reach: Period, calendar: Calendar): TimeAway {
  const absentDays = new Set(historyF);
  const absentHours: Employee['absentHours'][number][] = [];
  const credits: TimeAway['credits'] = new Map(historyF.map((day) => [day, 'default']));
  for (const { from, to = from, start, end, hoursPerDay } of absences) {
    for (const day of daysOf(overlapOf({ from: dayOf(from), to: dayOf(to) }, reach))) {
      if (start !== undefined && end !== undefined) {
        const span = calendar.span(day, clockSpan(start, end));
        absentHours.push({ ...span, day });
        credits.set(day, hoursPerDay ?? (span.end - span.start) / 60);
      } else {
        absentDays.add(day);
        credits.set(day, hoursPerDay ?? 'default');
      }
    }
  }
  return { absentDays, absentHours, credits };
}

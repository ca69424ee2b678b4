import type { Span } from '../calendar/calendar.ts';
import { daysOf } from '../calendar/days.ts';
import type { RowBuilder } from '../model/row-builder.ts';

const overlaps = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

export function absence(row: RowBuilder): void {
  const { absentDays, absentHours } = row.employee;
  for (const day of daysOf(row.free)) {
    const near = absentHours.filter((hours) => Math.abs(hours.day - day) <= 1);
    if (!absentDays.has(day) && near.length === 0) continue;
    row.ban('absence', day, (post) => {
      if (!post) return false;
      return (
        absentDays.has(day) || near.some((hours) => overlaps(hours, row.instance.calendar.span(day, post)))
      );
    });
  }
}

export function nightBeforeAbsence(row: RowBuilder): void {
  for (const day of daysOf(row.free)) {
    if (row.employee.absentDays.has(day + 1))
      row.ban('nightBeforeAbsence', day, (post) => post?.kind === 'night');
  }
}

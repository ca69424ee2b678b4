import { daysOf, weekdayOf } from '../calendar/days.ts';
import { leastTotalMinutes } from '../instance/hours.ts';
import { type ByOptionalRule, toMinutes } from '../instance/limits.ts';
import { anyShift, type Mark, type Measure, run } from '../model/marks.ts';
import type { RowBuilder } from '../model/row-builder.ts';
import { paid } from './hours.ts';
import { minWeeklyRestHours } from './weekly-rest.ts';

const [SATURDAY, SUNDAY] = [5, 6];

/** An absence is nobody's choice, so a run that it cuts short or fills is not judged. */
const dayOff: Mark = { name: 'day off', test: ({ today, absent }) => !today && !absent };

/** The first shift of a weekend. */
const weekendWorked: Mark = {
  name: 'weekend worked',
  varies: (day) => Math.max(weekdayOf(day), SATURDAY - 1),
  test: ({ day, yesterday, today }) =>
    today !== undefined && (weekdayOf(day) === SATURDAY || (weekdayOf(day) === SUNDAY && !yesterday)),
};

const shiftsOf = (codes: string[]): Measure => ({
  name: JSON.stringify(['shifts', codes]),
  of: (post) => Number(codes.includes(post.shift.code)),
  isSteady: true,
});

/** The rules that apply only where their limit is set. */
export const OPTIONAL: ByOptionalRule<RowBuilder> = {
  minConsecutiveDays(row, least) {
    for (let length = 1; length < least; length++)
      row.forbidWhereKnown('minConsecutiveDays', [dayOff, ...run(anyShift, length), dayOff]);
  },

  minConsecutiveDaysOff(row, least) {
    for (let length = 1; length < least; length++)
      row.forbidWhereKnown('minConsecutiveDaysOff', [anyShift, ...run(dayOff, length), anyShift]);
  },

  maxWeekends(row, most) {
    const { horizon } = row.instance;
    const weekends = daysOf(horizon).filter((day) => weekdayOf(day) === SATURDAY).length;
    if (most < weekends + Number(weekdayOf(horizon.from) === SUNDAY))
      row.sum(weekendWorked, horizon).atMost('maxWeekends', most);
  },

  minTotalHours(row, hours) {
    const { horizon } = row.instance;
    const whole = leastTotalMinutes(hours, horizon, row.employee.contract);
    const least = whole - row.employee.horizonCreditMinutes;
    paid(row, horizon).atLeast('minTotalHours', least, least, whole);
  },

  maxTotalHours(row, hours) {
    const most = toMinutes(hours) - row.employee.horizonCreditMinutes;
    paid(row, row.instance.horizon).atMost('maxTotalHours', most);
  },

  maxShifts(row, byCode) {
    const { horizon } = row.instance;
    const caps = Object.entries(byCode).filter(([, most]) => most <= horizon.to - horizon.from);
    const barred = shiftsOf(caps.flatMap(([code, most]) => (most === 0 ? [code] : [])));
    for (const day of daysOf(row.free)) row.ban('maxShifts', day, barred);
    for (const [code, most] of caps)
      if (most > 0) row.sum(shiftsOf([code]), horizon).atMost('maxShifts', most);
  },

  forbiddenSuccessions(row, byCode) {
    const barred = new Map(Object.entries(byCode).filter(([, next]) => next.length > 0));
    if (barred.size === 0) return;
    const test: Mark['test'] = ({ yesterday, today }) =>
      !!yesterday && !!today && !!barred.get(yesterday.shift.code)?.includes(today.shift.code);
    row.forbid('forbiddenSuccessions', [{ name: JSON.stringify([...barred]), test }]);
  },

  minWeeklyRestHours,
};

import { monthsOf } from '../calendar/days.ts';
import { toMinutes } from '../instance/limits.ts';
import { anyShift, type Mark, run } from '../model/marks.ts';
import type { RowBuilder } from '../model/row-builder.ts';

export function shortRestMark({ employee }: RowBuilder): Mark {
  const least = toMinutes(employee.limits.minRestHours);
  return { name: `rest under ${least}`, test: ({ restMinutes }) => restMinutes < least };
}

/** A shift or SN: anything but R and F. */
const noRestDay: Mark = {
  name: 'no rest day',
  test: ({ yesterday, today, absent }) => today !== undefined || (!absent && yesterday?.kind === 'night'),
};

export function overlap(row: RowBuilder): void {
  row.forbid('overlap', [{ name: 'overlap', test: ({ restMinutes }) => restMinutes < 0 }]);
}

export function shortRest(row: RowBuilder): void {
  row.discourage('shortRest', [shortRestMark(row)]);
}

export function maxShortRestsPerMonth(row: RowBuilder): void {
  const { limits, lastKnownDay } = row.employee;
  const { from, to } = row.instance.horizon;
  // The horizon's last shift can cut short the rest before a fixed one, in the month after.
  for (const month of monthsOf({ from, to: Math.min(to + 1, lastKnownDay) })) {
    row.sum(shortRestMark(row), month).atMost('maxShortRestsPerMonth', limits.maxShortRestsPerMonth);
  }
}

export function maxConsecutiveShortRests(row: RowBuilder): void {
  row.forbid(
    'maxConsecutiveShortRests',
    run(shortRestMark(row), row.employee.limits.maxConsecutiveShortRests + 1),
  );
}

export function maxConsecutiveDays(row: RowBuilder): void {
  row.forbid('maxConsecutiveDays', run(anyShift, row.employee.limits.maxConsecutiveDays + 1));
}

export function weeklyRest(row: RowBuilder): void {
  row.discourage('weeklyRest', run(noRestDay, 7), 7 - row.employee.limits.minRestDaysIn7);
}

export function minRestDaysIn14(row: RowBuilder): void {
  row.forbid('minRestDaysIn14', run(noRestDay, 14), 14 - row.employee.limits.minRestDaysIn14);
}

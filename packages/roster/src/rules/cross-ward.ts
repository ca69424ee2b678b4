import { daysOf } from '../calendar/days.ts';
import type { Measure } from '../model/marks.ts';
import type { RowBuilder } from '../model/row-builder.ts';

const awayFromHome = ({ employee: { ward } }: RowBuilder): Measure => ({
  name: `away from ${ward.id}`,
  of: (post) => Number(post.ward.id !== ward.id),
});

export function crossWard(row: RowBuilder): void {
  const away = awayFromHome(row);
  for (const day of daysOf(row.instance.horizon)) row.charge('crossWard', day, away);
}

export function maxCrossShiftsPerMonth(row: RowBuilder): void {
  const { months, limits } = row.employee;
  if (limits.maxCrossShiftsPerMonth === Infinity) return;
  for (const month of months) {
    row
      .sum(awayFromHome(row), row.upToHorizon(month))
      .atMost('maxCrossShiftsPerMonth', limits.maxCrossShiftsPerMonth);
  }
}

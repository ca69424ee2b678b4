import type { Period } from '../calendar/days.ts';
import { sumOf } from '../collections.ts';
import type { MonthHours } from '../instance/instance.ts';
import { toMinutes } from '../instance/limits.ts';
import { paidMinutes } from '../instance/posts.ts';
import type { RowBuilder } from '../model/row-builder.ts';
import type { Sum } from '../model/sum.ts';

export const paid = (row: RowBuilder, period: Period): Sum =>
  row.sum({ name: 'paid', of: (post, day) => paidMinutes(row.instance.calendar, post, day) }, period);

const paidInMonth = (row: RowBuilder, month: Period): Sum => paid(row, row.upToHorizon(month));

/** The paid minutes that leave a month's balance unchanged. */
const owed = (month: MonthHours): number => month.dueMinutes - month.creditMinutes;

export function maxWeeklyHours(row: RowBuilder): void {
  for (const week of row.employee.weeks)
    paid(row, week).atMost('maxWeeklyHours', week.capMinutes - week.creditMinutes);
}

export function maxMonthlyHours(row: RowBuilder): void {
  for (const month of row.employee.months) {
    paidInMonth(row, month).atMost('maxMonthlyHours', month.capMinutes - month.creditMinutes);
  }
}

export function maxBalanceChange(row: RowBuilder): void {
  const change = toMinutes(row.employee.limits.maxBalanceChangeHours);
  for (const month of row.employee.months) {
    paidInMonth(row, month)
      .atMost('maxBalanceChange', owed(month) + change)
      .atLeast('maxBalanceChange', owed(month) - change, owed(month), month.dueMinutes);
  }
}

/** Extra hours cost more to those who are already ahead, and missing hours to those behind. */
export function monthlyBalance(row: RowBuilder): void {
  const { months, limits, balancePosition, meanShiftMinutes } = row.employee;
  const { hoursOver, hoursUnder } = row.instance.weights;
  const deadband = limits.balanceDeadbandHours * 60;
  for (const month of months) {
    paidInMonth(row, month)
      .charge(
        'hoursOver',
        'over',
        owed(month) + deadband,
        (hoursOver * (1 + balancePosition)) / meanShiftMinutes,
      )
      .charge(
        'hoursUnder',
        'under',
        owed(month) - deadband,
        (hoursUnder * (2 - balancePosition)) / meanShiftMinutes,
      );
  }
}

export function finalBalance(row: RowBuilder): void {
  const { months, openingBalanceMinutes, meanShiftMinutes } = row.employee;
  const even = sumOf(months, owed) - openingBalanceMinutes;
  const price = row.instance.weights.finalBalance / meanShiftMinutes;
  paid(row, { from: months[0]!.from, to: row.instance.horizon.to })
    .charge('finalBalance', 'over', even, price)
    .charge('finalBalance', 'under', even, price);
}

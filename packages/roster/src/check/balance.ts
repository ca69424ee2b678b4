import { dateOf } from '../calendar/days.ts';
import { sumOf } from '../collections.ts';
import type { MonthHours } from '../instance/instance.ts';
import { toMinutes } from '../instance/limits.ts';
import { paid, totalOf, upToHorizon } from './caps.ts';
import type { Findings } from './findings.ts';
import type { MonthReport, PersonTotals } from './report.ts';
import type { Timeline } from './timeline.ts';

/** Adds up one person's hours, and judges the balance that they leave. */
export function checkBalance(timeline: Timeline, found: Findings): Omit<PersonTotals, 'nights' | 'weekends'> {
  const { employee } = timeline;
  const months = employee.months.map((month) => checkMonth(timeline, month, found));
  const changeMinutes = sumOf(months, (month) => month.changeMinutes);
  const { openingBalanceMinutes } = employee;
  const finalBalanceMinutes = openingBalanceMinutes + changeMinutes;
  found.charge(
    { term: 'finalBalance', employee, units: Math.abs(finalBalanceMinutes) / employee.meanShiftMinutes },
    found.soft.finalBalance(employee.name, finalBalanceMinutes),
  );
  return {
    paidMinutes: sumOf(months, (month) => month.paidMinutes),
    creditMinutes: sumOf(months, (month) => month.creditMinutes),
    dueMinutes: sumOf(months, (month) => month.dueMinutes),
    changeMinutes,
    months,
    openingBalanceMinutes,
    finalBalanceMinutes,
  };
}

function checkMonth(timeline: Timeline, month: MonthHours, found: Findings): MonthReport {
  const { employee } = timeline;
  const { name, limits, balancePosition, meanShiftMinutes } = employee;
  const { creditMinutes, dueMinutes } = month;
  const period = upToHorizon(timeline, month);
  const paidMinutes = totalOf(timeline, period, paid);
  const change = paidMinutes + creditMinutes - dueMinutes;

  // Too many hours is a cap like the others; too few is a violation whatever the cause.
  const limit = toMinutes(limits.maxBalanceChangeHours);
  if (-change > limit)
    found.breach(
      { rule: 'maxBalanceChange', employee, day: period.to, amount: -change - limit },
      found.hard.balanceFalls(name, month, -change, limit),
    );

  const shifts = Math.max(0, Math.abs(change) - limits.balanceDeadbandHours * 60) / meanShiftMinutes;
  const term = change > 0 ? 'hoursOver' : 'hoursUnder';
  const factor = change > 0 ? 1 + balancePosition : 2 - balancePosition;
  found.charge({ term, employee, units: factor * shifts }, found.soft[term](name, month, Math.abs(change)));

  return {
    month: dateOf(month.from).slice(0, 7),
    paidMinutes,
    creditMinutes,
    dueMinutes,
    changeMinutes: change,
  };
}

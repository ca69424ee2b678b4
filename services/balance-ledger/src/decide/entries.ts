import type { proto } from '@turnario/platform';
import { groupBy } from '@turnario/roster';
import { pageOf } from '../book/book.ts';
import { type Figures, isNothing, minus, NOTHING, plus } from '../book/figures.ts';
import type { Judge, Verdict } from './judge.ts';

/** The entries that bring a month's accounts into line with its published roster. Anyone removed keeps theirs. */
export function entriesFor(judge: Judge, { report, retired }: Verdict, version: number): proto.Entry[] {
  const { book, month, now } = judge.situation;
  const { horizon } = judge.instance;
  const { accounts } = pageOf(book, month);
  const retiredOf = groupBy(retired, ({ employee }) => employee);
  const entries: proto.Entry[] = [];

  for (const person of report.people) {
    const { employee } = person;
    const enter = (kind: string, figures: Figures, into = month): void =>
      void entries.push({ employee, month: into, kind, ...figures, at: now, version });
    const figures = (retiredOf.get(employee) ?? []).reduce<Figures>(
      (sum, shift) => plus(sum, { ...shift, balanceMinutes: shift.workedMinutes }),
      {
        dueMinutes: person.dueMinutes,
        workedMinutes: person.paidMinutes,
        creditedMinutes: person.creditMinutes,
        balanceMinutes: person.changeMinutes,
        nights: person.nights,
        weekends: person.weekends,
      },
    );
    const entered = accounts.get(employee)?.roster;
    const { contract, openingBalanceMinutes, nightsToDate, weekendsToDate } =
      judge.instance.employee(employee)!;
    const isEmployed = contract.from <= horizon.to && horizon.from <= contract.to;
    if (!entered && !isEmployed && isNothing(figures)) continue;

    const opened = book.openedIn.get(employee);
    if (opened === undefined || month < opened) {
      // An earlier month has been published: the opening moves to it.
      if (opened !== undefined)
        enter('opening', minus(NOTHING, pageOf(book, opened).accounts.get(employee)?.opening), opened);
      const opening = {
        balanceMinutes: openingBalanceMinutes,
        nights: nightsToDate,
        weekends: weekendsToDate,
      };
      enter('opening', plus(NOTHING, opening));
    }
    const difference = minus(figures, entered);
    if (!entered) enter('roster', difference);
    else if (!isNothing(difference)) enter('correction', difference);
  }
  return entries;
}

import type { Month } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { type Account, type Book, pagesInOrder } from './book.ts';
import { type Figures, NOTHING, plus } from './figures.ts';

/** Everyone's running totals, taken through the months in order. */
class Totals {
  private readonly people = new Map<string, { year: string; figures: Figures }>();

  constructor(private readonly keepCounters: boolean) {}

  at(employee: string, month: Month): Figures {
    const { year, figures = NOTHING } = this.people.get(employee) ?? {};
    return this.keepCounters || year === month.slice(0, 4) ? figures : { ...figures, nights: 0, weekends: 0 };
  }

  add(employee: string, month: Month, { opening, adjustment, roster }: Account): Figures {
    const figures = [opening, adjustment, roster].reduce<Figures>(plus, this.at(employee, month));
    this.people.set(employee, { year: month.slice(0, 4), figures });
    return figures;
  }
}

/** Where everyone whose account is open by then stands as a month begins. */
export function carryInto(book: Book, month: Month, keepCounters: boolean): proto.Carried[] {
  const totals = new Totals(keepCounters);
  for (const { heads, accounts } of pagesInOrder(book)) {
    if (heads.month > month) break;
    for (const [employee, account] of accounts)
      totals.add(employee, heads.month, heads.month < month ? account : { ...account, roster: NOTHING });
  }
  return [...book.openedIn]
    .filter(([, opened]) => opened <= month)
    .map(([employee]) => {
      const { balanceMinutes, nights, weekends } = totals.at(employee, month);
      // An adjustment, and a later correction to what it took back, can leave less than no shifts.
      return { employee, balanceMinutes, nights: Math.max(0, nights), weekends: Math.max(0, weekends) };
    });
}

/** One line for each person and month with entries, by month. */
export function balancesOf(book: Book, query: Omit<proto.AccountQuery, 'clinic'>): proto.MonthBalance[] {
  const totals = new Totals(query.keepCounters);
  const balances: proto.MonthBalance[] = [];
  for (const { heads, accounts } of pagesInOrder(book)) {
    const { month } = heads;
    if (month > (query.toMonth ?? month)) break;
    for (const [employee, account] of accounts) {
      if (employee !== (query.employee ?? employee)) continue;
      const toDate = totals.add(employee, month, account);
      if (month < (query.fromMonth ?? month)) continue;
      const own = plus(account.roster ?? NOTHING, account.adjustment);
      balances.push({
        employee,
        month,
        dueMinutes: own.dueMinutes,
        workedMinutes: own.workedMinutes,
        creditedMinutes: own.creditedMinutes,
        adjustedMinutes: account.adjustment?.balanceMinutes ?? 0,
        nights: own.nights,
        weekends: own.weekends,
        balanceMinutes: toDate.balanceMinutes,
        nightsToDate: toDate.nights,
        weekendsToDate: toDate.weekends,
      });
    }
  }
  return balances;
}

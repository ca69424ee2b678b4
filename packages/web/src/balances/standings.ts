import type { SharedBalance } from '@turnario/intake/shapes';
import { groupBy } from '@turnario/roster/pages';
import { addMonths } from '../app/months.ts';

export const BURDENS = ['nights', 'weekends'] as const;
export type Burden = (typeof BURDENS)[number];
export type Measure = 'balance' | Burden;

const MOST_MONTHS = 12;

/** One person over the months that are charted. */
export interface Standing {
  /** At the end of the last of them. */
  now: SharedBalance;
  /** At the end of each; nothing before their account opens. */
  months: (SharedBalance | undefined)[];
}

/** How far above the contract, in minutes, or above the fair share, in shifts. */
export function gapOf(row: SharedBalance | undefined, measure: Measure): number | undefined {
  if (!row || measure === 'balance') return row?.balanceMinutes;
  const share = row[`${measure}Share`];
  return share === undefined ? undefined : row[`${measure}ToDate`] - share;
}

/** Up to a year that ends with `last`, with no month skipped. */
export function monthsUpTo(first: string, last: string): string[] {
  const year = Array.from({ length: MOST_MONTHS }, (_, nth) => addMonths(last, nth + 1 - MOST_MONTHS));
  return year.filter((month) => month >= first);
}

/** A month with no entry has no figures of its own, and leaves the totals where they were. */
function carriedInto(month: string, row: SharedBalance, keepCounters: boolean): SharedBalance {
  const isKept = keepCounters || row.month.slice(0, 4) === month.slice(0, 4);
  return {
    ...row,
    month,
    dueMinutes: 0,
    workedMinutes: 0,
    creditedMinutes: 0,
    adjustedMinutes: 0,
    nights: 0,
    weekends: 0,
    ...(!isKept && { nightsToDate: 0, weekendsToDate: 0, nightsShare: undefined, weekendsShare: undefined }),
  };
}

/** `balances` are in order of month. */
export function standingsOf(balances: SharedBalance[], charted: string[], keepCounters: boolean): Standing[] {
  return [...groupBy(balances, ({ employee }) => employee).values()].flatMap((rows) => {
    const months = charted.map((month) => {
      const row = rows.findLast((each) => each.month <= month);
      return !row || row.month === month ? row : carriedInto(month, row, keepCounters);
    });
    const now = months.at(-1);
    return now ? { now, months } : [];
  });
}

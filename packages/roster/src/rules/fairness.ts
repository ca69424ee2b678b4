import { daysOf } from '../calendar/days.ts';
import { groupBy, sumOf } from '../collections.ts';
import type { Employee, Instance, Post } from '../instance/instance.ts';
import { type Measure, nightCount } from '../model/marks.ts';
import type { Spread } from '../model/model.ts';
import type { RowBuilder } from '../model/row-builder.ts';
import type { Term } from '../names.ts';
import { isEligible } from './eligibility.ts';

/** `nightFairness` and `weekendFairness`: a spread of each within each home ward. */
export function spreads(instance: Instance, rows: RowBuilder[], posts: Post[]): Spread[] {
  const { calendar, horizon, weights, fairness } = instance;
  const days = daysOf(horizon);
  const wards = groupBy(rows.entries(), ([, row]) => row.employee.ward);

  const spreadsOf = (rule: Term, burden: Measure, toDate: (employee: Employee) => number): Spread[] => {
    if (weights[rule] === 0) return [];
    const canShare = (employee: Employee): boolean =>
      posts.some((post) =>
        days.some((day) => burden.of(post, day) && isEligible(instance, employee, post, day)),
      );
    const groups = [...wards.values()].map((ward) => ward.filter(([, row]) => canShare(row.employee)));
    return groups
      .filter((group) => group.length > 1)
      .map((group) => {
        const totalFte = sumOf(group, ([, row]) => row.employee.fte);
        const members = group.map(([index, row]) => {
          const { fte } = row.employee;
          const sum = row.sum(burden, horizon);
          const formula =
            fairness === 'fte'
              ? { weight: 1, share: fte / totalFte, mix: 1 }
              : { weight: fte, share: 1 / totalFte, mix: fte };
          return { row: index, tally: sum.index, offset: toDate(row.employee) + sum.fixedAmount, ...formula };
        });
        return { rule, price: weights[rule], members };
      });
  };

  const weekendCount: Measure = { name: 'weekends', of: (_, day) => Number(calendar.isWeekend(day)) };
  return [
    ...spreadsOf('nightFairness', nightCount, (employee) => employee.nightsToDate),
    ...spreadsOf('weekendFairness', weekendCount, (employee) => employee.weekendsToDate),
  ];
}

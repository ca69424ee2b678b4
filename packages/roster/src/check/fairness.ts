import { type Day, daysOf } from '../calendar/days.ts';
import { groupBy, sumOf } from '../collections.ts';
import type { Employee, Instance, Post } from '../instance/instance.ts';
import { whyIneligible } from './eligibility.ts';
import type { Findings } from './findings.ts';
import type { FairShare } from './report.ts';
import type { Timeline } from './timeline.ts';

/** A kind of shift that a ward's staff should share. */
interface Burden {
  term: 'nightFairness' | 'weekendFairness';
  toDate: 'nightsToDate' | 'weekendsToDate';
  includes(instance: Instance, post: Post, day: Day): boolean;
}

export const NIGHTS: Burden = {
  term: 'nightFairness',
  toDate: 'nightsToDate',
  includes: (_instance, post) => post.kind === 'night',
};

export const WEEKENDS: Burden = {
  term: 'weekendFairness',
  toDate: 'weekendsToDate',
  includes: ({ calendar }, _post, day) => calendar.isWeekend(day),
};

export const countOf = ({ instance, shifts }: Timeline, burden: Burden): number =>
  sumOf(shifts, ({ post, day }) => Number(burden.includes(instance, post, day)));

/** Charges each person their part of their ward's spread, and returns everyone's fair share. */
export function chargeSpread(
  instance: Instance,
  timelines: readonly Timeline[],
  burden: Burden,
  found: Findings,
): Map<Employee, FairShare> {
  const { term } = burden;
  const days = daysOf(instance.horizon);
  const members = timelines
    .filter(({ employee }) => canBear(instance, employee, burden, days))
    .map((timeline) => {
      const { employee } = timeline;
      return { employee, fte: employee.fte, count: employee[burden.toDate] + countOf(timeline, burden) };
    });

  const byFte = instance.fairness === 'fte';
  const shares = new Map<Employee, FairShare>();
  for (const [ward, group] of groupBy(members, ({ employee }) => employee.ward.id)) {
    const mean =
      sumOf(group, ({ fte, count }) => (byFte ? count : fte * count)) / sumOf(group, ({ fte }) => fte);
    for (const { employee, fte, count } of group) {
      const share = byFte ? fte * mean : mean;
      shares.set(employee, { count, share });
      found.charge(
        { term, employee, ward, units: (byFte ? 1 : fte) * Math.abs(count - share) },
        found.soft[term](employee.name, count, share),
      );
    }
  }
  return shares;
}

function canBear(instance: Instance, employee: Employee, burden: Burden, days: readonly Day[]): boolean {
  const isOpen = (post: Post | undefined): boolean =>
    post !== undefined &&
    days.some((day) => burden.includes(instance, post, day) && !whyIneligible(instance, employee, post, day));
  return [...employee.wards].some((ward) =>
    instance.source.shifts.some(({ code }) => isOpen(instance.post(ward, code))),
  );
}

import { type Day, daysOf } from '../calendar/days.ts';
import { groupBy, sumOf } from '../collections.ts';
import type { Employee, Instance, Post } from '../instance/instance.ts';
import { whyIneligible } from './eligibility.ts';
import type { Findings } from './findings.ts';
import type { FairShare } from './report.ts';
import type { Timeline } from './timeline.ts';

/** A kind of shift that a ward's staff should share. */
export interface Burden {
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

/** Someone who shares a burden, and how much of it they have had. */
export interface Bearer {
  employee: Employee;
  count: number;
}

/** Those who can work at least one such shift. */
export function bearersOf(instance: Instance, timelines: readonly Timeline[], burden: Burden): Bearer[] {
  const days = daysOf(instance.horizon);
  return timelines
    .filter(({ employee }) => canBear(instance, employee, burden, days))
    .map((timeline) => {
      const { employee } = timeline;
      return { employee, count: employee[burden.toDate] + countOf(timeline, burden) };
    });
}

/** For one ward's bearers: each one's fair share, and their part of the spread. */
export function spreadOf(
  instance: Instance,
  group: readonly Bearer[],
): (Bearer & FairShare & { units: number })[] {
  const byFte = instance.fairness === 'fte';
  const mean =
    sumOf(group, ({ employee, count }) => (byFte ? count : employee.fte * count)) /
    sumOf(group, ({ employee }) => employee.fte);
  return group.map(({ employee, count }) => {
    const share = byFte ? employee.fte * mean : mean;
    return { employee, count, share, units: (byFte ? 1 : employee.fte) * Math.abs(count - share) };
  });
}

/** Charges each person their part of their ward's spread, and returns everyone's fair share. */
export function chargeSpread(
  instance: Instance,
  timelines: readonly Timeline[],
  burden: Burden,
  found: Findings,
): Map<Employee, FairShare> {
  const { term } = burden;
  const shares = new Map<Employee, FairShare>();
  const groups = groupBy(bearersOf(instance, timelines, burden), ({ employee }) => employee.ward.id);
  for (const [ward, group] of groups)
    for (const { employee, count, share, units } of spreadOf(instance, group)) {
      shares.set(employee, { count, share });
      found.charge({ term, employee, ward, units }, found.soft[term](employee.name, count, share));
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

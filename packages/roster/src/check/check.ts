import { groupBy, sumOf } from '../collections.ts';
import type { Employee, Instance } from '../instance/instance.ts';
import type { Language } from '../messages/language.ts';
import { type Term, TERMS } from '../names.ts';
import type { Assignment } from '../roster.ts';
import { checkBalance } from './balance.ts';
import { checkCaps } from './caps.ts';
import { checkCoverage } from './coverage.ts';
import { chargeSpread, countOf, NIGHTS, WEEKENDS } from './fairness.ts';
import { Findings } from './findings.ts';
import { chargeNightPatterns, checkNightPatterns } from './nights.ts';
import { checkOptionalRules } from './optional.ts';
import { checkPairs } from './pairs.ts';
import { timelineOf, timelinesOf } from './placing.ts';
import { changesOf, chargeOrphans, checkAgainstPrevious } from './recalculation.ts';
import type { EmployeeReport, Penalty, PersonReport, Report, PersonTotals } from './report.ts';
import { checkLocks, checkPreferences } from './requests.ts';
import { chargeRest, checkRestDaysIn14 } from './rest.ts';
import { checkRuns } from './runs.ts';
import { checkShifts } from './shifts.ts';
import type { Timeline } from './timeline.ts';

/** Judges a finished roster by every rule and term. Throws an InputError for assignments that the case cannot place. */
export function checkRoster(
  instance: Instance,
  assignments: readonly Assignment[],
  language: Language = 'en',
): Report {
  const timelines = timelinesOf(instance, assignments, language);
  const found = new Findings(instance.weights, language);
  checkCoverage(instance, timelines, found);
  checkPairs(instance, timelines, found);
  const checked = timelines.map((timeline) => ({
    employee: timeline.employee,
    totals: checkPerson(timeline, found),
  }));
  const nightShares = chargeSpread(instance, timelines, NIGHTS, found);
  const weekendShares = chargeSpread(instance, timelines, WEEKENDS, found);
  chargeOrphans(instance, found);

  const penaltiesOf = groupBy(found.penalties, ({ employee }) => employee);
  const people = checked.map(({ employee, totals }): PersonReport => {
    const nights = nightShares.get(employee);
    const weekends = weekendShares.get(employee);
    return {
      employee: employee.id,
      ...costOf(penaltiesOf.get(employee.id) ?? []),
      ...totals,
      fairShares: { ...(nights && { nights }), ...(weekends && { weekends }) },
    };
  });
  const { cost, terms } = costOf(found.penalties);
  return {
    objective: cost,
    terms,
    violations: byDate(found.violations),
    penalties: [...penaltiesOf.values()].flat(),
    people,
    ...(instance.recalculation && { changes: byDate(changesOf(instance, timelines)) }),
  };
}

/**
 * Judges one person's shifts, ignoring any of other people among `assignments`. It leaves out what depends on
 * colleagues (demand, pairs and the two spreads) and the fixed cost of a recalculation's orphans.
 */
export function checkEmployee(
  instance: Instance,
  employee: Employee | string,
  assignments: readonly Assignment[],
  language: Language = 'en',
): EmployeeReport {
  const timeline = timelineOf(instance, employee, assignments, language);
  const found = new Findings(instance.weights, language);
  const totals = checkPerson(timeline, found);
  const { violations, penalties } = found;
  return {
    employee: timeline.employee.id,
    ...costOf(penalties),
    ...totals,
    violations: byDate(violations),
    penalties,
  };
}

export function checkPerson(timeline: Timeline, found: Findings): PersonTotals {
  checkShifts(timeline, found);
  checkLocks(timeline, found);
  checkNightPatterns(timeline, found);
  checkRuns(timeline, found);
  checkRestDaysIn14(timeline, found);
  checkCaps(timeline, found);
  checkOptionalRules(timeline, found);
  chargeRest(timeline, found);
  chargeNightPatterns(timeline, found);
  checkPreferences(timeline, found);
  if (timeline.instance.recalculation) checkAgainstPrevious(timeline, found);
  return {
    ...checkBalance(timeline, found),
    nights: countOf(timeline, NIGHTS),
    weekends: countOf(timeline, WEEKENDS),
  };
}

function costOf(penalties: readonly Penalty[]): Pick<PersonReport, 'cost' | 'terms'> {
  const terms = Object.fromEntries(TERMS.map((term) => [term, 0])) as Record<Term, number>;
  for (const { term, cost } of penalties) terms[term] += cost;
  return { cost: sumOf(TERMS, (term) => terms[term]), terms };
}

export const byDate = <Item extends { date: string }>(items: Item[]): Item[] =>
  items.sort((a, b) => Number(a.date > b.date) - Number(a.date < b.date));

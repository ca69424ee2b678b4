import { dayOf, weekOf } from '../calendar/days.ts';
import { checkPerson } from '../check/check.ts';
import { Findings } from '../check/findings.ts';
import type { Penalty, PersonTotals } from '../check/report.ts';
import type { Timeline } from '../check/timeline.ts';
import { isOptionalRule, LIMITS } from '../limits.ts';
import type { Language } from '../messages/language.ts';
import type { Violation } from '../roster.ts';

/** The checker's verdict on one person. */
export interface Judged {
  timeline: Timeline;
  totals: PersonTotals;
  violations: Violation[];
  penalties: Penalty[];
}

export function judge(timeline: Timeline, language: Language): Judged {
  const found = new Findings(timeline.instance.weights, language);
  const totals = checkPerson(timeline, found);
  return { timeline, totals, violations: found.violations, penalties: found.penalties };
}

/** The violations that a person did not have before, or had to a lesser degree. */
export function worsened(before: Judged, after: Judged): Violation[] {
  const was = sizes(before);
  const is = sizes(after);
  return after.violations.filter((violation) => {
    const key = identity(violation, after);
    return is.get(key)! > (was.get(key) ?? 0);
  });
}

function sizes(judged: Judged): Map<string, number> {
  const sizes = new Map<string, number>();
  for (const violation of judged.violations) {
    const key = identity(violation, judged);
    sizes.set(key, (sizes.get(key) ?? 0) + sizeOf(violation, judged));
  }
  return sizes;
}

/** A window without enough rest is one occurrence however little it has, yet it can get worse. */
function sizeOf({ rule, date, amount }: Violation, { timeline }: Judged): number {
  if (rule !== 'minRestDaysIn14') return amount;
  const least = timeline.employee.limits.minRestDaysIn14;
  return least - timeline.restDaysIn({ from: dayOf(date) - 13, to: dayOf(date) }, least);
}

/** What makes a violation the same one after an edit. A cap's date moves with the period's last shift. */
function identity({ rule, date, ward, shift }: Violation, { totals }: Judged): string {
  const month = date.slice(0, 7);
  if (isOptionalRule(rule) && LIMITS[rule].rule.days === 'horizon') return `${rule} ${shift}`;
  switch (rule) {
    case 'maxWeeklyHours':
    case 'maxNightsPerWeek':
      return `${rule} ${weekOf(dayOf(date)).from}`;
    case 'maxMonthlyHours':
    case 'maxNightsPerMonth':
    case 'maxShortRestsPerMonth':
    case 'maxCrossShiftsPerMonth':
      return `${rule} ${month}`;
    case 'maxBalanceChange':
      return `${rule} ${month} ${totals.months.some((each) => each.month === month && each.changeMinutes > 0)}`;
    case 'eligibility':
    case 'absence':
    case 'overlap':
      return JSON.stringify([rule, date, ward, shift]);
    default:
      return `${rule} ${date}`;
  }
}

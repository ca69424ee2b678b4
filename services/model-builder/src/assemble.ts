import { caseOf, isAway, type Month, periodOf } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import {
  type Case,
  dateOf,
  dayOf,
  daysOf,
  InputError,
  type Instance,
  JOBS,
  type Lock,
  parseCase,
  resolveCase,
  within,
} from '@turnario/roster';
import { standingsOf, withNewcomers, withStandings } from './carry.ts';
import { historyOf } from './history.ts';
import { awaitsPlan, basisOf, hasEnded, languageIn, type Situation, todayIn } from './months.ts';
import type { Records } from './records.ts';
import { startOf } from './shifts.ts';
import { staffOf } from './staff.ts';

/** A month's case, worked out; or with the sentence that says why it is not valid. */
export type Assembly = { monthCase: proto.MonthCase } & (
  { instance: Instance; fault?: undefined } | { instance?: undefined; fault: string }
);

export function assemble(situation: Situation, month: Month, records: Records): Assembly {
  const { clinic, now } = situation;
  const language = languageIn(situation);
  const period = periodOf(month);
  const firstFree = Math.min(Math.max(dayOf(todayIn(situation)), period.from), period.to + 1);
  const monthCaseOf = (source: Case, nextStartAt: number): proto.MonthCase => ({
    clinic: clinic.id,
    month,
    basis: basisOf(situation, month),
    json: JSON.stringify(source),
    settings: clinic.settings,
    firstFree: dateOf(firstFree),
    assembledAt: now,
    nextStartAt,
  });

  const bare = caseOf(clinic, month, baseOf(situation, month, records));
  const standings = standingsOf(bare, records, clinic.settings.keepCounters);
  const whole = {
    ...bare,
    staff: withStandings(bare.staff, standings),
    history: historyOf(bare, records, clinic.history),
  };
  try {
    parseCase(whole, language);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { monthCase: monthCaseOf(whole, 0), fault: JOBS[language].invalidCase(error.message) };
  }

  const instance = withoutYieldingLocks(resolveCase(withNewcomers(whole, standings)));
  const nextStartAt = daysOf({ from: firstFree, to: Math.min(firstFree + 1, period.to) })
    .flatMap((day) =>
      instance.posts.filter((post) => post.enabled).map((post) => startOf(instance, post, day)),
    )
    .reduce((next, start) => (start > now && (next === 0 || start < next) ? start : next), 0);
  return { monthCase: monthCaseOf(instance.source, nextStartAt), instance };
}

/** The setup and staff that hold for a month. One that has ended keeps those it was worked under. */
function baseOf(situation: Situation, month: Month, records: Records): Case {
  const stored = records.published ?? records.draft;
  // A new plan for a month that was never published has nothing to keep.
  const isKept = records.published !== undefined || !awaitsPlan(situation, month);
  if (stored && isKept && hasEnded(situation, month)) return stored.source;
  const current = caseOf(situation.clinic, month);
  return { ...current, staff: staffOf(situation, current, records) };
}

/** A `must` lock yields to an absence and to the end of a contract, which would leave the month with no roster. */
function withoutYieldingLocks(instance: Instance): Instance {
  const holds = ({ employee: id, date, kind, shift, ward }: Lock): boolean => {
    if (kind !== 'must') return true;
    const [employee, day] = [instance.employee(id)!, dayOf(date)];
    if (!within(employee.contract, day)) return false;
    const posts = instance.posts.filter(
      (post) =>
        post.enabled &&
        (shift ?? post.shift.code) === post.shift.code &&
        (ward === undefined ? employee.wards.has(post.ward.id) : ward === post.ward.id),
    );
    if (posts.length === 0) return !employee.absentDays.has(day);
    return posts.some((post) => !isAway(instance, employee, post, day));
  };
  const { source } = instance;
  const locks = source.locks?.filter(holds);
  return locks?.length === source.locks?.length ? instance : resolveCase({ ...source, locks });
}

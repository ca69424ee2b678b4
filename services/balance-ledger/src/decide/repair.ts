import type { proto } from '@turnario/platform';
import { type Assignment, GAP_RULES } from '@turnario/roster';
import { Troubles } from './alerts.ts';
import { CommitBuilder } from './commit-builder.ts';
import { beyond } from './findings.ts';
import type { Judge, Verdict } from './judge.ts';
import { dayKey, deadlineOf, differences } from './shifts.ts';
import type { Decided, Judged } from './situation.ts';

/** What becomes of the published roster, given a repair of it or none. Nothing, if the clock has made it stale. */
export function repairPublished(
  judge: Judge,
  published: Judged,
  proposed: readonly Assignment[] | undefined,
  explanation: proto.Explanation | undefined,
): Decided | undefined {
  const { situation, instance, monthCase } = judge;
  const next = new CommitBuilder(situation);
  const { closed } = next.state.heads;
  const removal = judge.withRecord(judge.withoutAbsent(published.assignments));

  let repair = removal;
  if (proposed && !closed) {
    const roster = judge.withRecord(proposed);
    const late = differences(published.assignments, roster).filter(
      (change) => deadlineOf(instance, change) <= situation.now,
    );
    if (late.some((change) => deadlineOf(instance, change) > monthCase.assembledAt)) return undefined;
    // What had started before the search was not the search's to change.
    const fixed = new Set(late.map(dayKey));
    repair = [
      ...roster.filter((each) => !fixed.has(dayKey(each))),
      ...removal.filter((each) => fixed.has(dayKey(each))),
    ];
  }

  const verdict = judge.verdictOn(repair, true);
  const movesAnyone = differences(removal, verdict.assignments).some(
    ({ before, after }) => after !== undefined || judge.withoutAbsent([before!]).length > 0,
  );
  const isHeld =
    movesAnyone &&
    (monthCase.settings?.approveRepairs === true || breaksMore(judge, verdict, published, removal));
  const removesAbsent = judge.withoutAbsent(published.assignments).length < published.assignments.length;

  const after = next.place('published', judge, isHeld ? judge.verdictOn(removal, true) : verdict, {
    cause: removesAbsent && (isHeld || !movesAnyone) ? 'ABSENCE' : 'REPAIR',
    comparedWith: published,
    explanation: isHeld ? undefined : explanation,
  });
  const troubles = new Troubles(judge, published, after, next.state.alerted);
  next.state.alerted = troubles.hit;
  next.alerts.push(...troubles.underWay());

  if (isHeld) {
    const isNew = after.number !== published.number;
    const held = next.place('held', judge, verdict, {
      cause: 'REPAIR',
      comparedWith: after,
      explanation,
      isNew,
    });
    if (held.number !== situation.held?.number) {
      const alert = troubles.alertAhead('APPROVAL_NEEDED', explanation);
      next.alerts.push({ ...alert, version: held.number, violations: held.violations });
    }
  } else {
    next.drop('held');
    if (troubles.hasAhead) next.alerts.push(troubles.alertAhead(proposed ? 'GAP' : 'NO_REPAIR', explanation));
  }
  return next.done(next.versions.length > 0 ? 'repaired' : 'restated');
}

/** Whether the repair breaks a rule that may not give way. What today breaks with or without it is not its doing. */
function breaksMore(judge: Judge, { report }: Verdict, published: Judged, removal: Assignment[]): boolean {
  const broken = beyond(report.violations, published.violations).filter(
    ({ rule }) => !GAP_RULES.includes(rule),
  );
  if (broken.length === 0) return false;
  const { violations } = judge.verdictOn(removal, true).report;
  const today = violations.filter(({ date }) => date <= judge.monthCase.firstFree);
  return beyond(broken, today).length > 0;
}

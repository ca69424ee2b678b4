import type { proto } from '@turnario/platform';
import { type Assignment, InputError } from '@turnario/roster';
import { pageOf } from '../book/book.ts';
import { CommitBuilder } from './commit-builder.ts';
import { Judge } from './judge.ts';
import { repairPublished } from './repair.ts';
import { dayKey } from './shifts.ts';
import type { Decided, Situation } from './situation.ts';
import { isBuiltOnLatest } from './staleness.ts';

/** A job's result, with what it refers to and what the model builder says of it. */
export interface Result {
  job: proto.Job;
  monthCase: proto.MonthCase;
  outcome: proto.Outcome;
  freshness: proto.Freshness;
}

const WITH_A_ROSTER: proto.Outcome['status'][] = ['OPTIMAL', 'FEASIBLE', 'RELAXED', 'STANDS'];

function rosterOf({ status, assignments }: proto.Outcome): Assignment[] | undefined {
  const hasOne = WITH_A_ROSTER.includes(status) || (status === 'CANCELLED' && assignments.length > 0);
  return hasOne && new Set(assignments.map(dayKey)).size === assignments.length ? assignments : undefined;
}

function judgeOf(situation: Situation, monthCase: proto.MonthCase): Judge | InputError {
  try {
    return new Judge(situation, monthCase);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

const explanationOf = ({ message }: InputError): proto.Explanation => ({
  text: message,
  conflicts: [],
  fixes: [],
});

/** The commit that a result makes, or none if it is stale. */
export function decideResult(situation: Situation, result: Result): Decided | undefined {
  const { job, monthCase, outcome, freshness } = result;
  if (job.kind === 'PLAN') return decidePlan(situation, result);
  const slot = job.kind === 'REPAIR' ? 'published' : 'draft';
  const current = situation[slot];
  const isLatest = isBuiltOnLatest(situation, monthCase.basis, { draftsCount: slot === 'draft' });
  if (!current || !freshness.current || !isLatest) return undefined;

  const next = new CommitBuilder(situation);
  const judge = judgeOf(situation, monthCase);
  if (judge instanceof InputError) {
    // Nothing can be judged until the case is put right, and that will be a new event.
    next.state.heads[slot] = { ...next.state.heads[slot]!, judgedOn: monthCase.basis };
    if (slot === 'draft') return next.done('restated');
    next.drop('held');
    const explanation = explanationOf(judge);
    next.alerts.push({
      kind: 'NO_REPAIR',
      version: current.number,
      violations: [],
      explanation,
      openShifts: [],
    });
    return next.done('restated');
  }

  const roster = rosterOf(outcome);
  const { explanation } = outcome;
  if (slot === 'published') return repairPublished(judge, current, roster, explanation);
  const verdict = judge.verdictOn(roster ?? judge.withoutAbsent(current.assignments));
  const cause = roster && outcome.status !== 'STANDS' ? 'REPAIR' : 'ABSENCE';
  next.place('draft', judge, verdict, { cause, comparedWith: current, explanation });
  return next.done(next.versions.length > 0 ? 'repaired' : 'restated');
}

function decidePlan(
  situation: Situation,
  { job, monthCase, outcome, freshness }: Result,
): Decided | undefined {
  const { heads, plannedOn } = pageOf(situation.book, situation.month);
  const { planId = '' } = job;
  if (heads.plan?.planId === planId) return undefined;
  const eventPosition = monthCase.basis?.eventPosition ?? 0;
  const isReplaced = eventPosition < plannedOn;
  const isAbandoned = heads.closed || isReplaced || (freshness.cancelled && !freshness.keepBest);
  const isCurrent = freshness.current && isBuiltOnLatest(situation, monthCase.basis, { draftsCount: false });
  // A cancelled plan is never run again. Its best roster, if stale, is repaired like any other draft.
  if (!isCurrent && !isAbandoned && !freshness.cancelled) return undefined;

  const next = new CommitBuilder(situation);
  const { status, explanation } = outcome;
  const plan: proto.PlanOutcome = { planId, status, version: 0, explanation, at: situation.now };
  const roster = rosterOf(outcome);
  if (isAbandoned) plan.status = status === 'FAILED' ? status : 'CANCELLED';
  else if (roster) {
    const judge = judgeOf(situation, monthCase);
    if (judge instanceof InputError)
      Object.assign(plan, { status: 'FAILED', explanation: explanationOf(judge) });
    else {
      const placing = {
        cause: 'PLAN',
        comparedWith: situation.published ?? situation.draft,
        explanation,
      } as const;
      plan.version = next.place('draft', judge, judge.verdictOn(roster), placing).number;
    }
  } else if (WITH_A_ROSTER.includes(status)) plan.status = 'FAILED';
  if (!isReplaced) {
    next.state.heads.plan = plan;
    next.state.plannedOn = eventPosition;
  }
  return next.done('planned', plan);
}

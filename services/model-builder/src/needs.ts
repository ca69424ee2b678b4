import { addMonths, type Clinic, type Month, OPEN_MONTHS, type Plan, touchedAt } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { awaitsPlan, basisOf, hasEnded, type Situation } from './months.ts';

/** Work that a month is waiting for. */
export type Need = { month: Month } & (
  { kind: 'PLAN'; plan: Plan } | { kind: 'REPAIR' | 'REPAIR_DRAFT'; plan?: undefined }
);

const ON_DAYS = [
  'absenceReported',
  'absenceWithdrawn',
  'lockSet',
  'lockRemoved',
  'preferenceSet',
  'preferenceRemoved',
] as const;

/** All that the ledger lacks to be level with the clinic's events. */
export function needsOf(situation: Situation): Need[] {
  const { clinic, months } = situation;
  const oldest = addMonths(clinic.month, -OPEN_MONTHS);
  const needs: Need[] = [];
  for (const { month, published, held, draft } of months.values()) {
    if (month < oldest) continue;
    // Nothing in a month that has been worked can move, whatever its neighbours do.
    const heedsNeighbours = !hasEnded(situation, month);
    if (published && isBehind(situation, month, held ?? published, heedsNeighbours))
      needs.push({ month, kind: 'REPAIR' });
    if (draft && isBehind(situation, month, draft, true)) needs.push({ month, kind: 'REPAIR_DRAFT' });
  }
  for (const [month, plan] of clinic.plans) {
    // A plan waits for that of the month before, which would make it stale.
    if (awaitsPlan(situation, month) && !awaitsPlan(situation, addMonths(month, -1)))
      needs.push({ month, kind: 'PLAN', plan });
  }
  return needs;
}

/**
 * Whether an event, which the clinic has taken in, is sure to leave no work. Every roster begins as a plan, so leave
 * and requests in months that nobody has asked to plan can wait for the plan's own event.
 */
export function leavesNoWork(clinic: Clinic, { facts }: proto.ClinicEvent, position: number): boolean {
  const isOnDays = (fact: proto.Fact): boolean => ON_DAYS.some((name) => fact[name]);
  return (
    facts.every(isOnDays) && [...clinic.plans.keys()].every((month) => touchedAt(clinic, month) < position)
  );
}

/** The most pressing first: published months that have not ended, the nearest first; plans as they were asked for. */
export function inOrder(situation: Situation, needs: readonly Need[]): Need[] {
  const rankOf = ({ kind, month, plan }: Need): number =>
    plan?.position ?? (kind === 'REPAIR' && !hasEnded(situation, month) ? -1 : 0);
  return needs.toSorted((a, b) => rankOf(a) - rankOf(b) || a.month.localeCompare(b.month));
}

function isBehind(situation: Situation, month: Month, head: proto.Head, heedsNeighbours: boolean): boolean {
  const { judgedOn } = head;
  if (!judgedOn || touchedAt(situation.clinic, month) > judgedOn.eventPosition) return true;
  const { earlierVersion, laterVersion } = basisOf(situation, month);
  return (
    heedsNeighbours && (earlierVersion !== judgedOn.earlierVersion || laterVersion !== judgedOn.laterVersion)
  );
}

export function freshnessOf(clinic: Clinic, query: proto.FreshnessQuery): proto.Freshness {
  const current = touchedAt(clinic, query.month) <= query.eventPosition;
  if (query.planId === undefined) return { current, cancelled: false, keepBest: false };
  const plan = clinic.plans.get(query.month);
  if (plan?.id !== query.planId) return { current, cancelled: true, keepBest: false };
  return { current, cancelled: plan.cancelled !== undefined, keepBest: plan.cancelled?.keepBest ?? false };
}

import type { Plan } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import type { Language } from '@turnario/roster';
import * as z from 'zod';
import type { NameOf } from './judged.ts';
import { explanationSchema, instantSchema } from './ledger-schemas.ts';
import { explanationView, instantOf, wordOf } from './ledger-views.ts';

export const progressSchema = z.object({
  seconds: z.number(),
  budgetSeconds: z.number(),
  legal: z.boolean().describe('Whether it has found a legal roster yet.'),
  objective: z.number().optional(),
});

export const planSchema = z.object({
  id: z.string(),
  month: z.string(),
  relax: z.boolean(),
  seconds: z.number(),
  seed: z.number(),
  requestedAt: instantSchema,
  state: z.enum(['queued', 'running', 'done', 'cancelled']),
  reason: z.enum(['cancelled', 'replaced', 'closed']).optional().describe('Why it is cancelled.'),
  replacedBy: z.string().optional().describe("The month's last plan, when that is another."),
  progress: progressSchema.optional(),
  status: z
    .enum(['optimal', 'feasible', 'relaxed', 'infeasible', 'unknown', 'cancelled', 'failed', 'stands'])
    .optional(),
  version: z.number().optional().describe('The draft that it gave.'),
  endedAt: instantSchema.optional(),
  explanation: explanationSchema.optional(),
});
type PlanView = z.infer<typeof planSchema>;

/** All that is known of a plan. */
export interface PlanFacts {
  plan: Omit<Plan, 'position'>;
  /** The id of the month's last plan. */
  latest: string | undefined;
  isMonthClosed: boolean;
  outcome?: proto.PlanOutcome;
  progress?: proto.JobProgress;
}

export const progressView = ({
  seconds,
  budgetSeconds,
  legal,
  objective,
}: proto.JobProgress): z.infer<typeof progressSchema> => ({ seconds, budgetSeconds, legal, objective });

function stateOf({
  plan,
  latest,
  isMonthClosed,
  outcome,
  progress,
}: PlanFacts): Pick<PlanView, 'state' | 'reason'> {
  if (outcome && (outcome.status !== 'CANCELLED' || outcome.version > 0)) return { state: 'done' };
  if (latest !== plan.id) return { state: 'cancelled', reason: 'replaced' };
  if (isMonthClosed && !plan.cancelled) return { state: 'cancelled', reason: 'closed' };
  // One that was stopped with `keepBest` goes on until its best roster is a draft.
  if (outcome || isMonthClosed || plan.cancelled?.keepBest === false)
    return { state: 'cancelled', reason: 'cancelled' };
  return { state: progress ? 'running' : 'queued' };
}

export function planView(facts: PlanFacts, nameOf: NameOf, language: Language): PlanView {
  const { plan, latest, outcome, progress } = facts;
  const { id, month, relax, seconds, seed } = plan;
  const { state, reason } = stateOf(facts);
  return {
    id,
    month,
    relax,
    seconds,
    seed,
    requestedAt: instantOf(plan.at),
    state,
    reason,
    replacedBy: latest === id ? undefined : latest,
    progress: state === 'running' && progress ? progressView(progress) : undefined,
    ...(outcome && {
      status: wordOf(outcome.status),
      version: outcome.version || undefined,
      endedAt: instantOf(outcome.at),
      explanation: explanationView(outcome.explanation, nameOf, language),
    }),
  };
}

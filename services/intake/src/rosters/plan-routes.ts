import { randomBytes } from 'node:crypto';
import type { Clinic } from '@turnario/clinic';
import { isOutage, unlessRefused } from '@turnario/platform';
import * as z from 'zod';
import { settings } from '../clinics/schemas.ts';
import { notFound } from '../http/problem.ts';
import { CLINIC, type Route, route, type Services } from '../http/route.ts';
import { progressIn } from '../live/progress.ts';
import { monthSchema } from './ledger-schemas.ts';
import { closedMonth, headsOf, namesOf, refuseUnlessOpen } from './months.ts';
import { type PlanFacts, planSchema, planView } from './plan-view.ts';

const params = z.object({ id: z.string() });

/** It starts with the position after which its event is stored, so a plan that was replaced takes one read to find. */
const newPlanId = ({ position }: Clinic): string => `${position}-${randomBytes(6).toString('hex')}`;

async function planOf(clinic: Clinic, { context }: Services, id: string): Promise<PlanFacts['plan']> {
  const latest = [...clinic.plans.values()].find((plan) => plan.id === id);
  if (latest) return latest;
  const after = /^(\d{1,15})-/.exec(id)?.[1];
  const event = after && (await context.bus.next('clinicEvents', clinic.id, Number(after)))?.message;
  const asked = event && event.facts.find(({ planRequested }) => planRequested?.id === id)?.planRequested;
  if (!asked) throw notFound();
  return { ...asked, at: event.at };
}

export const PLAN_ROUTES: Route[] = [
  route({
    method: 'POST',
    path: `${CLINIC}/plans`,
    summary: 'Ask for a plan of a month',
    description:
      "It gives a draft, and replaces the month's earlier request. For a published month it plans the days to come.",
    access: 'coordinator',
    body: z.strictObject({
      month: monthSchema,
      relax: z.boolean().default(false).describe('Accept gaps if there is no legal roster.'),
      seconds: settings.shape.planSeconds.optional().describe("Default: the clinic's planSeconds."),
      seed: z.int32().min(0).default(1),
    }),
    status: 202,
    response: z.object({ id: z.string() }),
    async handle(request) {
      const { services, caller, idempotency } = request;
      const { month, relax, seconds, seed } = request.body;
      progressIn(services);
      // With the ledger away the request is still kept: if the month turns out to be closed, the plan says so.
      const { closed } = await headsOf(request, month).catch((error: unknown) => {
        if (!isOutage(error)) throw error;
        return { closed: false };
      });
      const { answer } = await services.append(request.clinic.id, caller, idempotency, (clinic) => {
        refuseUnlessOpen(request, month);
        if (closed) throw closedMonth(request, month);
        const id = newPlanId(clinic);
        const planRequested = { id, month, relax, seconds: seconds ?? clinic.settings.planSeconds, seed };
        return { facts: [{ planRequested }], answer: { id } };
      });
      return answer;
    },
  }),
  route({
    method: 'GET',
    path: `${CLINIC}/plans/{id}`,
    summary: 'Follow a plan',
    access: 'coordinator',
    params,
    response: planSchema,
    async handle(request) {
      const { clinic, services } = request;
      const { id } = request.params;
      const progressOf = progressIn(services);
      const plan = await planOf(clinic, services, id);
      const [heads, nameOf] = await Promise.all([headsOf(request, plan.month), namesOf(request)]);
      const latest = clinic.plans.get(plan.month)?.id;
      let outcome = heads.plan?.planId === id ? heads.plan : undefined;
      if (!outcome && latest !== id)
        outcome = await services.ledger
          .GetPlanOutcome({ clinic: clinic.id, planId: id })
          .catch(unlessRefused('not-found'));
      const progress = progressOf(clinic.id, id);
      return planView(
        { plan, latest, isMonthClosed: heads.closed, outcome, progress },
        nameOf,
        request.language,
      );
    },
  }),
  route({
    method: 'DELETE',
    path: `${CLINIC}/plans/{id}`,
    summary: 'Stop a plan',
    description:
      'With `keepBest`, its best roster so far becomes the draft. A plan that has ended is left as it is.',
    access: 'coordinator',
    params,
    query: z.strictObject({ keepBest: z.stringbool().default(false) }),
    async handle({
      clinic: { id: clinicId },
      services,
      caller,
      idempotency,
      params: { id },
      query: { keepBest },
    }) {
      await services.append(clinicId, caller, idempotency, async (clinic) => {
        const { month, cancelled } = await planOf(clinic, services, id);
        const isNews =
          clinic.plans.get(month)?.id === id && (!cancelled || (cancelled.keepBest && !keepBest));
        return { facts: isNews ? [{ planCancelled: { id, keepBest } }] : [], answer: undefined };
      });
    },
  }),
];

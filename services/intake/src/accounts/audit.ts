import type { proto } from '@turnario/platform';
import * as z from 'zod';
import { CLINIC, type Route, route } from '../http/route.ts';
import { eventsBetween, eventView, type StoredEvent } from '../rosters/events.ts';
import { actorSchema, eventSchema, instantSchema, versionSummarySchema } from '../rosters/ledger-schemas.ts';
import { actorView, instantOf, versionSummary } from '../rosters/ledger-views.ts';

export const limitSchema = (most: number, usual: number): z.ZodDefault<z.ZodCoercedNumber> =>
  z.coerce.number().int().min(1).max(most).default(usual);

const itemSchema = z.discriminatedUnion('source', [
  eventSchema.extend({ source: z.literal('clinic') }),
  z.object({
    source: z.literal('ledger'),
    position: z.number(),
    at: instantSchema,
    actor: actorSchema,
    month: z.string(),
    what: z.string(),
    versions: z.array(versionSummarySchema),
    plan: z.string().optional(),
  }),
]);

const pageSchema = z.object({
  items: z.array(itemSchema),
  next: z.string().optional().describe('The `before` of the next page. Missing on the last.'),
});

/**
 * The newest `limit` of two lists, each newest first and one longer than that if it has more. Each keeps its own
 * order even where the clocks of two replicas disagree, so no page skips or repeats anything.
 */
function auditPage(
  events: StoredEvent[],
  commits: proto.Commit[],
  limit: number,
): z.infer<typeof pageSchema> {
  const items: z.infer<typeof itemSchema>[] = [];
  let [nthEvent, nthCommit] = [0, 0];
  while (nthEvent + nthCommit < limit) {
    const [event, commit] = [events[nthEvent], commits[nthCommit]];
    if (commit && (!event || (event.message && commit.at >= event.message.at))) {
      const { position, month, what } = commit;
      const versions = commit.versions.map(versionSummary);
      const who = { at: instantOf(commit.at), actor: actorView(commit.actor) };
      items.push({ source: 'ledger', position, ...who, month, what, versions, plan: commit.plan?.planId });
      nthCommit++;
    } else if (event) {
      if (event.message) items.push({ source: 'clinic', ...eventView(event.position, event.message) });
      nthEvent++;
    } else break;
  }
  const rest = [events[nthEvent], commits[nthCommit]];
  return {
    items,
    next: rest.some(Boolean) ? rest.map((item) => (item?.position ?? 0) + 1).join('-') : undefined,
  };
}

export const AUDIT_ROUTE: Route = route({
  method: 'GET',
  path: `${CLINIC}/audit`,
  summary: "Read the audit trail: the clinic's events and the ledger's commits, newest first",
  access: 'coordinator',
  query: z.strictObject({
    before: z
      .string()
      .regex(/^[1-9]\d{0,14}-[1-9]\d{0,14}$/)
      .optional()
      .describe("The last page's `next`."),
    limit: limitSchema(100, 50),
  }),
  response: pageSchema,
  async handle({ clinic, services, query: { before, limit } }) {
    const [beforeEvent = Infinity, beforeCommit = 0] = before?.split('-').map(Number) ?? [];
    const [events, { commits }] = await Promise.all([
      eventsBetween(
        services.context.bus,
        clinic.id,
        0,
        Math.min(beforeEvent, clinic.position + 1),
        limit + 1,
      ),
      services.ledger.ListCommits({ clinic: clinic.id, before: beforeCommit, limit: limit + 1 }),
    ]);
    return auditPage(events, commits, limit);
  },
});

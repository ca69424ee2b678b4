import { textOfToken } from '@turnario/platform';
import * as z from 'zod';
import { instant } from '../clinics/schemas.ts';
import { notFound } from '../http/problem.ts';
import { type Request, route } from '../http/route.ts';

const params = z.object({ id: z.coerce.number().int().min(1) });

const settle =
  (action: 'replay' | 'discard') =>
  ({ params: { id }, idempotency, services }: Request<z.infer<typeof params>>): Promise<void> =>
    services.receipts.once(idempotency, async () => {
      if (!(await services.context.bus.settleDeadLetter(id, action))) throw notFound();
    });

export const DEAD_LETTER_ROUTES = [
  route({
    method: 'GET',
    path: '/v1/dead-letters',
    summary: 'List the messages that kept failing, oldest first',
    access: 'operator',
    query: z.strictObject({
      after: z.coerce.number().int().min(0).default(0).describe('The last id of the page before.'),
      limit: z.coerce.number().int().min(1).max(1000).default(100),
    }),
    response: z.object({
      deadLetters: z.array(
        z.object({
          id: z.int(),
          queue: z.string(),
          clinic: z.string().optional(),
          reason: z.string(),
          at: instant,
          traceId: z.string().optional(),
        }),
      ),
    }),
    handle: async ({ query: { after, limit }, services }) => ({
      deadLetters: (await services.context.bus.deadLetters(after, limit)).map(
        ({ id, consumer, subject, reason, at, headers }) => {
          const last = subject.split('.').at(-1)!;
          return {
            id,
            queue: consumer,
            // A replayed message's subject ends with its queue instead.
            clinic: last === consumer ? undefined : textOfToken(last),
            reason,
            at: new Date(at).toISOString(),
            traceId: headers.traceparent?.split('-')[1],
          };
        },
      ),
    }),
  }),
  route({
    method: 'POST',
    path: '/v1/dead-letters/{id}/replay',
    summary: 'Give a dead letter back to its queue',
    access: 'operator',
    params,
    handle: settle('replay'),
  }),
  route({
    method: 'DELETE',
    path: '/v1/dead-letters/{id}',
    summary: 'Discard a dead letter',
    access: 'operator',
    params,
    handle: settle('discard'),
  }),
];

import { randomUUID } from 'node:crypto';
import { isPrivateTarget } from '@turnario/platform';
import { REQUESTS } from '@turnario/roster';
import * as z from 'zod';
import { newSecret } from '../access/tokens.ts';
import { Faults } from '../http/input.ts';
import { HttpProblem, notFound } from '../http/problem.ts';
import { CLINIC, route } from '../http/route.ts';
import { byId } from './schemas.ts';

const MAX_WEBHOOKS = 10;

export const webhookSchema = z.object({ id: z.string(), url: z.string() });

export const WEBHOOK_ROUTES = [
  route({
    method: 'GET',
    path: `${CLINIC}/webhooks`,
    summary: 'List the webhooks that notices go to',
    access: 'coordinator',
    response: z.object({ webhooks: z.array(webhookSchema) }),
    handle: async ({ clinic, services }) => ({
      webhooks: (await services.directory.of(clinic)).webhooks.map(({ id, url }) => ({ id, url })),
    }),
  }),
  route({
    method: 'POST',
    path: `${CLINIC}/webhooks`,
    summary: 'Add a webhook',
    access: 'coordinator',
    body: z.strictObject({ url: z.url({ protocol: /^https?$/ }).max(2000) }),
    status: 201,
    response: z.object({
      id: z.string(),
      url: z.string(),
      secret: z
        .string()
        .optional()
        .describe('Signs what is sent. Shown once: a repeated request does not get it.'),
    }),
    async handle({ clinic, caller, body: { url }, language, idempotency, services }) {
      const webhook = { id: randomUUID(), url, secret: newSecret() };
      const { answer } = await services.append(clinic.id, caller, idempotency, async (current) => {
        const faults = new Faults(language);
        const { username, password } = new URL(url);
        if (username || password) faults.add(['url'], REQUESTS[language].credentialsInUrl);
        if (!services.context.settings.WEBHOOK_ALLOW_PRIVATE && isPrivateTarget(url))
          faults.add(['url'], REQUESTS[language].privateTarget);
        faults.refuse();
        const { webhooks } = await services.directory.of(current);
        if (webhooks.length >= MAX_WEBHOOKS)
          throw new HttpProblem('conflict', (say) => say.full(MAX_WEBHOOKS));
        return {
          facts: [{ noted: { what: 'webhook.added', subject: webhook.id } }],
          directory: { webhooks: [...webhooks, webhook] },
          answer: { id: webhook.id },
        };
      });
      return answer.id === webhook.id ? webhook : { ...answer, url };
    },
  }),
  route({
    method: 'DELETE',
    path: `${CLINIC}/webhooks/{id}`,
    summary: 'Remove a webhook',
    access: 'coordinator',
    params: byId,
    async handle({ clinic, caller, params: { id }, idempotency, services }) {
      await services.append(clinic.id, caller, idempotency, async (current) => {
        const { webhooks } = await services.directory.of(current);
        if (!webhooks.some((webhook) => webhook.id === id)) throw notFound();
        return {
          facts: [{ noted: { what: 'webhook.removed', subject: id } }],
          directory: { webhooks: webhooks.filter((webhook) => webhook.id !== id) },
          answer: undefined,
        };
      });
    },
  }),
];

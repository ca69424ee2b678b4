import { randomUUID } from 'node:crypto';
import { InputError, problemAt, quoted, REQUESTS } from '@turnario/roster';
import * as z from 'zod';
import { byId, id, instant } from '../clinics/schemas.ts';
import { HttpProblem, notFound } from '../http/problem.ts';
import { CLINIC, route } from '../http/route.ts';
import { type Role, ROLES } from './caller.ts';
import type { TokenRecord } from './tokens.ts';

/** For each clinic. A signature is tried against every hr token, so those are few. */
const MAX_TOKENS: Record<Role, number> = { operator: 200, coordinator: 500, hr: 20, employee: 2000 };

const label = z.string().max(100).optional().describe('What the token is for.');
export const listed = z.object({
  tokens: z.array(
    z.object({
      id: z.string(),
      role: z.enum(ROLES),
      employee: z.string().optional(),
      label,
      createdAt: instant,
    }),
  ),
});
export const issued = z.object({
  id: z.string(),
  token: z.string().optional().describe('Shown once: a repeated request gets the id alone.'),
  link: z.string().optional().describe('Signs its holder in to the page.'),
  secret: z.string().optional().describe("An hr token's, for signing events."),
});

const listOf = (records: TokenRecord[]): z.infer<typeof listed> => ({
  tokens: records.map(({ id, role, employee, label, createdAt }) => ({
    id,
    role,
    employee,
    label,
    createdAt: new Date(createdAt).toISOString(),
  })),
});

function refuseFull(records: TokenRecord[], role: Role): void {
  if (records.length >= MAX_TOKENS[role])
    throw new HttpProblem('conflict', (say) => say.full(MAX_TOKENS[role]));
}

function among(records: TokenRecord[], id: string): Pick<TokenRecord, 'id' | 'role'> {
  const record = records.find((known) => known.id === id);
  if (!record) throw notFound();
  return { id, role: record.role };
}

export const TOKEN_ROUTES = [
  route({
    method: 'GET',
    path: '/v1/me',
    summary: 'Whose token this is',
    access: 'anyone',
    response: z.object({
      role: z.enum(ROLES),
      clinic: z.string().optional(),
      employee: z.string().optional(),
    }),
    handle: ({ caller: { role, clinic, employee } }) => ({ role, clinic, employee }),
  }),
  route({
    method: 'GET',
    path: `${CLINIC}/tokens`,
    summary: "List the clinic's tokens",
    access: 'coordinator',
    response: listed,
    handle: async ({ clinic, services }) => listOf(await services.tokens.list(clinic.id)),
  }),
  route({
    method: 'POST',
    path: `${CLINIC}/tokens`,
    summary: 'Create a token for a coordinator, an HR system or an employee',
    access: 'coordinator',
    body: z.strictObject({ role: z.enum(['coordinator', 'hr', 'employee']), employee: id.optional(), label }),
    status: 201,
    response: issued,
    async handle({ clinic, caller, body, language, idempotency, services }) {
      const { tokens, append, context, publicUrl } = services;
      const { role, employee } = body;
      const say = REQUESTS[language];
      const refuse = (message: string): never => {
        throw new InputError([problemAt(['employee'], message)], language);
      };
      if ((role === 'employee') !== (employee !== undefined)) refuse(say.onlyForEmployee);
      const id = randomUUID();
      // The event comes first, so that no token exists that the audit trail does not show.
      const { answer } = await append(clinic.id, caller, idempotency, async ({ staff }) => {
        if (employee !== undefined && !staff.has(employee)) refuse(say.unknownEmployee(quoted(employee)));
        refuseFull(await tokens.list(clinic.id, role), role);
        return { facts: [{ noted: { what: 'token.created', subject: id } }], answer: { id } };
      });
      if (answer.id !== id) return answer;
      const shown = await tokens.issue({ ...body, id, clinic: clinic.id, createdAt: context.now() });
      return { id, ...shown, link: role === 'hr' ? undefined : `${publicUrl()}/#token=${shown.token}` };
    },
  }),
  route({
    method: 'DELETE',
    path: `${CLINIC}/tokens/{id}`,
    summary: 'Revoke a token',
    access: 'coordinator',
    params: byId,
    async handle({ clinic, caller, params: { id }, idempotency, services: { tokens, append } }) {
      const { answer } = await append(clinic.id, caller, idempotency, async () => ({
        facts: [{ noted: { what: 'token.revoked', subject: id } }],
        answer: among(await tokens.list(clinic.id), id),
      }));
      await tokens.revoke(clinic.id, answer);
    },
  }),
  route({
    method: 'GET',
    path: '/v1/tokens',
    summary: "List the operators' tokens",
    access: 'operator',
    response: listed,
    handle: async ({ services }) => listOf(await services.tokens.list(undefined, 'operator')),
  }),
  route({
    method: 'POST',
    path: '/v1/tokens',
    summary: "Create an operator's token",
    access: 'operator',
    body: z.strictObject({ role: z.literal('operator').optional(), label }).default({}),
    status: 201,
    response: issued,
    async handle({ caller, body, idempotency, services: { tokens, receipts, context, publicUrl } }) {
      const id = randomUUID();
      const answer = await receipts.once(idempotency, async () => {
        refuseFull(await tokens.list(undefined, 'operator'), 'operator');
        return { id };
      });
      if (answer.id !== id) return answer;
      const { token } = await tokens.issue({ ...body, id, role: 'operator', createdAt: context.now() });
      context.log.info({ created: id, tokenId: caller.tokenId }, "An operator's token was created");
      return { id, token, link: `${publicUrl()}/#token=${token}` };
    },
  }),
  route({
    method: 'DELETE',
    path: '/v1/tokens/{id}',
    summary: "Revoke an operator's token",
    access: 'operator',
    params: byId,
    async handle({ caller, params: { id }, idempotency, services: { tokens, receipts, context } }) {
      const found = await receipts.once(idempotency, async () =>
        among(await tokens.list(undefined, 'operator'), id),
      );
      await tokens.revoke(undefined, found);
      context.log.info({ revoked: id, tokenId: caller.tokenId }, "An operator's token was revoked");
    },
  }),
];

import { Refused } from '@turnario/platform';
import * as z from 'zod';
import { type Route, route } from '../http/route.ts';
import { type Action, decide, originOf, retell } from './decide.ts';
import { termsSchema, violationSchema } from './grid-schema.ts';
import { commitSchema } from './ledger-schemas.ts';
import { commitView } from './ledger-views.ts';
import { monthParams, namesOf, ROSTER } from './months.ts';
import { tryEdits } from './try-edits.ts';

const MAX_EDITS = 1000;

const decision = z.strictObject({
  version: z.int32().min(1).describe('The version that you were looking at.'),
  acceptGaps: z
    .boolean()
    .default(false)
    .describe('Accept new gaps in coverage or hours. No other rule gives way.'),
});

const edit = z.strictObject({
  employee: z.string(),
  date: z.iso.date(),
  after: z.strictObject({ shift: z.string(), ward: z.string() }).nullable().describe('Null is a day off.'),
});

export const verdictSchema = z.object({
  dryRun: z.literal(true),
  allowed: z.boolean().describe('Whether the same request would be carried out.'),
  violations: z.array(violationSchema).describe('Only those that the edits add or worsen.'),
  cost: z
    .number()
    .describe(
      'The change in the objective. In a published month it includes the cost of changing shifts, `stability`.',
    ),
  terms: termsSchema,
});

const STALE =
  'If `version` is no longer current, the answer is 409, with the current one in its `Link` header.';

const decisionRoute = (action: Exclude<Action, 'EDIT'>, summary: string): Route =>
  route({
    method: 'POST',
    path: `${ROSTER}/${action.toLowerCase()}`,
    summary,
    description: STALE,
    access: 'coordinator',
    params: monthParams,
    body: decision,
    response: commitSchema,
    async handle(request) {
      const commit = await decide(request, request.params.month, { ...request.body, action, edits: [] });
      return commitView(commit, await namesOf(request), request.language);
    },
  });

export const DECISION_ROUTES: Route[] = [
  decisionRoute('PUBLISH', 'Publish the draft'),
  decisionRoute('APPROVE', 'Publish the repair that waits for approval'),
  decisionRoute('DISCARD', 'Drop the draft, or the repair that waits for approval'),
  route({
    method: 'POST',
    path: `${ROSTER}/edits`,
    summary: 'Change shifts in the draft or the published roster',
    description: `The edits are made together or not at all: a swap is two. ${STALE}`,
    access: 'coordinator',
    params: monthParams,
    body: decision.extend({
      edits: z.array(edit).min(1).max(MAX_EDITS),
      dryRun: z.boolean().default(false).describe('Only say what the edits would break and cost.'),
    }),
    response: z.union([commitSchema, verdictSchema]),
    async handle(request) {
      const { month } = request.params;
      const { dryRun, ...proposal } = request.body;
      const { version, edits, acceptGaps } = proposal;
      if (dryRun) {
        const { refused, ...verdict } = await tryEdits(request, month, proposal);
        return { dryRun, allowed: refused.length === 0, ...verdict };
      }
      const commit = await decide(request, month, {
        action: 'EDIT',
        version,
        acceptGaps,
        edits: edits.map(({ employee, date, after }) => ({ employee, date, ...after })),
      }).catch(async (error: unknown) => {
        if (!(error instanceof Refused && ['invalid', 'violations'].includes(error.code))) throw error;
        // Checked again here, a fault has its place in the request, and the caller's language.
        const { refused } = await tryEdits(request, month, proposal);
        throw error.code === 'violations' && refused.length > 0
          ? new Refused(error.code, error.message, refused)
          : error;
      });
      return commitView(commit, await namesOf(request), request.language);
    },
  }),
  route({
    method: 'POST',
    path: `${ROSTER}/close`,
    summary: 'Close a month',
    description: 'Its roster then takes no plan, edit or repair. A late absence still corrects its record.',
    access: 'coordinator',
    params: monthParams,
    response: commitSchema,
    async handle(request) {
      const { month } = request.params;
      const commit = await request.services.ledger
        .CloseMonth(originOf(request, month))
        .catch((error: unknown) => retell(request, month, error));
      return commitView(commit, await namesOf(request), request.language);
    },
  }),
];

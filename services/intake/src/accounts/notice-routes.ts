import type { proto } from '@turnario/platform';
import type { Language } from '@turnario/roster';
import * as z from 'zod';
import { CLINIC, type Route, route } from '../http/route.ts';
import type { NameOf } from '../rosters/judged.ts';
import {
  explanationSchema,
  findingSchema,
  instantSchema,
  monthSchema,
  shiftTimesSchema,
} from '../rosters/ledger-schemas.ts';
import { explanationView, findingsView, instantOf, wordOf } from '../rosters/ledger-views.ts';
import { namesOf } from '../rosters/months.ts';
import { limitSchema } from './audit.ts';

const text = z.string();
const number = z.number();
const COMMITS_PER_PAGE = 100;

export const alertSchema = z.object({
  id: text,
  kind: z.enum(['gap', 'shift-under-way', 'approval-needed', 'no-repair']),
  month: text,
  version: number,
  at: instantSchema,
  current: z.boolean().describe('Whether its version is still the published or the held one.'),
  violations: z.array(findingSchema),
  explanation: explanationSchema.optional(),
  openShifts: z.array(
    z.object({
      date: text,
      shift: shiftTimesSchema.optional(),
      substitutes: z.array(z.object({ employee: text, name: text })).describe('The best first.'),
    }),
  ),
});
type AlertView = z.infer<typeof alertSchema>;

export const deliverySchema = z.object({
  id: text,
  state: z.enum(['pending', 'sent', 'kept', 'failed']),
  channel: z.enum(['email', 'webhook']),
  month: text,
  version: number,
  employee: text.optional(),
  name: text.optional(),
  alert: text.optional().describe("The alert's id, when it is for the coordinators."),
  webhook: text.optional(),
  attempts: number,
  at: instantSchema,
  error: text.optional(),
});

export const keptSchema = deliverySchema.extend({
  to: text.optional(),
  subject: text.optional(),
  text: text.optional(),
});

const deliveryQuery = z.strictObject({
  month: monthSchema.optional(),
  version: z.coerce.number().pipe(z.int32().min(1)).optional(),
  limit: limitSchema(1000, 250),
});

const alertId = (position: number, nth: number): string => `${position}-${nth}`;

function alertsIn(
  commit: proto.Commit,
  months: proto.MonthHeads[],
  nameOf: NameOf,
  language: Language,
): AlertView[] {
  const { published, held } = months.find(({ month }) => month === commit.month) ?? {};
  return commit.alerts.map(({ kind, version, violations, explanation, openShifts }, nth) => ({
    id: alertId(commit.position, nth),
    kind: wordOf(kind).replaceAll('_', '-') as AlertView['kind'],
    month: commit.month,
    version,
    at: instantOf(commit.at),
    current: version === published?.number || version === held?.number,
    violations: findingsView(violations, nameOf),
    explanation: explanationView(explanation, nameOf, language),
    openShifts: openShifts.map(({ date, shift, substitutes }) => ({
      date,
      shift,
      substitutes: substitutes.map((employee) => ({ employee, name: nameOf(employee) ?? employee })),
    })),
  }));
}

function deliveryView(delivery: proto.Delivery, nameOf: NameOf): z.infer<typeof deliverySchema> {
  const { id, attempts, error } = delivery;
  const { month, position, version, employee, alert, webhook } = delivery.notice!;
  return {
    id,
    state: wordOf(delivery.state),
    channel: webhook === undefined ? 'email' : 'webhook',
    month,
    version,
    employee,
    name: employee && (nameOf(employee) ?? employee),
    alert: alert === undefined ? undefined : alertId(position, alert),
    webhook,
    attempts,
    at: instantOf(delivery.at),
    error,
  };
}

export const NOTICE_ROUTES: Route[] = [
  route({
    method: 'GET',
    path: `${CLINIC}/alerts`,
    summary: 'List what coordinators were asked to act on, newest first',
    description: `A page has the alerts of ${COMMITS_PER_PAGE} of the ledger's commits, so it may be empty and have a next.`,
    access: 'coordinator',
    query: z.strictObject({
      month: monthSchema.optional(),
      before: z
        .string()
        .regex(/^[1-9]\d{0,14}$/)
        .optional()
        .describe("The last page's `next`."),
    }),
    response: z.object({ alerts: z.array(alertSchema), next: text.optional() }),
    async handle(request) {
      const { ledger } = request.services;
      const { month, before = 0 } = request.query;
      const clinic = request.clinic.id;
      const [{ commits }, { months }, nameOf] = await Promise.all([
        ledger.ListCommits({ clinic, month, before: Number(before), limit: COMMITS_PER_PAGE }),
        ledger.ListMonths({ clinic }),
        namesOf(request),
      ]);
      return {
        alerts: commits.flatMap((commit) => alertsIn(commit, months, nameOf, request.language)),
        next: commits[COMMITS_PER_PAGE - 1]?.position.toString(),
      };
    },
  }),
  route({
    method: 'GET',
    path: `${CLINIC}/deliveries`,
    summary: 'List who was told, and how it went, newest first',
    access: 'coordinator',
    query: deliveryQuery,
    response: z.object({ deliveries: z.array(deliverySchema) }),
    async handle(request) {
      const query = { ...request.query, clinic: request.clinic.id, onlyKept: false, withText: false };
      const [{ deliveries }, nameOf] = await Promise.all([
        request.services.notifier.ListDeliveries(query),
        namesOf(request),
      ]);
      return { deliveries: deliveries.map((delivery) => deliveryView(delivery, nameOf)) };
    },
  }),
  route({
    method: 'GET',
    path: `${CLINIC}/outbox`,
    summary: 'Read the messages that were kept for want of a mail server or an address, newest first',
    access: 'coordinator',
    query: deliveryQuery,
    response: z.object({
      messages: z.array(keptSchema),
    }),
    async handle(request) {
      const query = { ...request.query, clinic: request.clinic.id, onlyKept: true, withText: true };
      const [{ deliveries }, nameOf] = await Promise.all([
        request.services.notifier.ListDeliveries(query),
        namesOf(request),
      ]);
      return {
        messages: deliveries.map((kept) => ({
          ...deliveryView(kept, nameOf),
          to: kept.to,
          subject: kept.subject,
          text: kept.text,
        })),
      };
    },
  }),
];

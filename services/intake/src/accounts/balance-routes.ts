import type { proto } from '@turnario/platform';
import { InputError, problemAt, quoted, REQUESTS, ROSTER_REQUESTS } from '@turnario/roster';
import * as z from 'zod';
import { CLINIC, type Route, route } from '../http/route.ts';
import { originOf, retell } from '../rosters/decide.ts';
import { commitSchema, instantSchema, monthSchema } from '../rosters/ledger-schemas.ts';
import { commitView, instantOf } from '../rosters/ledger-views.ts';
import { type Asked, monthRange, namesOf, refuseUnlessOpen, thisMonth, windowOf } from '../rosters/months.ts';
import { withFairShares } from './fair-shares.ts';

const text = z.string();
const number = z.number();

const WINDOW = { back: 12, most: 36 };
const RANGE = `At most ${WINDOW.most} months at once; by default, from ${WINDOW.back} months ago.`;
/** Far above any real correction, so that a slip of the keyboard is refused. */
const MOST = { minutes: 600_000, shifts: 1000 };

const accountQuery = monthRange.extend({ employee: text.optional() });

export const balanceSchema = z.object({
  month: text,
  dueMinutes: number,
  workedMinutes: number,
  creditedMinutes: number,
  adjustedMinutes: number,
  nights: number,
  weekends: number,
  balanceMinutes: number.describe("At the month's end."),
  nightsToDate: number,
  weekendsToDate: number,
});

export const sharedBalanceSchema = balanceSchema.extend({
  employee: text,
  name: text,
  ward: text.optional().describe("Today's home ward."),
  nightsShare: number.optional().describe('What nightsToDate would be if the ward shared nights fairly.'),
  weekendsShare: number.optional(),
});

export const entrySchema = z.object({
  employee: text,
  month: text,
  kind: text.describe('opening, roster, correction or adjustment.'),
  dueMinutes: number,
  workedMinutes: number,
  creditedMinutes: number,
  balanceMinutes: number,
  nights: number,
  weekends: number,
  at: instantSchema,
  version: number.optional(),
  reason: text.optional(),
});

export function accountsOf(
  asked: Asked,
  { employee, ...range }: z.infer<typeof accountQuery>,
): proto.AccountQuery {
  const { from, to } = windowOf(asked, range, WINDOW);
  const { id, settings } = asked.clinic;
  return { clinic: id, employee, fromMonth: from, toMonth: to, keepCounters: settings.keepCounters };
}

const change = (most: number): z.ZodDefault<z.ZodNumber> => number.min(-most).max(most).default(0);

export const BALANCE_ROUTES: Route[] = [
  route({
    method: 'GET',
    path: `${CLINIC}/balances`,
    summary: "Read each person's hours, balance and counters, month by month",
    description: RANGE,
    access: 'hr',
    query: accountQuery,
    response: z.object({
      balances: z.array(sharedBalanceSchema),
    }),
    async handle(request) {
      // One person's share depends on the whole ward.
      const { employee, ...range } = request.query;
      const [{ balances }, nameOf] = await Promise.all([
        request.services.ledger.ListBalances(accountsOf(request, range)),
        namesOf(request),
      ]);
      return {
        balances: withFairShares(request.clinic, balances)
          .filter((row) => employee === undefined || row.employee === employee)
          .map((row) => ({ ...row, name: nameOf(row.employee) ?? row.employee })),
      };
    },
  }),
  route({
    method: 'GET',
    path: `${CLINIC}/entries`,
    summary: "Read the ledger's entries",
    description: `Each is a difference: a month's figures are the sum of its entries. ${RANGE}`,
    access: 'hr',
    query: accountQuery,
    response: z.object({ entries: z.array(entrySchema) }),
    async handle(request) {
      const { entries } = await request.services.ledger.ListEntries(accountsOf(request, request.query));
      return {
        entries: entries.map((entry) => ({
          ...entry,
          at: instantOf(entry.at),
          version: entry.version || undefined,
        })),
      };
    },
  }),
  route({
    method: 'POST',
    path: `${CLINIC}/adjustments`,
    summary: "Adjust someone's balance or counters",
    access: 'coordinator',
    body: z.strictObject({
      employee: text,
      month: monthSchema.optional().describe('Default: this month.'),
      balanceMinutes: change(MOST.minutes),
      nights: change(MOST.shifts),
      weekends: change(MOST.shifts),
      reason: text
        .trim()
        .min(1)
        .max(500)
        .describe('It is kept for ever: write no name, and nothing of health.'),
    }),
    status: 201,
    response: commitSchema,
    async handle(request) {
      const { clinic, services, language } = request;
      const { month = thisMonth(clinic, services), ...adjustment } = request.body;
      const { employee, balanceMinutes, nights, weekends } = adjustment;
      // Someone who has left may still have a balance to settle.
      if (!clinic.staffReportedAt.has(employee))
        throw new InputError(
          [problemAt(['employee'], REQUESTS[language].unknownEmployee(quoted(employee)))],
          language,
        );
      if (balanceMinutes === 0 && nights === 0 && weekends === 0)
        throw new InputError([problemAt([], ROSTER_REQUESTS[language].emptyAdjustment)], language);
      refuseUnlessOpen(request, month);
      const commit = await services.ledger
        .Adjust({ ...adjustment, origin: originOf(request, month) })
        .catch((error: unknown) => retell(request, month, error));
      return commitView(commit, await namesOf(request), request.language);
    },
  }),
];

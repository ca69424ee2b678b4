import { DEFAULT_TIMEZONE, ROSTER_REQUESTS } from '@turnario/roster';
import { icalendarOf } from '@turnario/sheets';
import * as z from 'zod';
import { accountsOf, balanceSchema } from '../accounts/balance-routes.ts';
import { Content, type Route, route } from '../http/route.ts';
import { monthRange, namesOf, windowOf } from '../rosters/months.ts';
import { ownCalendar, ownChanges, ownChangeSchema, ownDays, ownShiftsSchema } from './own-month.ts';
import { publishedMonths } from './published.ts';

const WINDOW = { back: 2, most: 15 };
const RANGE = `At most ${WINDOW.most} months at once; by default, from ${WINDOW.back} months ago.`;

export const STAFF_VIEW_ROUTES: Route[] = [
  route({
    method: 'GET',
    path: '/v1/me/shifts',
    summary: 'Read your days in the published months',
    description: RANGE,
    access: 'employee',
    query: monthRange,
    response: ownShiftsSchema,
    async handle(request) {
      const { clinic, caller } = request;
      const months = await publishedMonths(request, windowOf(request, request.query, WINDOW));
      return {
        name: (await namesOf(request))(caller.employee!) ?? caller.employee!,
        timezone: clinic.setup.timezone ?? DEFAULT_TIMEZONE,
        days: months.flatMap((month) => ownDays(clinic, month, caller.employee!)),
      };
    },
  }),
  route({
    method: 'GET',
    path: '/v1/me/changes',
    summary: 'Read the changes to your published shifts, newest first',
    description: RANGE,
    access: 'employee',
    query: monthRange,
    response: z.object({ changes: z.array(ownChangeSchema) }),
    async handle(request) {
      const months = await publishedMonths(request, windowOf(request, request.query, WINDOW));
      const changes = months.flatMap((month) => ownChanges(month, request.caller.employee!));
      return { changes: changes.sort((a, b) => b.at.localeCompare(a.at)) };
    },
  }),
  route({
    method: 'GET',
    path: '/v1/me/balance',
    summary: 'Read your hours, balance and counters, month by month',
    access: 'employee',
    query: monthRange,
    response: z.object({ balances: z.array(balanceSchema) }),
    async handle(request) {
      const query = accountsOf(request, { ...request.query, employee: request.caller.employee! });
      const { balances } = await request.services.ledger.ListBalances(query);
      return { balances: balances.map((balance) => balanceSchema.parse(balance)) };
    },
  }),
  route({
    method: 'GET',
    path: '/v1/feeds/{token}/calendar.ics',
    summary: 'Subscribe to your published shifts',
    description: `It covers ${WINDOW.most} months, from ${WINDOW.back} months ago. A shift taken away stays as a cancelled entry.`,
    access: 'employee',
    produces: ['text/calendar'],
    async handle(request) {
      const { clinic, language } = request;
      const employee = request.caller.employee!;
      const months = await publishedMonths(request, windowOf(request, {}, WINDOW));
      const calendar = await icalendarOf({
        clinic: clinic.id,
        employee,
        timezone: clinic.setup.timezone,
        title: ROSTER_REQUESTS[language].calendarTitle,
        shifts: months.flatMap((month) => ownCalendar(clinic, month, employee)),
      });
      return new Content('text/calendar; charset=utf-8', calendar);
    },
  }),
];

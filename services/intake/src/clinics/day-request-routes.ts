import { randomUUID } from 'node:crypto';
import type { Lock, Preference } from '@turnario/roster';
import * as z from 'zod';
import { documentedAs } from '../http/input.ts';
import { notFound } from '../http/problem.ts';
import { CLINIC, type Route, route } from '../http/route.ts';
import { command } from './command.ts';
import { byId, DAY_REQUESTS, type DayRequestTable, id, listing, pageOf, total } from './schemas.ts';

const listOf = (table: DayRequestTable): z.ZodType =>
  z.object({ [table]: z.array(z.object({ id, ...DAY_REQUESTS[table].shape })), total });

const routesOf = (table: DayRequestTable, one: string): Route[] => [
  route({
    method: 'GET',
    path: `${CLINIC}/${table}`,
    summary: `List ${table}`,
    access: 'coordinator',
    query: listing,
    response: listOf(table),
    handle({ clinic, query }) {
      const { page, total } = pageOf(clinic[table].values(), ({ date }) => ({ from: date, to: date }), query);
      return { [table]: page, total };
    },
  }),
  route({
    method: 'POST',
    path: `${CLINIC}/${table}`,
    summary: `Set a ${one}`,
    access: 'coordinator',
    body: documentedAs(DAY_REQUESTS[table]),
    status: 201,
    response: byId,
    async handle(request) {
      const { answer } = await command(request, ({ checks, faults, changes }) => {
        checks.dayRequest(table, request.body);
        faults.refuse();
        const id = randomUUID();
        changes.dayRequest(table, id, request.body as Lock | Preference);
        return { id };
      });
      return answer;
    },
  }),
  route({
    method: 'DELETE',
    path: `${CLINIC}/${table}/{id}`,
    summary: `Remove a ${one}`,
    access: 'coordinator',
    params: byId,
    async handle(request) {
      const { id } = request.params;
      await command(request, ({ clinic, changes }) => {
        if (!clinic[table].has(id)) throw notFound();
        changes.removeDayRequest(table, id);
      });
    },
  }),
];

export const DAY_REQUEST_ROUTES = [...routesOf('locks', 'lock'), ...routesOf('preferences', 'preference')];

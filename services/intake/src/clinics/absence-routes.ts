import { randomUUID } from 'node:crypto';
import { type Absence, isFields } from '@turnario/roster';
import * as z from 'zod';
import { documentedAs } from '../http/input.ts';
import { notFound } from '../http/problem.ts';
import { CLINIC, route } from '../http/route.ts';
import { inBatches } from '../store/directory.ts';
import { command } from './command.ts';
import { absence, byId, id, instant, listing, pageOf, total } from './schemas.ts';

export const ABSENCE_ROUTES = [
  route({
    method: 'GET',
    path: `${CLINIC}/absences`,
    summary: 'List absences, with their kinds',
    access: 'hr',
    query: listing,
    response: z.object({ absences: z.array(absence.extend({ id, reportedAt: instant })), total }),
    async handle({ clinic, query, services }) {
      const { page, total } = pageOf(clinic.absences.values(), (days) => days, query);
      const absences = await inBatches(page, async ({ occurredAt, ...fields }) => ({
        ...fields,
        kind: await services.directory.kindOf(clinic, { id: fields.id, occurredAt }),
        reportedAt: new Date(occurredAt).toISOString(),
      }));
      return { absences, total };
    },
  }),
  route({
    method: 'POST',
    path: `${CLINIC}/absences`,
    summary: 'Report an absence',
    description: 'With the `id` of a known absence, it replaces that one.',
    access: 'hr',
    body: documentedAs(absence.extend({ id: id.optional() })),
    status: 201,
    response: byId,
    async handle(request) {
      const { body } = request;
      const { id: given = randomUUID(), ...fields } = isFields(body) ? body : {};
      const { answer } = await command(request, ({ checks, faults, changes }) => {
        checks.addressable(faults.parse(id, given, ['id']), ['id']);
        checks.absences([{ value: isFields(body) ? fields : body, at: [] }]);
        faults.refuse();
        changes.absence(given as string, fields as Absence);
        return { id: given as string };
      });
      return answer;
    },
  }),
  route({
    method: 'DELETE',
    path: `${CLINIC}/absences/{id}`,
    summary: 'Withdraw an absence',
    access: 'hr',
    params: byId,
    async handle(request) {
      await command(request, ({ clinic, checks, changes }) => {
        const known = clinic.absences.get(request.params.id);
        if (!known) throw notFound();
        checks.open(known.to, ['path', 'id']);
        changes.withdraw(known.id);
      });
    },
  }),
];

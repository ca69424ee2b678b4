import type { Clinic } from '@turnario/clinic';
import { isFields, quoted, REQUESTS } from '@turnario/roster';
import * as z from 'zod';
import { documentedAs } from '../http/input.ts';
import { notFound } from '../http/problem.ts';
import { CLINIC, route } from '../http/route.ts';
import type { Directory } from '../store/directory.ts';
import { revise, withRevision } from './command.ts';
import { byId, revision, staffEntry, type StaffMember } from './schemas.ts';

export const staffOf = ({ staff }: Clinic, { contacts }: Directory): StaffMember[] =>
  [...staff.values()].map((entry) => ({ ...entry, ...contacts.get(entry.id) }));

export const STAFF_ROUTES = [
  route({
    method: 'GET',
    path: `${CLINIC}/staff`,
    summary: 'List the staff',
    access: 'hr',
    revised: true,
    response: z.object({ revision, staff: z.array(staffEntry) }),
    handle: async ({ clinic, services }) =>
      withRevision({
        revision: clinic.setupPosition,
        staff: staffOf(clinic, await services.directory.of(clinic)),
      }),
  }),
  route({
    method: 'PUT',
    path: `${CLINIC}/staff/{id}`,
    summary: 'Add someone, or replace their entry',
    access: 'hr',
    params: byId,
    body: documentedAs(staffEntry.partial({ id: true })),
    revised: true,
    response: z.object({ revision }),
    handle: (request) =>
      revise(request, ({ checks, faults, changes }) => {
        const { body, params } = request;
        if (isFields(body) && body.id !== undefined && body.id !== params.id)
          faults.add(['id'], REQUESTS[faults.language].mustBe(quoted(params.id)));
        const entry = isFields(body) ? { id: params.id, ...body } : body;
        checks.staff([{ value: entry, at: [] }]);
        faults.refuse();
        changes.staff(entry as StaffMember);
      }),
  }),
  route({
    method: 'DELETE',
    path: `${CLINIC}/staff/{id}`,
    summary: 'Remove someone, and revoke their links',
    description: "For someone who leaves on a known day, set their entry's `to` instead.",
    access: 'hr',
    params: byId,
    revised: true,
    async handle(request) {
      const { id } = request.params;
      return revise(request, ({ clinic, changes }) => {
        if (!clinic.staff.has(id)) throw notFound();
        changes.removeStaff(id);
      });
    },
  }),
];

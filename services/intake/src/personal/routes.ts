import { byId } from '../clinics/schemas.ts';
import { notFound } from '../http/problem.ts';
import { CLINIC, type Request, route } from '../http/route.ts';
import { erase, erasureSchema } from './erase.ts';
import { personalDataOf, personalDataSchema } from './export.ts';

const path = `${CLINIC}/staff/{id}/personal-data`;

/** Those who have left are known too. */
function employeeOf({ clinic, params: { id } }: Request<{ id: string }>): string {
  if (!clinic.staffReportedAt.has(id)) throw notFound();
  return id;
}

export const PERSONAL_DATA_ROUTES = [
  route({
    method: 'GET',
    path,
    summary: 'Export all that is held on someone',
    description:
      'It has the kinds of their absences, which are health data. The audit trail notes each export.',
    access: 'coordinator',
    params: byId,
    response: personalDataSchema,
    async handle(request) {
      const { clinic, caller, idempotency, services } = request;
      const employee = employeeOf(request);
      const data = await personalDataOf(services, clinic, employee);
      await services.append(clinic.id, caller, idempotency, () => ({
        facts: [{ noted: { what: 'personal-data.exported', subject: employee } }],
        answer: undefined,
      }));
      return data;
    },
  }),
  route({
    method: 'DELETE',
    path,
    summary: "Erase someone's name, address, language, links and kinds of absence",
    description:
      'It cannot be undone. Their id, shifts, hours and dates of absence stay, so no roster or total changes.',
    access: 'coordinator',
    params: byId,
    response: erasureSchema,
    handle: (request) => erase(request, employeeOf(request)),
  }),
];

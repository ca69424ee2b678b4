import { createHash, randomUUID } from 'node:crypto';
import { type Clinic, exists, newClinic } from '@turnario/clinic';
import { isFields, quoted, REQUESTS } from '@turnario/roster';
import * as z from 'zod';
import { documentedAs, Faults, JSON_TYPE } from '../http/input.ts';
import { HttpProblem } from '../http/problem.ts';
import { CLINIC, Content, route } from '../http/route.ts';
import type { Directory } from '../store/directory.ts';
import { Checks } from './checks.ts';
import { command, refuseUnlessSeen, revise, withRevision } from './command.ts';
import { type ClinicSettings, id, revision, settings, setup, staffEntry, wholeCase } from './schemas.ts';
import { staffOf } from './staff-routes.ts';

const revised = z.object({ revision });
const setupPatch = z.strictObject(
  Object.fromEntries(Object.entries(setup.shape).map(([field, shape]) => [field, shape.nullish()])),
);
const NOT_SETUP = Object.keys(wholeCase.shape).filter((field) => !Object.hasOwn(setup.shape, field));

const settingsOf = (clinic: Clinic, { coordinatorEmails }: Directory): ClinicSettings =>
  ({ ...clinic.settings, coordinatorEmails }) as ClinicSettings;

const settingsRevision = z
  .int()
  .describe('Stands for the settings as they are. Send it as If-Match to change them.');

/** A digest, since the settings have no part in the clinic's revision. */
function revisionOf(current: ClinicSettings): number {
  const json = JSON.stringify(current, Object.keys(settings.shape));
  return createHash('sha256').update(json).digest().readUIntBE(0, 6);
}

export const CLINIC_ROUTES = [
  route({
    method: 'GET',
    path: '/v1/clinics',
    summary: 'List the clinics',
    access: 'operator',
    response: z.object({ clinics: z.array(z.object({ id })) }),
    handle: async ({ services }) => ({
      clinics: (await services.context.bus.clinicsOn('clinicEvents')).sort().map((id) => ({ id })),
    }),
  }),
  route({
    method: 'POST',
    path: '/v1/clinics',
    summary: 'Create a clinic from a case',
    description: "It takes the case's id, setup, staff, absences, locks, preferences and history.",
    access: 'operator',
    body: z.strictObject({
      case: documentedAs(wholeCase),
      settings: settings.partial().optional(),
      warnings: z
        .array(z.unknown())
        .optional()
        .describe("Ignored, so that an upload's answer can be sent as it is."),
    }),
    large: true,
    status: 201,
    response: z.object({ id, revision }),
    async handle(request) {
      const { body, language, services } = request;
      const check = (checks: Checks): z.infer<typeof wholeCase> => checks.wholeCase(body.case, ['case']);
      // With no id there is no clinic to ask for an earlier answer, and the case has its faults told at once.
      const clinicId =
        id.safeParse(isFields(body.case) && body.case.clinic).data ??
        check(new Checks(newClinic(''), services.context.now(), new Faults(language))).clinic;
      const { position } = await command(
        request,
        ({ clinic, checks, changes }) => {
          const whole = check(checks);
          if (exists(clinic)) throw new HttpProblem('conflict', (say) => say.clinicExists(quoted(clinicId)));
          changes.replaceWith(whole, randomUUID).settings(body.settings ?? {});
        },
        clinicId,
      );
      const location = `/v1/clinics/${encodeURIComponent(clinicId)}`;
      return withRevision({ id: clinicId, revision: position }, { location });
    },
  }),
  route({
    method: 'GET',
    path: CLINIC,
    summary: "Read the clinic's setup, settings and staff",
    access: 'coordinator',
    revised: true,
    response: z.object({ id, revision, setup, settings, settingsRevision, staff: z.array(staffEntry) }),
    async handle({ clinic, services }) {
      const directory = await services.directory.of(clinic);
      const current = settingsOf(clinic, directory);
      return withRevision({
        id: clinic.id,
        revision: clinic.setupPosition,
        setup: clinic.setup,
        settings: current,
        settingsRevision: revisionOf(current),
        staff: staffOf(clinic, directory),
      });
    },
  }),
  route({
    method: 'PATCH',
    path: `${CLINIC}/setup`,
    summary: 'Change shifts, roles, wards, demand, rules or weights',
    description: 'Each field given replaces the old one whole; null removes it.',
    access: 'coordinator',
    body: documentedAs(setupPatch),
    revised: true,
    response: revised,
    handle: (request) =>
      revise(request, ({ clinic, checks, faults, changes }) => {
        faults.parse(z.looseObject({}), request.body);
        faults.refuse();
        const patch = request.body as Record<string, unknown>;
        for (const field of NOT_SETUP)
          if (Object.hasOwn(patch, field)) faults.add([field], REQUESTS[faults.language].notInSetup);
        // An unknown field stays, even if null, to be told of.
        const fields = Object.entries({ ...clinic.setup, ...patch }).filter(([field, value]) =>
          Object.hasOwn(setup.shape, field) ? value !== null : !NOT_SETUP.includes(field),
        );
        checks.setup(Object.fromEntries(fields));
        faults.refuse();
        changes.setup(patch);
      }),
  }),
  route({
    method: 'PUT',
    path: `${CLINIC}/case`,
    summary: 'Replace the setup, staff, absences, locks, preferences and history from a case',
    description:
      'Whatever the case does not have is removed. Settings, tokens, rosters and the languages of staff stay.',
    access: 'coordinator',
    body: documentedAs(wholeCase),
    large: true,
    revised: true,
    response: revised,
    handle: (request) =>
      revise(request, async ({ clinic, checks, faults, changes }) => {
        const { body, services } = request;
        if (isFields(body) && typeof body.clinic === 'string' && body.clinic !== clinic.id)
          faults.add(['clinic'], REQUESTS[faults.language].mustBe(quoted(clinic.id)));
        const whole = checks.wholeCase(body, []);
        // No case file has a place for someone's language.
        const { contacts } = await services.directory.of(clinic);
        const staff = whole.staff.map((entry) => ({ language: contacts.get(entry.id)?.language, ...entry }));
        changes.replaceWith({ ...whole, staff }, randomUUID);
      }),
  }),
  route({
    method: 'PATCH',
    path: `${CLINIC}/settings`,
    summary: 'Change the settings',
    description: "Its `If-Match` and `ETag` are the clinic's `settingsRevision`.",
    access: 'coordinator',
    body: settings.partial(),
    revised: true,
    response: settings,
    async handle(request) {
      const { clinics, directory } = request.services;
      await command(request, async ({ clinic, changes }) => {
        refuseUnlessSeen(request, revisionOf(settingsOf(clinic, await directory.of(clinic))));
        changes.settings(request.body);
      });
      const clinic = await clinics.load(request.clinic.id);
      const saved = settingsOf(clinic, await directory.of(clinic));
      return new Content(JSON_TYPE, JSON.stringify(saved), { etag: `"${revisionOf(saved)}"` });
    },
  }),
];

import type { proto } from '@turnario/platform';
import * as z from 'zod';
import { notFound } from '../http/problem.ts';
import { type Route, route } from '../http/route.ts';
import { bearsOn, type EventView, eventsBetween, eventView } from './events.ts';
import { gridSchema } from './grid-schema.ts';
import { gridOf } from './grid.ts';
import { judged, namedCase } from './judged.ts';
import { eventSchema, versionSchema } from './ledger-schemas.ts';
import { versionView } from './ledger-views.ts';
import { type Asked, firstFreeAt, monthParams, namesOf, ROSTER } from './months.ts';

const EVENTS_LOOKED_AT = 50;

/** What the clinic was told between the version that this one follows and this one. */
async function eventsBehind(
  { clinic, services }: Asked,
  { month, basis, cause }: proto.Version,
  earlier: proto.Version | undefined,
): Promise<EventView[]> {
  // A coordinator's own decision has no cause but its actor.
  if (!basis || cause === 'EDIT' || cause === 'PUBLICATION') return [];
  const after = earlier?.basis?.eventPosition ?? 0;
  const events = await eventsBetween(
    services.context.bus,
    clinic.id,
    after,
    basis.eventPosition + 1,
    EVENTS_LOOKED_AT,
  );
  return events
    .flatMap(({ position, message }) =>
      message ? eventView(position, message, (fact) => bearsOn(month, fact)) : [],
    )
    .filter(({ factCount }) => factCount > 0);
}

/** The last version before it that was made from fewer events: a removal, its repair and its approval share theirs. */
const earlierThan = (version: proto.Version, all: proto.Version[]): proto.Version | undefined =>
  all.find(
    ({ number, state, basis }) =>
      number < version.number &&
      (version.state === 'DRAFT' || state === 'PUBLISHED') &&
      (basis?.eventPosition ?? 0) < (version.basis?.eventPosition ?? 0),
  );

export const VERSION_ROUTES: Route[] = [
  route({
    method: 'GET',
    path: `${ROSTER}/versions`,
    summary: "List a month's versions with their changes, newest first",
    access: 'coordinator',
    params: monthParams,
    response: z.object({ versions: z.array(versionSchema) }),
    async handle(request) {
      const [{ versions }, nameOf] = await Promise.all([
        request.services.ledger.ListVersions({ clinic: request.clinic.id, month: request.params.month }),
        namesOf(request),
      ]);
      return { versions: versions.map((version) => versionView(version, nameOf, request.language)) };
    },
  }),
  route({
    method: 'GET',
    path: `${ROSTER}/versions/{number}`,
    summary: 'Read one version: its roster, what changed, and why',
    description: 'It is judged against the case that was stored with it.',
    access: 'coordinator',
    params: monthParams.extend({ number: z.coerce.number().pipe(z.int32().min(1)) }),
    response: versionSchema.extend({
      ...gridSchema.shape,
      events: z
        .array(eventSchema)
        .describe(`What led to it, newest first, among the last ${EVENTS_LOOKED_AT} events.`),
    }),
    async handle(request) {
      const { ledger } = request.services;
      const { month, number } = request.params;
      const clinic = request.clinic.id;
      const { versions } = await ledger.ListVersions({ clinic, month });
      const version = versions.find((each) => each.number === number);
      if (!version) throw notFound();
      const [stored, nameOf, events] = await Promise.all([
        ledger.GetRoster({ clinic, month, number }),
        namesOf(request),
        eventsBehind(request, version, earlierThan(version, versions)),
      ]);
      const source = namedCase(stored.caseJson, nameOf);
      const wasPublished = versions.some((each) => each.number <= number && each.state === 'PUBLISHED');
      const roster = judged(
        source,
        stored.assignments,
        wasPublished ? firstFreeAt(version.at, month, source.timezone) : undefined,
      );
      return {
        ...versionView(version, nameOf, request.language),
        ...gridOf(roster, request.language),
        events,
      };
    },
  }),
];

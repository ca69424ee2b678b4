import { caseSchema, HARD_RULES, substitutesFor } from '@turnario/roster';
import * as z from 'zod';
import { CLINIC, type Route, route } from '../http/route.ts';
import { assemble, currentOf, stateIn } from './current.ts';
import { gridSchema, termsSchema } from './grid-schema.ts';
import { gridOf } from './grid.ts';
import { namedCase } from './judged.ts';
import { explanationSchema, headsSchema, versionSummarySchema, viewSchema } from './ledger-schemas.ts';
import { explanationView, headsView, versionSummary } from './ledger-views.ts';
import { headsOf, monthParams, namesOf, refuseUnlessOpen, ROSTER } from './months.ts';
import { rememberedJson } from './remembered.ts';

const text = z.string();

export const substitutesSchema = z.object({
  version: z.number(),
  date: text,
  ward: text,
  shift: text,
  replacing: text.optional(),
  short: z.boolean().describe('Whether the shift is below a minimum that a substitute would count for.'),
  candidates: z
    .array(
      z.object({
        employee: text,
        name: text,
        cost: z.number(),
        terms: termsSchema,
        movedFrom: z.object({ shift: text, ward: text }).optional(),
        notes: z.array(text),
      }),
    )
    .describe('The cheapest first.'),
  excluded: z.array(
    z.object({
      employee: text,
      name: text,
      fits: z.boolean().describe('Whether they are the kind of person wanted.'),
      reasons: z.array(z.object({ rule: z.enum(HARD_RULES), message: text })),
    }),
  ),
});

export const READING_ROUTES: Route[] = [
  route({
    method: 'GET',
    path: `${CLINIC}/rosters`,
    summary: 'List the months that have a roster or a plan',
    access: 'coordinator',
    response: z.object({ rosters: z.array(headsSchema) }),
    async handle({ clinic, services }) {
      const { months } = await services.ledger.ListMonths({ clinic: clinic.id });
      const onlyAsked = [...clinic.plans.keys()]
        .filter((month) => !months.some((heads) => heads.month === month))
        .map((month) => ({ month, lastVersion: 0, closed: false }));
      const all = [...months, ...onlyAsked].sort((a, b) => a.month.localeCompare(b.month));
      return { rosters: all.map((heads) => headsView(clinic, heads)) };
    },
  }),
  route({
    method: 'GET',
    path: ROSTER,
    summary: "Read a month's roster",
    description: 'It is judged against the clinic as it stands now, so an absence shows before its repair.',
    access: 'coordinator',
    params: monthParams,
    query: z.strictObject({ view: viewSchema }),
    response: versionSummarySchema.extend({
      heads: headsSchema,
      repairPending: z
        .boolean()
        .describe('Something has changed since it was last judged; a repair may follow.'),
      explanation: explanationSchema.optional(),
      ...gridSchema.shape,
    }),
    handle: (request) =>
      rememberedJson(request, [request.params.month, request.query.view], async () => {
        const heads = await headsOf(request, request.params.month);
        const current = await currentOf(request, heads, stateIn(request, heads, request.query.view));
        const { version, repairPending, instance } = current;
        const grid = gridOf(current, request.language);
        return {
          ...versionSummary(version),
          violationCount: grid.violations.length,
          heads: headsView(request.clinic, heads),
          repairPending,
          explanation: explanationView(
            version.explanation,
            (id) => instance.employee(id)?.name,
            request.language,
          ),
          ...grid,
        };
      }),
  }),
  route({
    method: 'GET',
    path: `${ROSTER}/case`,
    summary: "Read a month's case, with its history, balances and counters",
    description: 'The command line reads it as it is. It has no email address and no kind of absence.',
    access: 'coordinator',
    params: monthParams,
    response: caseSchema,
    async handle(request) {
      const { month } = request.params;
      if ((await headsOf(request, month)).lastVersion === 0) refuseUnlessOpen(request, month);
      const [{ json }, nameOf] = await Promise.all([assemble(request, month), namesOf(request)]);
      return namedCase(json, nameOf);
    },
  }),
  route({
    method: 'GET',
    path: `${ROSTER}/substitutes`,
    summary: 'Rank who can take one shift',
    description: 'Name the `ward` and the `shift`, or the person whose shift it is.',
    access: 'coordinator',
    params: monthParams,
    query: z.strictObject({
      view: viewSchema,
      date: z.iso.date(),
      ward: text.optional(),
      shift: text.optional(),
      role: text.optional(),
      skill: text.optional(),
      replacing: text.optional(),
    }),
    response: substitutesSchema,
    async handle(request) {
      const { view, ...query } = request.query;
      const heads = await headsOf(request, request.params.month);
      const { instance, assignments, vacated, version } = await currentOf(
        request,
        heads,
        stateIn(request, heads, view),
      );
      // The person to replace is often absent already, and their shift vacated.
      const theirs = vacated.filter(
        ({ employee, date, reason }) =>
          employee === query.replacing && date === query.date && reason === 'absent',
      );
      const found = substitutesFor(instance, [...assignments, ...theirs], query, request.language);
      const named = <Person extends { employee: string }>(person: Person): Person & { name: string } => ({
        ...person,
        name: instance.employee(person.employee)!.name,
      });
      return {
        ...found,
        version: version.number,
        candidates: found.candidates.map(named),
        excluded: found.excluded.map(named),
      };
    },
  }),
];

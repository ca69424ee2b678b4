import { caseSchema, LANGUAGES } from '@turnario/roster';
import * as z from 'zod';

/** The API's shapes for the parts of a case. */

const { shape } = caseSchema;

export const id = shape.clinic.describe('An id.');
export const byId = z.object({ id });
export const instant = z.iso.datetime({ offset: true });
export const date = shape.horizon.shape.from;
export const language = z.enum(LANGUAGES);
export const revision = z
  .int()
  .describe('Moves with every change to the setup or the staff. Send it as If-Match.');

/** One mailbox, and nothing that a mail header could take for a second. */
export const EMAIL = /^[^\s\p{Cc}@<>()[\],;:\\"]{1,64}@[^\s\p{Cc}@<>()[\],;:\\"]{1,255}$/u;

export const staffEntry = shape.staff.element.extend({
  language: language.optional().describe("The language of their notices. Default: the clinic's."),
});
export type StaffMember = z.infer<typeof staffEntry>;

export const absence = shape.absences.unwrap().element;
export const DAY_REQUESTS = {
  locks: shape.locks.unwrap().element,
  preferences: shape.preferences.unwrap().element,
};
export type DayRequestTable = keyof typeof DAY_REQUESTS;

export const wholeCase = caseSchema.extend({ staff: z.array(staffEntry) });
export type WholeCase = z.infer<typeof wholeCase>;

export const setup = caseSchema.omit({
  $schema: true,
  formatVersion: true,
  clinic: true,
  horizon: true,
  staff: true,
  absences: true,
  locks: true,
  preferences: true,
  history: true,
});
export const SETUP_FIELDS = Object.keys(setup.shape) as (keyof typeof setup.shape)[];

export const settings = z.strictObject({
  language: language.describe('For explanations, alerts, and staff who have none of their own.'),
  approveRepairs: z.boolean().describe('Holds each repair until a coordinator approves it.'),
  keepCounters: z.boolean().describe('Carries the counters of nights and weekends over into January.'),
  planSeconds: z.number().min(0.1).max(600).describe("How long a month's plan may search."),
  coordinatorEmails: z
    .array(z.email({ pattern: EMAIL }))
    .max(50)
    .describe('Where alerts go.'),
});
export type ClinicSettings = z.infer<typeof settings>;

/** Filters and pages of a list that is in order of date. */
export const listing = z.strictObject({
  employee: id.optional(),
  from: date.optional().describe('Only those on or after this day.'),
  to: date.optional().describe('Only those on or before this day.'),
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).max(5000).default(1000),
});
export const total = z.int().describe('How many match, on all pages.');

export function pageOf<Item extends { id: string; employee: string }>(
  items: Iterable<Item>,
  daysOf: (item: Item) => { from: string; to: string },
  { employee, from = '', to = '9', offset, limit }: z.infer<typeof listing>,
): { page: Item[]; total: number } {
  const order = (item: Item): string => daysOf(item).from + item.id;
  const matching = [...items]
    .filter((item) => (employee ?? item.employee) === item.employee)
    .filter((item) => daysOf(item).to >= from && daysOf(item).from <= to)
    .sort((a, b) => (order(a) < order(b) ? -1 : 1));
  return { page: matching.slice(offset, offset + limit), total: matching.length };
}

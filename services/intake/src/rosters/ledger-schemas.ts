import { SLOTS } from '@turnario/clinic';
import * as z from 'zod';

const text = z.string();
const number = z.number();

export const instantSchema = z.iso.datetime();
export const monthSchema = text.regex(/^(19|2[01])\d\d-(0[1-9]|1[0-2])$/).describe('YYYY-MM.');

export const actorSchema = z.object({ role: text, tokenId: text.optional() });

export const findingSchema = z.object({
  rule: text,
  message: text,
  date: text.optional(),
  employee: text.optional(),
  ward: text.optional(),
  shift: text.optional(),
  amount: number.optional(),
  certain: z.boolean().optional().describe('Of a fix: a legal roster was found with this change alone.'),
});

export const explanationSchema = z.object({
  text,
  conflicts: z.array(findingSchema),
  fixes: z.array(findingSchema),
});

export const shiftTimesSchema = z.object({
  shift: text,
  ward: text,
  shiftName: text,
  wardName: text,
  start: text,
  end: text,
});

export const changeSchema = z.object({
  employee: text,
  date: text,
  before: shiftTimesSchema.nullable(),
  after: shiftTimesSchema.nullable(),
});

const stateSchema = z.enum(SLOTS);
export type State = z.infer<typeof stateSchema>;
export const viewSchema = stateSchema.optional().describe('Default: the published roster, else the draft.');

export const versionSummarySchema = z.object({
  month: text,
  version: number,
  state: stateSchema,
  cause: z.enum(['plan', 'repair', 'absence', 'edit', 'publication', 'approval']),
  at: instantSchema,
  actor: actorSchema,
  comparedWith: number.optional().describe('The version that its changes are counted from.'),
  changeCount: number,
  violationCount: number,
});

export const versionSchema = versionSummarySchema.extend({
  objective: number,
  changes: z.array(changeSchema),
  violations: z.array(findingSchema).describe('What it was known to break when it was made.'),
  explanation: explanationSchema.optional(),
});

export const headsSchema = z.object({
  month: text,
  closed: z.boolean(),
  lastVersion: number,
  published: z.object({ version: number, violationCount: number }).optional(),
  draft: z.object({ version: number, violationCount: number }).optional(),
  held: z.object({ version: number, violationCount: number }).optional(),
  plan: z.object({ id: text, ended: z.boolean() }).optional().describe('The last plan asked for.'),
});

export const commitSchema = z.object({
  month: text,
  what: text,
  at: instantSchema,
  version: number.optional().describe('The last version that it made.'),
  state: stateSchema.optional(),
  versions: z.array(versionSchema),
});

export const factSchema = z.object({
  type: z.enum([
    'setup.changed',
    'staff.changed',
    'staff.removed',
    'absence.reported',
    'absence.withdrawn',
    'lock.set',
    'lock.removed',
    'preference.set',
    'preference.removed',
    'settings.changed',
    'plan.requested',
    'plan.cancelled',
    'history.imported',
    'noted',
  ]),
  id: text.optional(),
  employee: text.optional(),
  month: text.optional(),
  from: text.optional(),
  to: text.optional(),
  shift: text.optional(),
  ward: text.optional(),
  parts: z.array(text).optional().describe('The parts of the setup that changed.'),
  what: text.optional(),
});

export const eventSchema = z.object({
  position: number,
  at: instantSchema,
  actor: actorSchema,
  facts: z.array(factSchema).describe('The first hundred.'),
  factCount: number,
});

import { addMonths } from '@turnario/clinic';
import { caseSchema, FILE_REQUESTS, type HistoryEntry, InputError, problemAt } from '@turnario/roster';
import type { Upload } from '@turnario/sheets';
import * as z from 'zod';
import { command } from '../clinics/command.ts';
import { CLINIC, type Route, route } from '../http/route.ts';
import { monthSchema } from '../rosters/ledger-schemas.ts';
import { thisMonth } from '../rosters/months.ts';
import { bareCase, nextMonth } from './whole-case.ts';
import { fileJob } from './workers.ts';

const MOST_FILES = 50;

const files = z
  .array(z.strictObject({ name: z.string().min(1).max(255), base64: z.base64() }))
  .min(1)
  .max(MOST_FILES);

const uploadsOf = (sent: z.infer<typeof files>): Upload[] =>
  // A copy, since a small Buffer is a view of a pool that other requests share.
  sent.map(({ name, base64 }) => ({ name, bytes: new Uint8Array(Buffer.from(base64, 'base64')) }));

const dayKey = ({ employee, date }: HistoryEntry): string => date + employee;

export const UPLOAD_ROUTES: Route[] = [
  route({
    method: 'POST',
    path: '/v1/uploads/case',
    summary: 'Read a case from a workbook, a JSON, YAML or benchmark file, or CSV files',
    description: 'It stores nothing: send the case on, to create a clinic or to replace its case.',
    access: 'coordinator',
    body: z.strictObject({ files }),
    large: true,
    response: z.object({
      case: caseSchema,
      warnings: z
        .array(z.object({ place: z.string(), message: z.string() }))
        .optional()
        .describe('What was read, but may not be what was meant.'),
    }),
    async handle(request) {
      const read = await fileJob(
        request,
        'readCase',
        uploadsOf(request.body.files),
        nextMonth(request.services),
      );
      const warnings = read.warnings.map(({ place, message }) => ({ place, message }));
      return { case: read.case, ...(warnings.length > 0 && { warnings }) };
    },
  }),
  route({
    method: 'POST',
    path: `${CLINIC}/uploads/history`,
    summary: "Add a ward's own grid of the weeks before its first month",
    description: 'Each day in it replaces what was known of that person on that day. The rest stays.',
    access: 'coordinator',
    body: z.strictObject({
      files,
      month: monthSchema
        .optional()
        .describe(
          "The grid's month, if it does not say. Days of the month after it are left out. Default: this month.",
        ),
    }),
    large: true,
    response: z.object({
      days: z.int().describe('How many different dates it has.'),
      people: z.int().describe('How many of the staff it has.'),
    }),
    async handle(request) {
      const { body, language } = request;
      const { month = thisMonth(request.clinic, request.services) } = body;
      const source = await bareCase(request, addMonths(month, 1));
      const entries = await fileJob(request, 'readHistory', uploadsOf(body.files), source, month);
      if (entries.length === 0)
        throw new InputError([problemAt(['files'], FILE_REQUESTS[language].noDays)], language);
      const dates = [...new Set(entries.map(({ date }) => date))].sort();
      const { answer } = await command(request, ({ clinic, checks, changes }) => {
        checks.open(dates[0], ['files']);
        const byDay = new Map([...clinic.history, ...entries].map((entry) => [dayKey(entry), entry]));
        changes.history([...byDay.values()]);
        return { days: dates.length, people: new Set(entries.map(({ employee }) => employee)).size };
      });
      return answer;
    },
  }),
];

import { FILE_REQUESTS } from '@turnario/roster';
import { EXPORT_FORMATS } from '@turnario/sheets';
import * as z from 'zod';
import { CLINIC, Content, type Route, route } from '../http/route.ts';
import { stateIn, storedOf } from '../rosters/current.ts';
import { monthSchema, viewSchema } from '../rosters/ledger-schemas.ts';
import { headsOf, monthParams, ROSTER } from '../rosters/months.ts';
import { nextMonth, wholeCaseOf } from './whole-case.ts';
import { fileJob } from './workers.ts';

const WORKBOOK = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
const MAX_PART_LENGTH = 40;

/** Ids are users' text: only their plain letters and digits go into a header, or a file's name. */
const plain = (part = ''): string =>
  part
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^A-Za-z0-9]+/g, '-')
    .slice(0, MAX_PART_LENGTH)
    .replace(/^-|-$/g, '');

function attachment(
  type: string,
  bytes: Uint8Array,
  name: (string | undefined)[],
  extension: string,
): Content {
  const file = `${name.map(plain).filter(Boolean).join('-')}.${extension}`;
  return new Content(type, bytes, { 'content-disposition': `attachment; filename="${file}"` });
}

export const DOWNLOAD_ROUTES: Route[] = [
  route({
    method: 'GET',
    path: '/v1/template.xlsx',
    summary: 'Download a filled-in workbook to start from',
    access: 'coordinator',
    query: z.strictObject({ month: monthSchema.optional().describe('Default: next month.') }),
    produces: [WORKBOOK],
    async handle(request) {
      const { query, services, language } = request;
      const month = query.month ?? nextMonth(services);
      const bytes = await fileJob(request, 'template', month);
      return attachment(WORKBOOK, bytes, [FILE_REQUESTS[language].fileNames.template], 'xlsx');
    },
  }),
  route({
    method: 'GET',
    path: `${CLINIC}/case.xlsx`,
    summary: "Download the clinic's case, to edit and upload again",
    description: 'It has email addresses and the kinds of absences: it is not for posting or passing on.',
    access: 'coordinator',
    revised: true,
    produces: [WORKBOOK],
    async handle(request) {
      const { clinic, language } = request;
      const bytes = await fileJob(request, 'writeCase', await wholeCaseOf(request));
      const file = attachment(WORKBOOK, bytes, [FILE_REQUESTS[language].fileNames.case, clinic.id], 'xlsx');
      file.headers.etag = `"${clinic.setupPosition}"`;
      return file;
    },
  }),
  route({
    method: 'GET',
    path: `${ROSTER}/export`,
    summary: "Download a month's roster, or its hours for payroll",
    description: 'It has names, and never the kind of an absence.',
    access: 'coordinator',
    params: monthParams,
    query: z.strictObject({
      format: z.enum(EXPORT_FORMATS).default('xlsx'),
      view: viewSchema,
      ward: z.string().optional().describe('Only this ward.'),
      employee: z.string().optional().describe('Only this person.'),
    }),
    produces: [WORKBOOK, 'text/csv', 'text/html', 'text/calendar'],
    async handle(request) {
      const { clinic, language, params } = request;
      const { format, view, ward, employee } = request.query;
      const say = FILE_REQUESTS[language];
      const heads = await headsOf(request, params.month);
      const state = stateIn(request, heads, view);
      const { source, assignments, firstFree } = await storedOf(request, heads, state);
      const stored = { source, assignments, firstFree };
      const { bytes, type } = await fileJob(request, 'writeRoster', format, stored, { ward, employee });
      const what = say.fileNames[format.startsWith('hours.') ? 'hours' : 'roster'];
      const caveat = state === 'published' ? undefined : say.fileNames[state];
      const name = [what, clinic.id, params.month, ward, employee, caveat];
      return attachment(type, bytes, name, format.split('.').at(-1)!);
    },
  }),
];

import type { Clinic } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { caseSchema } from '@turnario/roster';
import * as z from 'zod';
import { balanceSchema, entrySchema } from '../accounts/balance-routes.ts';
import { absence, DAY_REQUESTS, instant, language, staffEntry } from '../clinics/schemas.ts';
import { instantOf, wordOf } from '../rosters/ledger-views.ts';
import type { Services } from '../services.ts';
import { ownChanges, ownChangeSchema } from '../staff-view/own-month.ts';
import { inBatches } from '../store/directory.ts';
import { entriesOf, pastOf, type Recorded } from './records.ts';

const text = z.string();
const MOST_DELIVERIES = 1000;

const recorded = { at: instant, removedAt: instant.optional().describe('When it was replaced or removed.') };

export const personalDataSchema = z.object({
  clinic: text,
  employee: text,
  exportedAt: instant,
  name: text.optional(),
  email: text.optional(),
  language: language.optional(),
  contracts: z
    .array(z.object({ ...recorded, entry: staffEntry }))
    .describe('Each staff entry that they have had.'),
  absences: z.array(absence.extend({ id: text, ...recorded })),
  locks: z.array(DAY_REQUESTS.locks.extend({ id: text, ...recorded })),
  preferences: z.array(DAY_REQUESTS.preferences.extend({ id: text, ...recorded })),
  history: caseSchema.shape.history.unwrap(),
  links: z.array(z.object({ id: text, label: text.optional(), createdAt: instant })),
  shifts: z.array(z.object({ date: text, shift: text, ward: text })).describe('As published.'),
  changes: z.array(ownChangeSchema),
  notices: z.array(z.object({ month: text, version: z.number(), channel: text, state: text, at: instant })),
  balances: z.array(balanceSchema),
  entries: z.array(entrySchema),
});
type PersonalData = z.infer<typeof personalDataSchema>;

const dated = <Value>({
  at,
  removedAt,
  ...rest
}: Recorded<Value>): Omit<Value, 'at'> & z.infer<z.ZodObject<typeof recorded>> => ({
  ...(rest as Value),
  at: instantOf(at),
  removedAt: removedAt === undefined ? undefined : instantOf(removedAt),
});

/** All that is held on one person, from the clinic's first day, and nothing on a colleague. */
export async function personalDataOf(
  services: Services,
  clinic: Clinic,
  employee: string,
): Promise<PersonalData> {
  const { directory, ledger, tokens, context } = services;
  const [past, { contacts }, links, entries, { balances }, published] = await Promise.all([
    pastOf(services, clinic.id, employee),
    directory.of(clinic),
    tokens.list(clinic.id, 'employee'),
    entriesOf(services, clinic.id, employee),
    ledger.ListBalances({ clinic: clinic.id, employee, keepCounters: clinic.settings.keepCounters }),
    publishedFor(services, clinic.id, employee),
  ]);
  return {
    clinic: clinic.id,
    employee,
    exportedAt: instantOf(context.now()),
    ...contacts.get(employee),
    contracts: past.contracts.map(dated),
    absences: await inBatches(past.absences, async ({ occurredAt, ...fields }) => ({
      ...dated(fields),
      // A replaced report's key may now be that of a colleague's.
      kind: fields.removedAt ? undefined : await directory.kindOf(clinic, { id: fields.id, occurredAt }),
    })),
    locks: past.locks.map(dated) as PersonalData['locks'],
    preferences: past.preferences.map(dated) as PersonalData['preferences'],
    history: [...past.history.values()],
    links: links
      .filter((link) => link.employee === employee)
      .map(({ id, label, createdAt }) => ({ id, label, createdAt: instantOf(createdAt) })),
    ...published,
    balances: balances.map((balance) => balanceSchema.parse(balance)),
    entries: entries.map((entry) => ({
      ...entry,
      at: instantOf(entry.at),
      version: entry.version || undefined,
    })),
  };
}

type Published = Pick<PersonalData, 'shifts' | 'changes' | 'notices'>;

async function publishedFor(
  { ledger, notifier }: Services,
  clinic: string,
  employee: string,
): Promise<Published> {
  const found: Published = { shifts: [], changes: [], notices: [] };
  const isOwn = (row?: { employee?: string }): boolean => row?.employee === employee;
  for (const { month, published } of (await ledger.ListMonths({ clinic })).months) {
    if (!published) continue;
    const [{ assignments }, listed] = await Promise.all([
      ledger.GetRoster({ clinic, month, number: published.number }),
      ledger.ListVersions({ clinic, month }),
    ]);
    const versions = listed.versions.filter(({ state }) => state === 'PUBLISHED').reverse();
    found.shifts.push(...assignments.filter(isOwn).map(({ date, shift, ward }) => ({ date, shift, ward })));
    found.changes.push(...ownChanges({ versions }, employee));
    // A month's first version lists no changes, and is told to everyone.
    for (const { number: version } of versions.filter(
      ({ changes }, nth) => nth === 0 || changes.some(isOwn),
    )) {
      const query = { clinic, month, version, onlyKept: false, withText: false, limit: MOST_DELIVERIES };
      const { deliveries } = await notifier.ListDeliveries(query);
      found.notices.push(...deliveries.filter(({ notice }) => isOwn(notice)).map(noticeView));
    }
  }
  found.shifts.sort((a, b) => a.date.localeCompare(b.date));
  return found;
}

const noticeView = ({ notice, state, at }: proto.Delivery): PersonalData['notices'][number] => ({
  month: notice!.month,
  version: notice!.version,
  channel: notice!.webhook === undefined ? 'email' : 'webhook',
  state: wordOf(state),
  at: instantOf(at),
});

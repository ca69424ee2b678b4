import * as z from 'zod';
import type { Request } from '../http/route.ts';
import type { Services } from '../services.ts';
import { type Contact, directoryKey, inBatches, kindKey, kindsOf } from '../store/directory.ts';
import { Documents } from '../store/documents.ts';
import { entriesOf, eventsOf } from './records.ts';

/** A kind is written just before its event. One that no event names after this long was left by a crash. */
const ABANDONED_MS = 5 * 60_000;

export const erasureSchema = z.object({
  remains: z.object({
    adjustmentReasons: z.int().describe('How many adjustments to their account keep their reason, for ever.'),
    coordinatorEmail: z
      .boolean()
      .describe("Whether their address is still among the settings' coordinatorEmails."),
  }),
});

const folded = (text: string): string => text.normalize('NFKC').toLowerCase();
const wordsOf = (text: string): string[] => folded(text).match(/[\p{L}\p{N}]+/gu) ?? [];

/** By their address, or by every word of their name in any order. */
export function mentions({ name = '', email }: Contact, text: string): boolean {
  const [own, found] = [wordsOf(name), wordsOf(text)];
  const isNamed = own.length > 0 && own.every((word) => found.includes(word));
  return isNamed || (email !== undefined && folded(text).includes(folded(email)));
}

/**
 * Only intake's erasable buckets hold names, addresses and kinds: everything else has the id, or a tag for the name.
 * It succeeds only once every copy is gone, and a retry finishes one that was cut short.
 */
export async function erase(
  { clinic, caller, idempotency, services }: Request,
  employee: string,
): Promise<z.infer<typeof erasureSchema>> {
  const { append, directory, tokens } = services;
  const entries = await entriesOf(services, clinic.id, employee);
  // First, since afterwards nothing says what the name was.
  const contact = (await directory.of(clinic)).contacts.get(employee);
  if (contact && !(await services.receipts.find(idempotency, clinic)))
    await tokens.unlabel(clinic.id, (label) => mentions(contact, label));

  const { answer, position } = await append(clinic.id, caller, idempotency, async (current) => {
    const { contacts, coordinatorEmails } = await directory.of(current);
    const email = contacts.get(employee)?.email;
    const remains = {
      adjustmentReasons: entries.filter(({ reason }) => reason !== undefined).length,
      // It may be a ward's shared mailbox, and alerts must not stop unasked.
      coordinatorEmail: email !== undefined && coordinatorEmails.map(folded).includes(folded(email)),
    };
    return {
      facts: [{ noted: { what: 'personal-data.erased', subject: employee } }],
      directory: { contacts: new Map([...contacts].filter(([id]) => id !== employee)) },
      answer: { remains },
    };
  });
  await sweep(services, clinic.id, employee, position);
  return answer;
}

/** Removes what was held before the erasure's event. A late retry thus spares what has been given since. */
async function sweep(services: Services, clinic: string, employee: string, position: number): Promise<void> {
  const { context, clinics, tokens } = services;
  const bucket = await context.bus.stores.bucket('intake-private');
  const documents = new Documents(context.bus, 'intake-private');

  const isDoomed = new Map<string, boolean>();
  const laterTokens = new Set<string>();
  for await (const event of eventsOf(services, clinic))
    for (const { absenceReported: report, noted } of event.facts) {
      if (report)
        isDoomed.set(kindKey(clinic, report), report.employee === employee && event.position < position);
      if (noted?.what === 'token.created' && event.position > position) laterTokens.add(noted.subject);
    }

  const keys: string[] = [];
  for await (const key of await bucket.keys(kindsOf(clinic))) keys.push(key);
  const isAbandoned = async (key: string): Promise<boolean> =>
    Date.now() - ((await bucket.get(key))?.created.getTime() ?? Infinity) > ABANDONED_MS;
  await inBatches(keys, async (key) => {
    if (isDoomed.get(key) ?? (await isAbandoned(key))) await documents.erase(key);
  });

  // If the current record is gone by now, whoever replaced it has erased the older ones.
  const { directory } = await clinics.load(clinic);
  const current = directory && (await bucket.get(directoryKey(clinic, directory)));
  if (current) await documents.erase(directoryKey(clinic, '*'), current.revision);

  for (const link of await tokens.list(clinic, 'employee'))
    if (link.employee === employee && !laterTokens.has(link.id)) await tokens.revoke(clinic, link);
}

import { gunzipSync } from 'node:zlib';
import { addMonths } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import type { HistoryEntry, StaffEntry } from '@turnario/roster';
import type { Services } from '../services.ts';

/** The most that the ledger lists at once. */
const ENTRY_MONTHS = 36;

/** All of a clinic's events. Its state has let go of old absences, whose kinds are still stored. */
export async function* eventsOf(
  { context }: Services,
  clinic: string,
): AsyncGenerator<proto.ClinicEvent & { position: number }> {
  for (let position = 0, next; (next = await context.bus.next('clinicEvents', clinic, position));) {
    ({ position } = next);
    if (next.message) yield { ...next.message, position };
  }
}

export type Recorded<Value> = Value & { at: number; removedAt?: number };

/** What the events have ever said of one person, oldest first. */
export interface Past {
  contracts: Recorded<{ entry: StaffEntry }>[];
  absences: Recorded<proto.AbsenceReported>[];
  locks: Recorded<proto.DayRequestSet>[];
  preferences: Recorded<proto.DayRequestSet>[];
  /** By date, as last imported. */
  history: Map<string, HistoryEntry>;
}

export async function pastOf(services: Services, clinic: string, employee: string): Promise<Past> {
  const past: Past = { contracts: [], absences: [], locks: [], preferences: [], history: new Map() };
  const standing = new Map<string, Recorded<object>>();
  for await (const { facts, at } of eventsOf(services, clinic)) {
    const end = (table: keyof Past, id: string): void => {
      const record = standing.get(`${table}/${id}`);
      if (record) record.removedAt = at;
      standing.delete(`${table}/${id}`);
    };
    const put = <Value extends object>(
      table: keyof Past,
      list: Recorded<Value>[],
      id: string,
      of: string,
      value: Value,
    ): void => {
      end(table, id);
      if (of !== employee) return;
      list.push({ ...value, at });
      standing.set(`${table}/${id}`, list.at(-1)!);
    };
    for (const { absenceReported: absence, lockSet: lock, preferenceSet: preference, ...fact } of facts) {
      if (absence) put('absences', past.absences, absence.id, absence.employee, absence);
      else if (lock) put('locks', past.locks, lock.id, lock.employee, lock);
      else if (preference)
        put('preferences', past.preferences, preference.id, preference.employee, preference);
      else if (fact.absenceWithdrawn) end('absences', fact.absenceWithdrawn.id);
      else if (fact.lockRemoved) end('locks', fact.lockRemoved.id);
      else if (fact.preferenceRemoved) end('preferences', fact.preferenceRemoved.id);
      else if (fact.staffRemoved) end('contracts', fact.staffRemoved.employee);
      else if (fact.staffChanged) {
        const entry = JSON.parse(fact.staffChanged.json) as StaffEntry;
        put('contracts', past.contracts, entry.id, entry.id, { entry });
      } else if (fact.historyImported) {
        const days = JSON.parse(gunzipSync(fact.historyImported.gzippedJson).toString()) as HistoryEntry[];
        for (const day of days) if (day.employee === employee) past.history.set(day.date, day);
      }
    }
  }
  return past;
}

/** One person's entries in the ledger, of every month. */
export async function entriesOf(
  { ledger }: Services,
  clinic: string,
  employee: string,
): Promise<proto.Entry[]> {
  const { months } = await ledger.ListMonths({ clinic });
  const entries: proto.Entry[] = [];
  let toMonth = '';
  for (const { month: fromMonth } of months) {
    if (fromMonth <= toMonth) continue;
    toMonth = addMonths(fromMonth, ENTRY_MONTHS - 1);
    const listed = await ledger.ListEntries({ clinic, employee, fromMonth, toMonth, keepCounters: false });
    entries.push(...listed.entries);
  }
  return entries;
}

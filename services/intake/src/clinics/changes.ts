import { gzipSync } from 'node:zlib';
import { isDeepStrictEqual } from 'node:util';
import type { Clinic } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { type Absence, groupBy, type HistoryEntry, type Lock, type Preference } from '@turnario/roster';
import type { Decision } from '../store/append.ts';
import type { Contact, Directory } from '../store/directory.ts';
import {
  type ClinicSettings,
  type DayRequestTable,
  SETUP_FIELDS,
  type StaffMember,
  type WholeCase,
} from './schemas.ts';

/**
 * Valid changes to a clinic, gathered into one decision. This is the one place where names, addresses and kinds are
 * parted from the facts.
 */
export class Changes {
  private readonly facts: proto.Fact[] = [];
  private readonly contacts = new Map<string, Contact>();
  private readonly kinds = new Map<string, string>();
  private coordinatorEmails?: string[];

  /** `now` dates the changes that bring no date of their own. They always stand, being made on what is known now. */
  constructor(
    private readonly clinic: Clinic,
    private readonly now: number,
  ) {}

  setup(fields: Record<string, unknown>): this {
    return this.add({ setupChanged: { json: JSON.stringify(fields) } });
  }

  settings({ coordinatorEmails, ...fields }: Partial<ClinicSettings>): this {
    this.coordinatorEmails = coordinatorEmails;
    return this.add({ settingsChanged: { ...this.clinic.settings, ...fields } });
  }

  staff({ name, email, language, ...entry }: StaffMember, occurredAt = this.staffNow(entry.id)): this {
    this.contacts.set(entry.id, { name, email: email || undefined, language });
    return this.add({ staffChanged: { json: JSON.stringify(entry), occurredAt } });
  }

  removeStaff(employee: string, occurredAt = this.staffNow(employee)): this {
    return this.add({ staffRemoved: { employee, occurredAt } });
  }

  absence(id: string, { kind, ...absence }: Absence, occurredAt = this.absenceNow(id)): this {
    if (kind !== undefined) this.kinds.set(id, kind);
    return this.add({ absenceReported: { ...absence, id, to: absence.to ?? absence.from, occurredAt } });
  }

  withdraw(id: string, occurredAt = this.absenceNow(id)): this {
    return this.add({ absenceWithdrawn: { id, occurredAt } });
  }

  dayRequest(table: DayRequestTable, id: string, request: Lock | Preference): this {
    return this.add({ [table === 'locks' ? 'lockSet' : 'preferenceSet']: { ...request, id } });
  }

  removeDayRequest(table: DayRequestTable, id: string): this {
    return this.add({ [table === 'locks' ? 'lockRemoved' : 'preferenceRemoved']: { id } });
  }

  /** Replaces all that was imported before. */
  history(entries: HistoryEntry[]): this {
    return this.add({ historyImported: { gzippedJson: gzipSync(JSON.stringify(entries)) } });
  }

  /** Makes the clinic what the case says. An absence or a request that is in both keeps its id. */
  replaceWith(whole: WholeCase, newId: () => string): this {
    const { clinic } = this;
    this.setup(Object.fromEntries(SETUP_FIELDS.map((field) => [field, whole[field] ?? null])));
    const staying = new Set(whole.staff.map(({ id }) => id));
    for (const id of clinic.staff.keys()) if (!staying.has(id)) this.removeStaff(id);
    for (const entry of whole.staff) this.staff(entry);

    const absences = matcher(clinic.absences, ({ employee, from, to = from, start, end }: Absence) =>
      JSON.stringify([employee, from, to, start, end]),
    );
    for (const absence of whole.absences ?? []) this.absence(absences.take(absence) ?? newId(), absence);
    for (const id of absences.left()) this.withdraw(id);

    for (const table of ['locks', 'preferences'] as const) {
      const requests = matcher(
        clinic[table],
        ({ employee, date, kind, shift, ward }: Omit<proto.DayRequestSet, 'id'>) =>
          JSON.stringify([employee, date, kind, shift, ward]),
      );
      for (const request of whole[table] ?? [])
        this.dayRequest(table, requests.take(request) ?? newId(), request);
      for (const id of requests.left()) this.removeDayRequest(table, id);
    }
    const { history = [] } = whole;
    return history.length === 0 && clinic.history.length === 0 ? this : this.history(history);
  }

  /** The directory is read only if someone's entry has changed, and written only if their contact has. */
  async decision<Answer>(answer: Answer, directoryNow: () => Promise<Directory>): Promise<Decision<Answer>> {
    const { facts, kinds, contacts, coordinatorEmails } = this;
    const directory: Partial<Directory> = coordinatorEmails ? { coordinatorEmails } : {};
    if (contacts.size > 0) {
      const known = (await directoryNow()).contacts;
      const valuesOf = ({ name, email, language }: Contact = {}): unknown[] => [name, email, language];
      if (
        [...contacts].some(([id, contact]) => !isDeepStrictEqual(valuesOf(contact), valuesOf(known.get(id))))
      )
        directory.contacts = new Map([...known, ...contacts]);
    }
    return { facts, answer, kinds, directory: Object.keys(directory).length > 0 ? directory : undefined };
  }

  private add(fact: proto.Fact): this {
    this.facts.push(fact);
    return this;
  }

  private staffNow(id: string): number {
    return Math.max(this.now, (this.clinic.staffReportedAt.get(id) ?? 0) + 1);
  }

  private absenceNow(id: string): number {
    return Math.max(this.now, (this.clinic.absenceReportedAt.get(id) ?? 0) + 1);
  }
}

/** Pairs new rows with stored ones that say the same, each once. */
function matcher<Row>(
  stored: ReadonlyMap<string, NoInfer<Row> & { id: string }>,
  keyOf: (row: Row) => string,
): { take(row: Row): string | undefined; left(): string[] } {
  const groups = groupBy(stored.values(), keyOf);
  return {
    take: (row) => groups.get(keyOf(row))?.shift()?.id,
    left: () => [...groups.values()].flat().map(({ id }) => id),
  };
}

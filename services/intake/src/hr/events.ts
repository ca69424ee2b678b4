import { type Absence, type Problem, REQUESTS } from '@turnario/roster';
import * as z from 'zod';
import type { Placed } from '../clinics/checks.ts';
import type { Desk } from '../clinics/command.ts';
import { absence, byId, id, instant, staffEntry, type StaffMember } from '../clinics/schemas.ts';
import type { Contact } from '../store/directory.ts';

const DATA = {
  'absence.reported': absence.extend({ id }),
  'absence.withdrawn': byId,
  'staff.changed': staffEntry,
  'staff.removed': byId,
};
type Type = keyof typeof DATA;

const timestamp = instant.describe(
  'When it happened. Of two events on one absence or person, the later stands.',
);
export const hrEvent = z.union(
  Object.entries(DATA).map(([type, data]) => z.object({ type: z.literal(type), timestamp, data })),
);
/** Senders add fields of their own to the envelope. In `data`, an unknown field may be a misspelled one. */
const envelope = z.object({
  type: z.enum(Object.keys(DATA) as Type[]),
  timestamp,
  data: z.looseObject({ id }),
});

/** A report from further ahead would overrule every true one until then. */
const CLOCK_SKEW_MS = 15 * 60_000;

/** An HR system seldom knows these, and must not wipe a ban on nights by leaving them out. */
const KEPT_IF_OMITTED = ['skills', 'rules', 'balanceHours', 'nightsToDate', 'weekendsToDate', 'language'];

interface Report {
  type: Type;
  id: string;
  occurredAt: number;
  data: Record<string, unknown>;
  at: Problem['path'];
}

export interface Tally {
  applied: number;
  ignored: number;
}

const isOnStaff = ({ type }: Report): boolean => type.startsWith('staff.');
const isRemoval = ({ type }: Report): boolean => type === 'staff.removed' || type === 'absence.withdrawn';

/** Decides a batch of HR events. The outcome does not depend on their order, or on how often each has come. */
export function decideHrEvents(
  desk: Desk,
  events: Placed[],
  now: number,
  contacts: ReadonlyMap<string, Contact>,
): Tally {
  const { clinic, checks, faults, changes } = desk;
  const reports = events.flatMap((event) => reportOf(desk, event, now) ?? []);
  // What has been overruled is not checked: it may name a ward that has closed since.
  const fresh = reports.filter((report) => !isOverruled(desk, report));
  const ofType = (type: Type): Report[] => fresh.filter((report) => report.type === type);

  const joining = new Set(ofType('staff.changed').map(({ id }) => id));
  checks.staff(ofType('staff.changed').map(({ data, id, at }) => ({ value: { ...data, id }, at })));
  checks.absences(
    ofType('absence.reported').map(({ data, at }) => ({ value: data, at })),
    // Someone who has left was still absent.
    (employee) => joining.has(employee) || clinic.staffReportedAt.has(employee),
  );
  faults.refuse();

  const standing = new Map<string, Report>();
  const inOrder = fresh.toSorted((a, b) => a.occurredAt - b.occurredAt || +isRemoval(a) - +isRemoval(b));
  for (const report of inOrder) standing.set(`${isOnStaff(report)}/${report.id}`, report);
  for (const { type, id, data, occurredAt } of standing.values()) {
    if (type === 'absence.reported') changes.absence(id, data as Absence, occurredAt);
    else if (type === 'absence.withdrawn') changes.withdraw(id, occurredAt);
    else if (type === 'staff.removed') changes.removeStaff(id, occurredAt);
    else {
      const known = Object.entries({ ...clinic.staff.get(id), ...contacts.get(id) });
      const kept = Object.fromEntries(known.filter(([field]) => KEPT_IF_OMITTED.includes(field)));
      changes.staff({ id, ...kept, ...data } as StaffMember, occurredAt);
    }
  }
  return { applied: standing.size, ignored: events.length - standing.size };
}

function reportOf({ faults, checks }: Desk, { value, at }: Placed, now: number): Report | undefined {
  const event = faults.parse(envelope, value, at);
  if (!event) return undefined;
  const occurredAt = Date.parse(event.timestamp);
  if (occurredAt > now + CLOCK_SKEW_MS) faults.add([...at, 'timestamp'], REQUESTS[faults.language].inFuture);
  const { id, ...data } = event.data;
  if (event.type !== 'staff.changed') checks.addressable(id, [...at, 'data', 'id']);
  return { type: event.type, id, occurredAt, data, at: [...at, 'data'] };
}

/** Timestamps may be whole seconds, so there are ties: a removal wins one, and otherwise the later to arrive. */
function isOverruled({ clinic }: Desk, report: Report): boolean {
  const [reportedAt, present] = isOnStaff(report)
    ? [clinic.staffReportedAt, clinic.staff]
    : [clinic.absenceReportedAt, clinic.absences];
  const last = reportedAt.get(report.id) ?? -Infinity;
  return report.occurredAt < last || (report.occurredAt === last && !present.has(report.id));
}

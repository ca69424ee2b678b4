import { gunzipSync } from 'node:zlib';
import type { proto } from '@turnario/platform';
import { dateOf, dayOf, type HistoryEntry, type StaffEntry } from '@turnario/roster';
import { type Clinic, OPEN_MONTHS, type Setup } from './clinic.ts';
import { todayAt } from './clock.ts';
import { addMonths, monthOfDate } from './months.ts';

type Draft = {
  -readonly [Key in keyof Clinic]: Clinic[Key] extends ReadonlyMap<infer K, infer V>
    ? Map<K, V>
    : Clinic[Key];
};

const FOR_EVER = '9999-12';
/** An absence bears on the week round it, whose hours it is credited to, and so on the next or previous month. */
const ABSENCE_REACH_DAYS = 6;

/** The clinic after an event. The one before is left as it was. */
export function evolve(clinic: Clinic, event: proto.ClinicEvent, position: number): Clinic {
  const copies = Object.entries(clinic).map(([key, value]) => [
    key,
    value instanceof Map ? new Map(value) : (value as unknown),
  ]);
  const next = { ...(Object.fromEntries(copies) as Draft), position, lastReceipt: event.receipt };
  if (event.directory) next.directory = event.directory;
  next.month = monthOfDate(todayAt(event.at, next.setup.timezone));
  for (const fact of event.facts) apply(next, fact, event.at);
  if (next.month !== clinic.month) letGo(next);
  return next;
}

function apply(clinic: Draft, fact: proto.Fact, at: number): void {
  const { position } = clinic;
  const touch = (from: string, to: string): void =>
    void clinic.touches.set(`${from}/${to}`, { from, to, position });
  const touchDays = ({ from, to }: { from: string; to: string }, reach: number): void =>
    touch(monthOfDate(dateOf(dayOf(from) - reach)), monthOfDate(dateOf(dayOf(to) + reach)));
  // Months that have ended keep the setup that they were worked under.
  const touchSetup = (): void => {
    clinic.setupPosition = position;
    touch(clinic.month, FOR_EVER);
  };
  const setAbsence = (id: string, occurredAt: number, absence?: proto.AbsenceReported): void => {
    if (!isNewest(clinic.absenceReportedAt, id, occurredAt)) return;
    for (const affected of [clinic.absences.get(id), absence])
      if (affected) touchDays(affected, ABSENCE_REACH_DAYS);
    put(clinic.absences, id, absence);
  };
  const setStaff = (id: string, occurredAt: number, entry?: StaffEntry): void => {
    if (!isNewest(clinic.staffReportedAt, id, occurredAt)) return;
    put(clinic.staff, id, entry);
    touchSetup();
  };
  const setRequest = (requests: Draft['locks'], id: string, request?: proto.DayRequestSet): void => {
    for (const affected of [requests.get(id), request])
      if (affected) touchDays({ from: affected.date, to: affected.date }, 0);
    put(requests, id, request);
  };

  if (fact.setupChanged) {
    const merged = Object.entries({ ...clinic.setup, ...(JSON.parse(fact.setupChanged.json) as object) });
    clinic.setup = Object.fromEntries(merged.filter(([, value]) => value !== null)) as Setup;
    touchSetup();
  } else if (fact.staffChanged) {
    const entry = JSON.parse(fact.staffChanged.json) as StaffEntry;
    setStaff(entry.id, fact.staffChanged.occurredAt, entry);
  } else if (fact.staffRemoved) setStaff(fact.staffRemoved.employee, fact.staffRemoved.occurredAt);
  else if (fact.absenceReported)
    setAbsence(fact.absenceReported.id, fact.absenceReported.occurredAt, fact.absenceReported);
  else if (fact.absenceWithdrawn) setAbsence(fact.absenceWithdrawn.id, fact.absenceWithdrawn.occurredAt);
  else if (fact.lockSet) setRequest(clinic.locks, fact.lockSet.id, fact.lockSet);
  else if (fact.lockRemoved) setRequest(clinic.locks, fact.lockRemoved.id);
  else if (fact.preferenceSet) setRequest(clinic.preferences, fact.preferenceSet.id, fact.preferenceSet);
  else if (fact.preferenceRemoved) setRequest(clinic.preferences, fact.preferenceRemoved.id);
  else if (fact.settingsChanged) clinic.settings = fact.settingsChanged;
  else if (fact.planRequested)
    clinic.plans.set(fact.planRequested.month, { ...fact.planRequested, position, at });
  else if (fact.planCancelled) {
    const { id, keepBest } = fact.planCancelled;
    for (const [month, plan] of clinic.plans)
      if (plan.id === id) clinic.plans.set(month, { ...plan, cancelled: { keepBest } });
  } else if (fact.historyImported) {
    clinic.history = JSON.parse(gunzipSync(fact.historyImported.gzippedJson).toString()) as HistoryEntry[];
    touchSetup();
  }
}

/** Reports may arrive out of order: the one that happened last at its source stands. */
function isNewest(reportedAt: Map<string, number>, id: string, occurredAt: number): boolean {
  if (occurredAt < (reportedAt.get(id) ?? -Infinity)) return false;
  reportedAt.set(id, occurredAt);
  return true;
}

function put<Value>(map: Map<string, Value>, id: string, value: Value | undefined): void {
  if (value === undefined) map.delete(id);
  else map.set(id, value);
}

/** Forgets what is too old to be corrected, so that a clinic's state does not grow with its age. */
function letGo(clinic: Draft): void {
  const oldest = addMonths(clinic.month, -OPEN_MONTHS - 1);
  const drop = <Value>(map: Map<string, Value>, isOld: (value: Value, key: string) => boolean): void => {
    for (const [key, value] of map) if (isOld(value, key)) map.delete(key);
  };
  drop(clinic.absences, ({ to }) => to < oldest);
  drop(clinic.absenceReportedAt, (at, id) => at < Date.parse(oldest) && !clinic.absences.has(id));
  drop(clinic.locks, ({ date }) => date < oldest);
  drop(clinic.preferences, ({ date }) => date < oldest);
  drop(clinic.plans, ({ month }) => month < oldest);
  drop(clinic.touches, ({ to }) => to < oldest);
  clinic.history = clinic.history.filter(({ date }) => date >= oldest);
}

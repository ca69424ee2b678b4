import { gunzipSync } from 'node:zlib';
import type { proto } from '@turnario/platform';
import { dateOf, dayOf, type HistoryEntry, type StaffEntry, withPairsAmong } from '@turnario/roster';
import { type Clinic, OPEN_MONTHS, type Setup } from './clinic.ts';
import { todayAt } from './clock.ts';
import { addMonths, monthOfDate } from './months.ts';

type Draft = {
  -readonly [Key in keyof Clinic]: Clinic[Key] extends ReadonlyMap<infer K, infer V>
    ? Map<K, V>
    : Clinic[Key];
};

type Table = { [Key in keyof Draft]-?: Draft[Key] extends Map<string, unknown> ? Key : never }[keyof Draft];
/** Gives a table that may be written to. */
type Own = <Name extends Table>(table: Name) => Draft[Name];

const FOR_EVER = '9999-12';
/** An absence bears on the week round it, whose hours it is credited to, and so on the next or previous month. */
const ABSENCE_REACH_DAYS = 6;

/** The clinic after an event. The one before is left as it was. */
export function evolve(clinic: Clinic, event: proto.ClinicEvent, position: number): Clinic {
  const next = { ...(clinic as Draft), position, lastReceipt: event.receipt };
  // A table is copied when it is first written to, since most events change one or two.
  const own: Own = (table) => {
    if (next[table] === clinic[table])
      Object.assign(next, { [table]: new Map<string, unknown>(clinic[table]) });
    return (next as Draft)[table];
  };
  if (event.directory) next.directory = event.directory;
  next.month = monthOfDate(todayAt(event.at, next.setup.timezone));
  for (const fact of event.facts) apply(next, own, fact, event.at);
  if (next.month !== clinic.month) letGo(next, own);
  return next;
}

function apply(clinic: Draft, own: Own, fact: proto.Fact, at: number): void {
  const { position } = clinic;
  const touch = (from: string, to: string): void =>
    void own('touches').set(`${from}/${to}`, { from, to, position });
  const touchDays = ({ from, to }: { from: string; to: string }, reach: number): void =>
    touch(monthOfDate(dateOf(dayOf(from) - reach)), monthOfDate(dateOf(dayOf(to) + reach)));
  // Months that have ended keep the setup that they were worked under.
  const touchSetup = (): void => {
    clinic.setupPosition = position;
    touch(clinic.month, FOR_EVER);
  };
  const setAbsence = (id: string, occurredAt: number, absence?: proto.AbsenceReported): void => {
    if (!isNewest(own('absenceReportedAt'), id, occurredAt)) return;
    for (const affected of [clinic.absences.get(id), absence])
      if (affected) touchDays(affected, ABSENCE_REACH_DAYS);
    put(own('absences'), id, absence);
  };
  const setStaff = (id: string, occurredAt: number, entry?: StaffEntry): void => {
    if (!isNewest(own('staffReportedAt'), id, occurredAt)) return;
    put(own('staff'), id, entry);
    if (!entry) clinic.setup = withPairsAmong(clinic.setup, { has: (other) => other !== id });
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
  else if (fact.lockSet) setRequest(own('locks'), fact.lockSet.id, fact.lockSet);
  else if (fact.lockRemoved) setRequest(own('locks'), fact.lockRemoved.id);
  else if (fact.preferenceSet) setRequest(own('preferences'), fact.preferenceSet.id, fact.preferenceSet);
  else if (fact.preferenceRemoved) setRequest(own('preferences'), fact.preferenceRemoved.id);
  else if (fact.settingsChanged) clinic.settings = fact.settingsChanged;
  else if (fact.planRequested)
    own('plans').set(fact.planRequested.month, { ...fact.planRequested, position, at });
  else if (fact.planCancelled) {
    const { id, keepBest } = fact.planCancelled;
    for (const [month, plan] of clinic.plans)
      if (plan.id === id) own('plans').set(month, { ...plan, cancelled: { keepBest } });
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
function letGo(clinic: Draft, own: Own): void {
  const oldest = addMonths(clinic.month, -OPEN_MONTHS - 1);
  const drop = <Value>(map: Map<string, Value>, isOld: (value: Value, key: string) => boolean): void => {
    for (const [key, value] of map) if (isOld(value, key)) map.delete(key);
  };
  drop(own('absences'), ({ to }) => to < oldest);
  drop(own('absenceReportedAt'), (at, id) => at < Date.parse(oldest) && !clinic.absences.has(id));
  drop(own('locks'), ({ date }) => date < oldest);
  drop(own('preferences'), ({ date }) => date < oldest);
  drop(own('plans'), ({ month }) => month < oldest);
  // A change of setup bears on every later month, so of the old ones the last says it all.
  const lasting = [...clinic.touches.values()].filter(({ from, to }) => from < oldest && to === FOR_EVER);
  const superseded = new Set(lasting.sort((a, b) => a.position - b.position).slice(0, -1));
  drop(own('touches'), (touch) => touch.to < oldest || superseded.has(touch));
  clinic.history = clinic.history.filter(({ date }) => date >= oldest);
}

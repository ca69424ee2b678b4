import { isDeepStrictEqual } from 'node:util';
import type { proto } from '@turnario/platform';
import {
  type Absence,
  type Assignment,
  checkRoster,
  groupBy,
  type Report,
  resolveCase,
  sumOf,
  words,
} from '@turnario/roster';
import type { TrialClinic } from './clinic.ts';
import type { Evidence } from './evidence.ts';

/** What a clinic sent and was answered. The checks work from this and from the checker, not from the services' code. */
export type Sent = Pick<TrialClinic, 'source' | 'acknowledged' | 'coordinator'>;

/** Yields a sentence for each breach. */
type Invariant = (sent: Sent, found: Evidence) => Generator<string>;

/** How two lists differ, whatever their order. */
function* mismatches(what: string, expected: string[], found: string[]): Generator<string> {
  const [wanted, got] = [groupBy(expected, (item) => item), groupBy(found, (item) => item)];
  for (const item of new Set([...expected, ...found])) {
    const [times, should] = [got.get(item)?.length ?? 0, wanted.get(item)?.length ?? 0];
    if (times !== should) yield `${what}: ${item} is there ${times} times, not ${should}.`;
  }
}

/** The ids that were set and not taken back. */
function standing(facts: string[], set: string, takenBack: string): string[] {
  const ids = (type: string): string[] =>
    facts.filter((fact) => fact.startsWith(`${type} `)).map((fact) => fact.slice(type.length + 1));
  const gone = new Set(ids(takenBack));
  return ids(set).filter((id) => !gone.has(id));
}

const factsSent = ({ acknowledged }: Pick<Sent, 'acknowledged'>): string[] =>
  acknowledged.flatMap(({ fact }) => fact ?? []);

function absencesAfter({ acknowledged }: Sent, facts: string[]): Absence[] {
  const ids = new Set(standing(facts, 'absence.reported', 'absence.withdrawn'));
  return acknowledged.flatMap(({ absence }) =>
    absence && ids.has(absence.id) ? { employee: absence.employee, from: absence.from, to: absence.to } : [],
  );
}

const reportOn = (sent: Sent, facts: string[], assignments: Assignment[]): Report =>
  checkRoster(resolveCase({ ...sent.source, absences: absencesAfter(sent, facts) }), assignments);

const eventsOnce: Invariant = function* (sent, { facts, views, entries, commits }) {
  const { acknowledged } = sent;
  const [wanted, stored] = [factsSent(sent), facts.map(({ fact }) => fact)];
  yield* mismatches('Events', wanted, stored);
  for (const [sender, own] of groupBy(acknowledged, ({ sender }) => sender)) {
    const inOrder = factsSent({ acknowledged: own });
    const theirs = new Set(inOrder);
    const asStored = stored.filter((fact) => theirs.has(fact));
    if (asStored.length === inOrder.length && !isDeepStrictEqual(asStored, inOrder))
      yield `The events of ${sender} are not in the order of their answers.`;
  }
  yield* mismatches(
    'Adjustments',
    acknowledged.flatMap(({ adjustment }) => adjustment?.reason ?? []),
    entries.flatMap(({ reason }) => reason ?? []),
  );
  const outcomes = commits.flatMap(({ plan }) => plan ?? []);
  for (const [id, own] of groupBy(outcomes, ({ planId }) => planId))
    if (own.length > 1 || own[0]!.status === 'FAILED')
      yield `The plan ${id} ended as ${own.map(({ status }) => status).join(' and ')}.`;
  const names = new Map(
    acknowledged.flatMap(({ renamed }) => (renamed ? [[renamed.employee, renamed.name]] : [])),
  );
  for (const { absences, preferences, staff } of views) {
    yield* mismatches(
      'Absences',
      standing(wanted, 'absence.reported', 'absence.withdrawn').map((id) => `${id} sick`),
      absences.map(({ id, kind }) => `${id} ${kind}`),
    );
    yield* mismatches(
      'Preferences',
      standing(wanted, 'preference.set', 'preference.removed'),
      preferences.map(({ id }) => id),
    );
    for (const { id, name } of staff)
      if (names.has(id) && name !== names.get(id)) yield `${id} is named ${name}, not ${names.get(id)}.`;
  }
};

const rostersChecked: Invariant = function* (sent, { facts, published }) {
  const placeOf = ({ rule, date, employee, ward, shift }: Omit<proto.Finding, 'message'>): string =>
    [rule, date, employee, ward, shift].filter(Boolean).join(' ');
  const asMade = published.map((roster) => ({
    ...roster,
    known: facts
      .filter(({ position }) => position <= roster.version.basis!.eventPosition)
      .map(({ fact }) => fact),
  }));
  // The last one must also stand against all that was acknowledged, whatever it was made from.
  for (const { version, assignments, known } of [
    ...asMade,
    { ...published.at(-1)!, known: factsSent(sent) },
  ]) {
    const flagged = new Set(version.violations.map(placeOf));
    for (const place of reportOn(sent, known, assignments).violations.map(placeOf))
      if (!flagged.has(place)) yield `Version ${version.number} does not flag ${place}.`;
    for (const { employee, from, to = from } of absencesAfter(sent, known))
      if (assignments.some((shift) => shift.employee === employee && from <= shift.date && shift.date <= to))
        yield `Version ${version.number} has ${employee} at work while absent from ${from}.`;
  }
};

/** Each person's dates on which two rosters differ. */
function changedDays(before: Assignment[], after: Assignment[]): Map<string, string[]> {
  const shifts = groupBy([...before, ...after], ({ employee, date, shift, ward }) =>
    [employee, date, shift, ward].join(' '),
  );
  const changed = [...shifts.values()].filter(({ length }) => length === 1).flat();
  return new Map(
    [...groupBy(changed, ({ employee }) => employee)].map(([employee, own]) => [
      employee,
      [...new Set(own.map(({ date }) => date))],
    ]),
  );
}

const versionsInLine: Invariant = function* (_, { commits, months, published, versionCopies }) {
  for (const [nth, { position }] of commits.entries())
    if (position !== nth + 1) yield `Commit ${nth + 1} has the position ${position}.`;
  const versions = commits.flatMap((commit) => commit.versions);
  for (const { month, lastVersion } of months) {
    const numbers = versions.filter((version) => version.month === month).map(({ number }) => number);
    if (numbers.length !== lastVersion || numbers.some((number, nth) => number !== nth + 1))
      yield `${month} has ${lastVersion} versions, numbered ${numbers.join(' ')}.`;
  }
  for (const [nth, { version, assignments }] of published.entries()) {
    const before = published[nth - 1];
    if (version.comparedWith !== (before?.version.number ?? 0))
      yield `Version ${version.number} follows ${version.comparedWith}, not ${before?.version.number}.`;
    if (!before) continue;
    if (version.basis!.eventPosition < before.version.basis!.eventPosition)
      yield `Version ${version.number} was made from fewer events than the one before.`;
    yield* mismatches(
      `The changes of version ${version.number}`,
      [...changedDays(before.assignments, assignments)].flatMap(([who, days]) =>
        days.map((day) => `${who} ${day}`),
      ),
      version.changes.map(({ employee, date }) => `${employee} ${date}`),
    );
  }
  const nameOf = ({ month, number }: { month: string; number: number }): string => `${month} ${number}`;
  yield* mismatches("The database's versions", versions.map(nameOf), versionCopies.map(nameOf));
};

const ledgerRecomputed: Invariant = function* (sent, { published, entries, balances, entryCopies }) {
  for (const person of reportOn(sent, factsSent(sent), published.at(-1)!.assignments).people) {
    const adjustments = sent.acknowledged.flatMap(({ adjustment }) => adjustment ?? []);
    const isOwn = ({ employee }: { employee: string }): boolean => employee === person.employee;
    const recomputed = {
      dueMinutes: person.dueMinutes,
      workedMinutes: person.paidMinutes,
      creditedMinutes: person.creditMinutes,
      balanceMinutes:
        person.finalBalanceMinutes + sumOf(adjustments.filter(isOwn), (one) => one.balanceMinutes),
      nights: person.nights,
      weekends: person.weekends,
    };
    for (const [where, rows] of Object.entries({ entries, balances, "database's entries": entryCopies }))
      for (const [figure, right] of Object.entries(recomputed)) {
        const sum = sumOf<typeof recomputed>(
          rows.filter(isOwn),
          (row) => row[figure as keyof typeof recomputed],
        );
        if (!(Math.abs(sum - right) < 1e-3))
          yield `The ${where} give ${person.employee} ${sum} ${figure}, not ${right}.`;
      }
  }
};

const everyoneTold: Invariant = function* ({ source, coordinator }, { commits, published, emails }) {
  // A second copy has the same Message-ID. Those are counted apart.
  const distinct = [...new Map(emails.map((email) => [email.messageId, email])).values()];
  const told = distinct
    .filter(({ to }) => to !== coordinator)
    .map(({ to, text }) => ({ notice: `version ${/, version (\d+)\./.exec(text)?.[1]} to ${to}`, text }));
  const due = published.flatMap(({ version, assignments }, nth) =>
    [...changedDays(published[nth - 1]?.assignments ?? [], assignments)].map(([employee, days]) => ({
      notice: `version ${version.number} to ${source.staff.find(({ id }) => id === employee)?.email}`,
      days,
    })),
  );
  const noticeOf = ({ notice }: { notice: string }): string => notice;
  yield* mismatches('Emails', due.map(noticeOf), told.map(noticeOf));
  const texts = new Map(told.map(({ notice, text }) => [notice, text.toLowerCase()]));
  for (const { notice, days } of due)
    for (const day of days)
      if (texts.get(notice)?.includes(words('en').fullDate(day).toLowerCase()) === false)
        yield `The email of ${notice} leaves out ${day}.`;
  const [alerts, alerted] = [sumOf(commits, ({ alerts }) => alerts.length), distinct.length - told.length];
  if (alerted !== alerts) yield `The coordinator got ${alerted} emails for ${alerts} alerts.`;
};

export const INVARIANTS = {
  'every acknowledged event is reflected exactly once': eventsOnce,
  'every published roster passes the checker or has its gaps flagged': rostersChecked,
  'versions have no gap or fork': versionsInLine,
  'the ledger equals a recomputation from the rosters': ledgerRecomputed,
  'every changed person was told': everyoneTold,
};

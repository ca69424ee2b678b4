import { gzipSync } from 'node:zlib';
import { evolve, horizonOf, newClinic } from '@turnario/clinic';
import { dateOf, dayOf, daysOf } from '@turnario/roster';
import { assemble } from '../assemble.ts';
import { workFor } from '../work.ts';

/** A made-up ward: six nurses, one on each shift, with hours loose enough for any rotation. */
export const NURSES = [...'abcdef'];
export const SETUP = {
  shifts: [
    { code: 'M', start: '07:00', end: '14:00' },
    { code: 'P', start: '14:00', end: '21:00' },
    { code: 'N', start: '21:00', end: '07:00' },
  ],
  roles: [{ id: 'nurse' }],
  wards: [{ id: 'W' }],
  demand: [...'MPN'].map((shift) => ({ ward: 'W', shift, roles: ['nurse'], min: 1 })),
  rules: { weeklyHours: 28, maxWeeklyHours: 60, maxMonthlyHours: 220, maxBalanceChangeHours: 100 },
};

export const setup = (fields) => ({ setupChanged: { json: JSON.stringify(fields) } });
export const nurse = (id, fields = {}) => ({
  staffChanged: { json: JSON.stringify({ id, role: 'nurse', ward: 'W', ...fields }), occurredAt: 0 },
});
export const removed = (employee) => ({ staffRemoved: { employee, occurredAt: 0 } });
export const absent = (employee, from, to = from, fields = {}) => ({
  absenceReported: { id: employee + from, employee, from, to, occurredAt: 0, ...fields },
});
export const locked = (employee, date, fields = {}) => ({
  lockSet: { id: employee + date, employee, date, kind: 'must', ...fields },
});
export const imported = (history) => ({
  historyImported: { gzippedJson: gzipSync(JSON.stringify(history)) },
});
export const requested = (id, month, fields = {}) => ({
  planRequested: { id, month, relax: false, seconds: 10, seed: 0, ...fields },
});
export const cancelled = (id, keepBest = false) => ({ planCancelled: { id, keepBest } });
export const FOUNDING = [setup(SETUP), ...NURSES.map((id) => nurse(id))];

/** A legal month: everyone works M, P, N and has three days off. */
export function rotation(month) {
  const { from, to } = horizonOf(month);
  return daysOf({ from: dayOf(from), to: dayOf(to) }).flatMap((day) =>
    [...'MPN'].map((shift, nth) => ({
      employee: NURSES[(day - nth) % 6],
      date: dateOf(day),
      shift,
      ward: 'W',
    })),
  );
}

export const holderOf = (date, shift) =>
  rotation(date.slice(0, 7)).find((each) => each.date === date && each.shift === shift).employee;

export const head = (number, judgedOn = {}) => ({
  number,
  judgedOn: { eventPosition: 1, version: 0, earlierVersion: 0, laterVersion: 0, ...judgedOn },
  violationCount: 0,
});

/** The ward, founded at position 1, after one event for each fact. `months` maps a month to its heads. */
export function given({ at = '2027-03-10T10:00+01:00', facts = [], months = {} } = {}) {
  const now = Date.parse(at);
  const founded = evolve(newClinic('c'), { clinic: 'c', at: Date.parse('2026-11-15'), facts: FOUNDING }, 1);
  const clinic = facts.reduce(
    (before, fact) => evolve(before, { clinic: 'c', at: now, facts: [fact] }, before.position + 1),
    founded,
  );
  const heads = Object.entries(months).map(([month, fields]) => [
    month,
    { month, lastVersion: 1, closed: false, ...fields },
  ]);
  return { clinic, months: new Map(heads), now };
}

export const records = (fields = {}) => ({ draftsBefore: [], carried: [], ...fields });

/** The rotation, as the ledger would hold it. */
export const stored = (month) => ({
  assignments: rotation(month),
  source: assemble(given(), month, records()).instance.source,
});

export const repairOf = (situation, month = '2027-03') =>
  workFor(situation, { month, kind: 'REPAIR' }, records({ published: stored(month) }), { repairSeconds: 5 });

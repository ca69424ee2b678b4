import { horizonOf, nameTag, todayAt } from '@turnario/clinic';
import { dateOf, dayOf } from '@turnario/roster';
import { nurse, rosterOf, tinyCase } from '../../../../packages/roster/src/testing/tiny-case.ts';

export { nurse };
export const MARCH = '2027-03';
export const STAFF = ['anna', 'bruno', 'carla', 'dario'];
export const COORDINATOR = { role: 'coordinator', tokenId: 't1' };

/** An instant on a clock in Rome, in winter. */
export const at = (dateAndTime) => Date.parse(`${dateAndTime}:00+01:00`);

/** A made-up ward where every shift is open and none is needed, and no shortfall of hours breaks a rule. */
export function caseFor(month, { staff = STAFF.map((id) => nurse(id)), needs = [], ...fields } = {}) {
  const source = tinyCase({
    horizon: horizonOf(month),
    staff: staff.map((entry) => ({ ...entry, name: nameTag(entry.id) })),
    rules: { maxBalanceChangeHours: 300 },
    ...fields,
  });
  const needed = needs.map(([date, shift]) => ({
    ward: 'A',
    shift,
    roles: ['nurse'],
    min: 1,
    dates: [date],
  }));
  return { ...source, demand: [...source.demand, ...needed] };
}

export const roster = (rows, month = MARCH) => rosterOf({ horizon: horizonOf(month), staff: [] }, rows);

export function monthCaseOf(source, basis, now, settings = {}) {
  const { from, to } = source.horizon;
  return {
    clinic: source.clinic,
    month: from.slice(0, 7),
    basis,
    json: JSON.stringify(source),
    settings: { language: 'en', approveRepairs: false, keepCounters: false, planSeconds: 1, ...settings },
    firstFree: [from, todayAt(now), dateOf(dayOf(to) + 1)].sort()[1],
    assembledAt: now,
    nextStartAt: 0,
  };
}

import { dateOf, dayOf } from '../calendar/days.ts';
import type { Case, HistoryEntry, StaffEntry } from '../case/schema.ts';
import type { Assignment } from '../roster.ts';

/** A Monday. March 2027 has 26 workdays (Easter Monday is the 29th), and the clocks go forward on the 28th. */
export const START = '2027-03-01';

export const march = (day: number): string => dateOf(dayOf(START) + day - 1);

export const SHIFTS: Case['shifts'] = [
  { code: 'M', start: '07:00', end: '14:00' },
  { code: 'P', start: '14:00', end: '21:00' },
  { code: 'N', start: '21:00', end: '07:00' },
];

export const nurse = (id: string, more: Partial<StaffEntry> = {}): StaffEntry => ({
  id,
  role: 'nurse',
  ward: 'A',
  ...more,
});

/**
 * A made-up case for tests: nurses `anna` and `bruno` of ward A, pooled with ward B, for `days` days from
 * 1 March 2027. Every shift is open to them and none needs anyone. Any field can be replaced.
 */
export function tinyCase({ days = 7, ...fields }: Partial<Case> & { days?: number } = {}): Case {
  const {
    shifts = SHIFTS,
    wards = [{ id: 'A' }, { id: 'B' }],
    roles = [{ id: 'nurse', pools: [wards.map(({ id }) => id)] }],
  } = fields;
  const open = { roles: roles.map(({ id }) => id), min: 0, max: 99 };
  return {
    clinic: 'tiny',
    horizon: { from: START, to: march(days) },
    shifts,
    wards,
    roles,
    staff: [nurse('anna'), nurse('bruno')],
    demand: wards.flatMap(({ id }) => shifts.map(({ code }) => ({ ward: id, shift: code, ...open }))),
    ...fields,
  };
}

const cellsOf = (row: string): string[] => row.split(' ').filter(Boolean);

/**
 * A roster from one row a person, starting on the horizon's first day: `{ anna: 'M P@B N . M+P' }`.
 * A dot is a day off, `@` names a ward other than the person's own, and `+` joins two shifts on one day.
 */
export function rosterOf(
  source: Pick<Case, 'horizon' | 'staff'>,
  rows: Record<string, string>,
): Assignment[] {
  return Object.entries(rows).flatMap(([employee, row]) => {
    const home = source.staff.find(({ id }) => id === employee)?.ward ?? 'A';
    return cellsOf(row).flatMap((cell, offset) =>
      (cell === '.' ? [] : cell.split('+')).map((entry) => {
        const [shift = '', ward = home] = entry.split('@');
        return { employee, date: dateOf(dayOf(source.horizon.from) + offset), shift, ward };
      }),
    );
  });
}

/** History from a row that starts on `from`. A dot is R; F and SN stand for themselves. */
export function historyFrom(employee: string, from: string, row: string): HistoryEntry[] {
  return cellsOf(row).map((cell, offset) => {
    const [state = '', ward] = cell.replace('.', 'R').split('@');
    return { employee, date: dateOf(dayOf(from) + offset), state, ...(ward && { ward }) };
  });
}

/** History from a row that ends on the day before `date`. */
export const historyBefore = (employee: string, row: string, date = START): HistoryEntry[] =>
  historyFrom(employee, dateOf(dayOf(date) - cellsOf(row).length), row);

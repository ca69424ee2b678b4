import type { Case, DemandEntry, PairEntry } from '@turnario/roster';

export const LOSABLE = [
  'staff',
  'wards',
  'roles',
  'shifts',
  'demand',
  'absences',
  'locks',
  'preferences',
  'pairs',
] as const;
export type Losable = { [Table in (typeof LOSABLE)[number]]: NonNullable<Case[Table]> };

/** What makes a demand line the one that it is, whatever its numbers. */
export const demandKey = ({ ward, shift, roles, skill, days = [], dates = [] }: DemandEntry): string =>
  JSON.stringify([ward, shift, roles.toSorted(), skill, days.toSorted(), dates.toSorted()]);

export const pairKey = ({ employee, colleague, kind, from, to }: PairEntry): string =>
  JSON.stringify([employee, colleague, kind, from, to]);

function lacking<Row>(now: Row[] = [], next: Row[] | undefined, keyOf: (row: Row) => unknown): Row[] {
  const kept = new Set(next?.map((row) => JSON.stringify(keyOf(row))));
  return now.filter((row) => !kept.has(JSON.stringify(keyOf(row))));
}

const requestKey = (row: Losable['locks' | 'preferences'][number]): unknown => [
  row.employee,
  row.date,
  row.kind,
  row.shift,
  row.ward,
];

/** What the clinic has and the case lacks. */
export const lossesOf = (now: Partial<Losable>, next: Partial<Losable>): Losable => ({
  staff: lacking(now.staff, next.staff, ({ id }) => id),
  wards: lacking(now.wards, next.wards, ({ id }) => id),
  roles: lacking(now.roles, next.roles, ({ id }) => id),
  shifts: lacking(now.shifts, next.shifts, ({ code }) => code),
  demand: lacking(now.demand, next.demand, demandKey),
  absences: lacking(now.absences, next.absences, ({ employee, from, to = from, start, end }) => [
    employee,
    from,
    to,
    start,
    end,
  ]),
  locks: lacking(now.locks, next.locks, requestKey),
  preferences: lacking(now.preferences, next.preferences, requestKey),
  pairs: lacking(now.pairs, next.pairs, pairKey),
});

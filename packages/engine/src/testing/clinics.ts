import {
  type Case,
  HARD_RULES,
  type Rules,
  type Shift,
  STRUCTURAL_RULES,
  TERMS,
  WARD_RULES,
} from '@turnario/roster';
import fc from 'fast-check';

/** Random shifts, wards, roles, limits and weights: the part of a case that has no dates. */

/** Present in about `percent` of the draws. */
export const sometimes = <Value>(percent: number, value: fc.Arbitrary<Value>) =>
  fc.oneof(
    { weight: 100 - percent, arbitrary: fc.constant(undefined) },
    { weight: percent, arbitrary: value },
  );

/** Uniform, where `fc.integer` would favour the ends. */
export const between = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
export const oneOf = <const Value>(values: readonly Value[]) => fc.noBias(fc.constantFrom(...values));
export const someOf = <Value>(values: readonly Value[]) => fc.subarray([...values], { minLength: 1 });
export const record = <Value>(fields: { [Key in keyof Value]: fc.Arbitrary<Value[Key]> }) =>
  fc.record(fields, { noNullPrototype: true }) as fc.Arbitrary<Value>;

const USUAL_SHIFTS: Shift[] = [
  { code: 'N', start: '21:00', end: '07:00' },
  { code: 'M', start: '07:00', end: '14:00' },
  { code: 'P', start: '14:00', end: '21:00' },
];

const OWN_SHIFTS: Shift[] = [
  { code: 'long', start: '08:00', end: '20:00', breakMinutes: 45 },
  { code: 'early', start: '05:30', end: '11:10' },
  { code: 'late', start: '17:00', end: '00:00', breakMinutes: 10 },
  { code: 'guard', start: '19:00', end: '15:00', breakMinutes: 90 },
  { code: 'dusk', start: '18:00', end: '01:00', kind: 'afternoon' },
  { code: 'dawn', start: '00:30', end: '06:30', kind: 'night' },
];

/** Each limit is set in about `percent` of the draws, often tight enough to bind within a few days. */
export function limits(percent: number, codes: string[], isPersonal = true): fc.Arbitrary<Rules> {
  const switches = HARD_RULES.filter(
    (rule) => !STRUCTURAL_RULES.includes(rule) && !(isPersonal && WARD_RULES.includes(rule)),
  );
  const byShift = <Value>(value: fc.Arbitrary<Value>) =>
    fc.array(fc.tuple(oneOf(codes), value), { maxLength: 3 }).map((entries) => Object.fromEntries(entries));
  const maybe = <const Value>(...values: Value[]) => sometimes(percent, oneOf(values));
  return record({
    weeklyHours: maybe(18, 30, 37.5, 40),
    monthlyHours: maybe(60, 121.3, 165),
    workdaysPerWeek: maybe(5, 6),
    maxMonthlyHours: maybe(25, 70.5, 200),
    maxWeeklyHours: maybe(14, 24.25, 48, 70),
    absenceHoursPerDay: maybe(0, 6.33, 12),
    maxConsecutiveDays: maybe(0, 1, 2, 3, 5, 16),
    canWorkNights: maybe(true, true, false),
    maxNightsPerWeek: maybe(0, 1, 2, 5),
    maxNightsPerMonth: maybe(0, 1, 3, 12),
    maxConsecutiveNights: maybe(0, 1, 2, 5),
    minRestHours: maybe(0, 7, 10, 12.5, 18, 30),
    maxShortRestsPerMonth: maybe(0, 1, 5),
    maxConsecutiveShortRests: maybe(0, 2, 3),
    minRestDaysIn7: maybe(0, 2, 4, 7),
    minRestDaysIn14: maybe(0, 4, 8, 12),
    maxBalanceChangeHours: maybe(5, 12.75, 200),
    balanceDeadbandHours: maybe(1.5, 4.01, 20),
    maxCrossShiftsPerMonth: maybe(0, 1, 3),
    minConsecutiveDays: maybe(1, 2, 3),
    minConsecutiveDaysOff: maybe(1, 2, 3),
    maxWeekends: maybe(0, 1, 2),
    minTotalHours: maybe(0, 7, 20.5),
    maxTotalHours: maybe(10, 30.25, 100),
    maxShifts: sometimes(percent, byShift(between(0, 3))),
    forbiddenSuccessions: sometimes(percent, byShift(fc.subarray(codes))),
    minWeeklyRestHours: maybe(0, 12, 24, 35, 47.5, 72),
    switchedOff: sometimes(percent, fc.subarray(switches)),
  });
}

export const weights: fc.Arbitrary<Case['weights']> = record(
  Object.fromEntries(
    TERMS.map((term) => [term, sometimes(40, oneOf([0, 0.013, 1, 7.77, 1000 / 3, 25_000]))]),
  ),
);

export type Clinic = Pick<Case, 'shifts' | 'wards' | 'roles'>;

export interface ClinicSize {
  wards: number;
  shifts: number;
  roles: number;
  /** How often each limit is set on one level, in percent. */
  tightness: number;
}

const ids = (prefix: string, count: number) => Array.from({ length: count }, (_, i) => `${prefix}${i + 1}`);

export function clinics(size: ClinicSize): fc.Arbitrary<Clinic> {
  const wardIds = ids('ward', size.wards);
  const pick = (shifts: Shift[]) =>
    fc.shuffledSubarray(shifts, {
      minLength: Math.min(size.shifts, shifts.length),
      maxLength: Math.min(size.shifts, shifts.length),
    });
  const chosen = fc.oneof(
    fc.constant([...USUAL_SHIFTS, ...OWN_SHIFTS].slice(0, size.shifts)),
    pick([...USUAL_SHIFTS, ...OWN_SHIFTS]),
  );
  return chosen.chain((shifts) => {
    const codes = shifts.map(({ code }) => code);
    const rules = (isPersonal: boolean) => sometimes(40, limits(size.tightness, codes, isPersonal));
    const override = record({
      start: sometimes(40, oneOf(['06:00', '12:45', '22:10'])),
      end: sometimes(40, oneOf(['08:50', '16:05', '23:55'])),
      breakMinutes: sometimes(40, oneOf([0, 25])),
      enabled: sometimes(25, fc.boolean()),
    });
    const overrides = record(Object.fromEntries(codes.map((code) => [code, sometimes(40, override)])));
    return record({
      shifts: fc.tuple(
        ...shifts.map((shift) => sometimes(8, someOf(wardIds)).map((wards) => ({ ...shift, wards }))),
      ),
      wards: fc.tuple(
        ...wardIds.map((id) =>
          record({
            id: fc.constant(id),
            shifts: sometimes(35, overrides),
            overstaffCap: sometimes(25, between(0, 2)),
            rules: rules(false),
          }),
        ),
      ),
      roles: fc.tuple(
        ...ids('role', size.roles).map((id) =>
          record({
            id: fc.constant(id),
            shifts: sometimes(20, someOf(codes)),
            pools: sometimes(
              70,
              fc.oneof(fc.constant([wardIds]), fc.array(someOf(wardIds), { maxLength: 2 })),
            ),
            rules: rules(true),
          }),
        ),
      ),
    }) as fc.Arbitrary<Clinic>;
  });
}

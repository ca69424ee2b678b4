import {
  type Case,
  dateOf,
  dayOf,
  daysOf,
  type DemandEntry,
  demandKey,
  type HistoryEntry,
  OFF_STATES,
  PAIR_RULES,
  type Period,
  postOf,
  WEEKDAYS,
} from '@turnario/roster';
import fc from 'fast-check';
import {
  between,
  type Clinic,
  clinics,
  type ClinicSize,
  limits,
  oneOf,
  record,
  someOf,
  sometimes,
  weights,
} from './clinics.ts';

/** Both clock changes, Easter, the ends of a year and of a leap February, and an ordinary Wednesday. */
const LANDMARKS = ['2027-03-28', '2027-10-31', '2027-04-01', '2027-01-01', '2028-03-01', '2027-06-16'].map(
  dayOf,
);
const SKILLS = ['triage', 'dialysis'];

interface Size extends ClinicSize {
  staff: number;
  days: number;
  /** The most absences, locks or preferences. */
  events: number;
  /** The minimums that a demand line draws from. */
  minimums: number[];
}

const dates = (period: Period, margin = 0) => between(period.from - margin, period.to + margin).map(dateOf);

function staffOf({ wards, roles, shifts }: Clinic, horizon: Period, size: Size): fc.Arbitrary<Case['staff']> {
  const employee = (id: string) =>
    record({
      id: fc.constant(id),
      role: oneOf(roles.map(({ id }) => id)),
      ward: oneOf(wards.map(({ id }) => id)),
      fte: sometimes(45, oneOf([0.5, 0.75, 0.83, 1 / 3, 1])),
      from: sometimes(12, dates(horizon, 3)),
      to: sometimes(12, dates(horizon, 3)),
      skills: sometimes(60, someOf(SKILLS)),
      balanceHours: sometimes(70, oneOf([-90, -12.5, -0.01, 3, 7.77, 41, 75])),
      nightsToDate: sometimes(60, oneOf([0, 1, 2, 3.5, 14])),
      weekendsToDate: sometimes(60, oneOf([0, 1, 2, 4.25, 9])),
      rules: sometimes(
        50,
        limits(
          size.tightness * 2,
          shifts.map(({ code }) => code),
        ),
      ),
    }).map((entry) =>
      entry.from && entry.to && entry.from > entry.to ? { ...entry, from: entry.to, to: entry.from } : entry,
    );
  return fc.tuple(...Array.from({ length: size.staff }, (_, i) => employee(`e${i + 1}`)));
}

function demandOf(
  { wards, shifts, roles }: Clinic,
  horizon: Period,
  size: Size,
): fc.Arbitrary<DemandEntry[]> {
  const roleIds = roles.map(({ id }) => id);
  const price = sometimes(12, oneOf([0, 1, 2.5, 100]));
  const people = record({
    min: oneOf(size.minimums),
    spare: sometimes(70, between(0, 2)),
    underWeight: price,
    overWeight: price,
  }).map(({ min, spare, ...prices }) => ({
    min,
    ...prices,
    max: spare === undefined ? undefined : Math.max(min, 1) + spare,
  }));
  const when = fc.oneof(
    fc.constant({}),
    record({ days: someOf([...WEEKDAYS, 'holiday'] as const) }),
    record({ dates: someOf(daysOf(horizon).map(dateOf)) }),
  );
  const narrow = fc
    .tuple(record({ roles: someOf(roleIds), skill: sometimes(30, oneOf(SKILLS)) }), people, when)
    .map(([who, people, when]) => ({ ...who, ...people, ...when }));
  const open = wards
    .flatMap((ward) => shifts.map((shift) => postOf(ward, shift)))
    .filter((post) => post.enabled);
  const byPost = open.map(({ ward, shift }) =>
    fc.tuple(sometimes(92, people), fc.array(narrow, { maxLength: 2 })).map(([general, others]) =>
      [...(general ? [{ roles: roleIds, ...general }] : []), ...others].map((line): DemandEntry => ({
        ward: ward.id,
        shift: shift.code,
        ...line,
      })),
    ),
  );
  // Two lines for the same people that are equally specific would tie.
  const rank = (line: DemandEntry) => `${demandKey(line)} ${!line.days} ${!line.dates}`;
  return fc
    .tuple(...byPost)
    .map((lines) => [...new Map(lines.flat().map((line) => [rank(line), line])).values()]);
}

/** Any states at all on the days next to the horizon, so it is often illegal. */
function historyOf(
  { wards, shifts }: Clinic,
  horizon: Period,
  employee: string,
): fc.Arbitrary<HistoryEntry[]> {
  const worked = record({
    state: oneOf(shifts.map(({ code }) => code)),
    ward: sometimes(30, oneOf(wards.map(({ id }) => id))),
  });
  const run = (lengths: number[], dayAt: (distance: number) => number) =>
    fc.tuple(oneOf(lengths), oneOf([1, 3, 30])).chain(([length, busy]) => {
      const day = fc.oneof(
        { weight: busy, arbitrary: worked },
        { weight: 2, arbitrary: record({ state: oneOf(OFF_STATES) }) },
      );
      return fc
        .array(sometimes(93, day), { minLength: length, maxLength: length })
        .map((days) =>
          days.flatMap((entry, i) => (entry ? [{ employee, date: dateOf(dayAt(i + 1)), ...entry }] : [])),
        );
    });
  return fc
    .tuple(
      run([0, 0, 1, 2, 4, 15, 33], (distance) => horizon.from - distance),
      run([0, 0, 0, 0, 1, 3, 15], (distance) => horizon.to + distance),
    )
    .map((runs) => runs.flat());
}

function casesOf(size: Size): fc.Arbitrary<Case> {
  const horizons = fc
    .tuple(oneOf(LANDMARKS), between(-1, size.days))
    .map(([landmark, before]) => ({ from: landmark - before, to: landmark - before + size.days - 1 }));
  return fc.tuple(clinics(size), horizons).chain(([clinic, horizon]) => {
    const staffIds = Array.from({ length: size.staff }, (_, i) => `e${i + 1}`);
    const several = <Value>(value: fc.Arbitrary<Value>) => fc.array(value, { maxLength: size.events });
    const onDay = {
      employee: oneOf(staffIds),
      date: dates(horizon),
      shift: sometimes(60, oneOf(clinic.shifts.map(({ code }) => code))),
      ward: sometimes(30, oneOf(clinic.wards.map(({ id }) => id))),
    };
    const absence = record({
      employee: oneOf(staffIds),
      from: between(horizon.from - 3, horizon.to + 2),
      length: sometimes(50, between(0, 4)),
      hoursPerDay: sometimes(35, oneOf([0, 3.5, 7.21])),
      hours: sometimes(
        35,
        oneOf([
          { start: '06:00', end: '09:00' },
          { start: '13:30', end: '14:00' },
          { start: '20:00', end: '23:45' },
        ]),
      ),
    }).map(({ from, length, hours, ...rest }) => ({
      ...rest,
      ...hours,
      from: dateOf(from),
      to: length === undefined ? undefined : dateOf(from + length),
    }));
    return record({
      timezone: sometimes(20, oneOf(['Europe/London', 'America/New_York', 'UTC'])),
      holidays: sometimes(25, fc.uniqueArray(dates(horizon, 2), { maxLength: 3 })),
      patronDay: sometimes(20, oneOf(['03-30', '06-17', '10-29'])),
      staff: staffOf(clinic, horizon, size),
      demand: demandOf(clinic, horizon, size),
      absences: sometimes(70, several(absence)),
      locks: sometimes(45, several(record({ ...onDay, kind: oneOf(['must', 'forbid']) }))),
      preferences: sometimes(
        70,
        several(
          record({
            ...onDay,
            kind: oneOf(['want', 'avoid']),
            weight: sometimes(50, oneOf([0, 0.4, 2, 11.5])),
          }),
        ),
      ),
      pairs: sometimes(
        size.staff > 1 ? 30 : 0,
        fc.array(
          record({
            who: fc.shuffledSubarray(staffIds, { minLength: Math.min(2, size.staff) }),
            kind: oneOf(PAIR_RULES),
            mutual: sometimes(40, fc.boolean()),
            from: sometimes(15, dates(horizon)),
          }).map(({ who: [employee, colleague], ...rest }) => ({ employee, colleague, ...rest })),
          { minLength: 1, maxLength: 2 },
        ),
      ),
      history: sometimes(
        75,
        fc.tuple(...staffIds.map((id) => historyOf(clinic, horizon, id))).map((all) => all.flat()),
      ),
      rules: sometimes(
        60,
        limits(
          size.tightness,
          clinic.shifts.map(({ code }) => code),
          false,
        ),
      ),
      weights: sometimes(50, weights),
      overstaffCap: sometimes(30, between(0, 2)),
      balanceClampHours: sometimes(25, oneOf([0, 10, 200])),
      fairness: sometimes(60, oneOf(['fte', 'headcount'])),
    }).map((rest) => {
      const source = {
        clinic: 'made-up',
        horizon: { from: dateOf(horizon.from), to: dateOf(horizon.to) },
        ...clinic,
        ...rest,
      };
      // As if read from a file: no undefined fields, and nothing shared between cases.
      return JSON.parse(JSON.stringify(source)) as Case;
    });
  });
}

/** Valid cases that use every field. Few of them have a legal roster. */
export const cases: fc.Arbitrary<Case> = record<Size>({
  wards: between(1, 3),
  shifts: between(2, 5),
  roles: between(1, 3),
  tightness: oneOf([5, 15, 35]),
  staff: between(1, 6),
  days: oneOf([1, 3, 7, 10, 16, 35]),
  events: fc.constant(6),
  minimums: fc.constant([0, 1, 1, 2]),
}).chain(casesOf);

/** Cases small enough for `bruteForce`. A good share of them have a legal roster. */
export const tinyCases: fc.Arbitrary<Case> = fc
  .tuple(
    oneOf([
      { staff: 1, days: 5, wards: 1, shifts: 3 },
      { staff: 2, days: 3, wards: 1, shifts: 3 },
      { staff: 2, days: 4, wards: 1, shifts: 2 },
      { staff: 2, days: 3, wards: 2, shifts: 2 },
      { staff: 3, days: 2, wards: 2, shifts: 2 },
      { staff: 3, days: 3, wards: 1, shifts: 1 },
    ]),
    between(1, 2),
    oneOf([[0], [0, 0, 0, 1], [0, 0, 1]]),
  )
  .chain(([shape, roles, minimums]) =>
    casesOf({ ...shape, roles, minimums: [...minimums], tightness: 8, events: 2 }),
  );

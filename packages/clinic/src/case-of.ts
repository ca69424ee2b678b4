import type { proto } from '@turnario/platform';
import {
  type Absence,
  type Case,
  dateOf,
  type Lock,
  type Preference,
  withPairsAmong,
} from '@turnario/roster';
import type { Clinic } from './clinic.ts';
import { horizonOf, type Month, periodOf } from './months.ts';
import { nameTag } from './name-tags.ts';

/** No rule reads an absence further than this from the month. */
const REACH_DAYS = 32;

/**
 * What a clinic's events say of one month, as a case. It has no history, and the balances and counters that each
 * person came with: the model builder adds what the ledger knows. `base` stands in for today's setup and staff.
 */
export function caseOf(clinic: Clinic, month: Month, base?: Case): Case {
  const horizon = horizonOf(month);
  const { from, to } = periodOf(month);
  const [earliest, latest] = [dateOf(from - REACH_DAYS), dateOf(to + REACH_DAYS)];
  const setup = base ?? {
    ...clinic.setup,
    staff: [...clinic.staff.values()].map((entry) => ({ ...entry, name: nameTag(entry.id) })),
  };
  const staff = new Set(setup.staff.map(({ id }) => id));
  const applies = ({ employee, date, shift, ward }: proto.DayRequestSet): boolean =>
    date.startsWith(month) &&
    staff.has(employee) &&
    (shift === undefined || setup.shifts.some(({ code }) => code === shift)) &&
    (ward === undefined || setup.wards.some(({ id }) => id === ward));
  const requests = (all: Clinic['locks']): object[] =>
    [...all.values()]
      .filter(applies)
      .map(({ employee, date, kind, shift, ward, weight }) =>
        defined({ employee, date, kind, shift, ward, weight }),
      );
  return {
    ...withPairsAmong(setup, staff),
    clinic: clinic.id,
    horizon,
    absences: [...clinic.absences.values()]
      .filter((absence) => staff.has(absence.employee) && absence.from <= latest && absence.to >= earliest)
      .map(({ employee, from, to, hoursPerDay, start, end }): Absence =>
        defined({ employee, from, to, hoursPerDay, start, end }),
      ),
    locks: requests(clinic.locks) as Lock[],
    preferences: requests(clinic.preferences) as Preference[],
    history: [],
  };
}

const defined = <Fields extends object>(fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;

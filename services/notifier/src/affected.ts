import { todayAt } from '@turnario/clinic';
import type { proto } from '@turnario/platform';
import { type Case, dateOf, dayOf, DEFAULT_TIMEZONE } from '@turnario/roster';

/** A month's first publication, which has nothing to be compared with. */
export const isFirst = ({ comparedWith }: proto.Version): boolean => comparedWith === 0;

function timesOf({ shifts, wards }: Case, { shift, ward }: proto.Assignment): proto.ShiftTimes {
  const usual = shifts.find(({ code }) => code === shift);
  const place = wards.find(({ id }) => id === ward);
  const own = place?.shifts && Object.hasOwn(place.shifts, shift) ? place.shifts[shift] : undefined;
  return {
    shift,
    ward,
    shiftName: usual?.name ?? '',
    wardName: place?.name ?? '',
    start: own?.start ?? usual?.start ?? '',
    end: own?.end ?? usual?.end ?? '',
  };
}

/** Whether a change was to a day not yet over at an instant. Yesterday lasts until its night shift ends. */
function mattersAt(instant: number, timeZone = DEFAULT_TIMEZONE): (change: proto.Change) => boolean {
  const today = todayAt(instant, timeZone);
  const yesterday = dateOf(dayOf(today) - 1);
  const clock = new Date(instant).toLocaleTimeString('en-GB', { timeZone, timeStyle: 'short' });
  const isUnderWay = (shift?: proto.ShiftTimes): boolean =>
    shift !== undefined && shift.end <= shift.start && clock < shift.end;
  return ({ date, before, after }) =>
    date >= today || (date === yesterday && (isUnderWay(before) || isUnderWay(after)));
}

/**
 * What each person is told of a published version, in order of date. It is judged at the version's own time,
 * so it is the same however late it is worked out.
 */
export function changesByPerson(
  version: proto.Version,
  { assignments, caseJson }: proto.RosterVersion,
): Map<string, proto.Change[]> {
  const monthCase = JSON.parse(caseJson) as Case;
  const changes: proto.Change[] = isFirst(version)
    ? assignments.map((one) => ({ employee: one.employee, date: one.date, after: timesOf(monthCase, one) }))
    : version.changes;
  const people = new Map<string, proto.Change[]>();
  const toTell = changes.filter(mattersAt(version.at, monthCase.timezone));
  for (const change of toTell.sort((a, b) => dayOf(a.date) - dayOf(b.date)))
    people.set(change.employee, [...(people.get(change.employee) ?? []), change]);
  return people;
}

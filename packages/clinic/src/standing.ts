import {
  type Case,
  type Day,
  type Employee,
  type HistoryEntry,
  type Instance,
  OFF_STATES,
  type Post,
} from '@turnario/roster';

/** Whether an absence rules a shift out: on that day, in its hours, or on the day after a night. */
export function isAway({ calendar }: Instance, employee: Employee, post: Post, day: Day): boolean {
  const { absentDays, absentHours } = employee;
  if (absentDays.has(day) || (post.kind === 'night' && absentDays.has(day + 1))) return true;
  if (absentHours.length === 0) return false;
  const { start, end } = calendar.span(day, post);
  return absentHours.some((away) => away.start < end && start < away.end);
}

/** Without the entries that name a person, a shift or a ward that is gone. */
export function standingHistory(
  source: Pick<Case, 'staff' | 'shifts' | 'wards'>,
  history: readonly HistoryEntry[],
): HistoryEntry[] {
  const staff = new Set(source.staff.map(({ id }) => id));
  const states = new Set<string>([...OFF_STATES, ...source.shifts.map(({ code }) => code)]);
  const wards = new Set([undefined, ...source.wards.map(({ id }) => id)]);
  return history.filter(
    ({ employee, state, ward }) => staff.has(employee) && states.has(state) && wards.has(ward),
  );
}

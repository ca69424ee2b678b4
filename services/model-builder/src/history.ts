import { addMonths, horizonOf, monthOfDate, standingHistory } from '@turnario/clinic';
import { type Assignment, type Case, groupBy, type HistoryEntry } from '@turnario/roster';
import type { Records } from './records.ts';
import { placeable } from './shifts.ts';

/** The months on either side of a case: each from the ledger if it has one, else from what was imported. */
export function historyOf(
  source: Case,
  { earlier, later }: Pick<Records, 'earlier' | 'later'>,
  imported: readonly HistoryEntry[],
): HistoryEntry[] {
  const month = monthOfDate(source.horizon.from);
  const [before, after] = [addMonths(month, -1), addMonths(month, 1)];
  const wholeDays = groupBy(
    (source.absences ?? []).filter(({ start }) => start === undefined),
    ({ employee }) => employee,
  );
  // A neighbour may not yet have caught up with an absence.
  const isPresent = ({ employee, date }: Pick<Assignment, 'employee' | 'date'>): boolean =>
    !wholeDays.get(employee)?.some(({ from, to = from }) => from <= date && date <= to);
  const entriesOf = (assignments: Assignment[]): HistoryEntry[] =>
    placeable(source, assignments)
      .filter(isPresent)
      .map(({ employee, date, shift, ward }) => ({ employee, date, state: shift, ward }));

  return [
    ...(earlier ? entriesOf(earlier.assignments) : importedIn(source, imported, before)),
    ...(later
      ? withLastDay(source, entriesOf(later.assignments), horizonOf(after).to)
      : importedIn(source, imported, after)),
  ];
}

const importedIn = (source: Case, imported: readonly HistoryEntry[], month: string): HistoryEntry[] =>
  standingHistory(source, imported).filter(({ date }) => date.startsWith(month));

/** Rules hold across the border only as far as a person's last listed day. */
function withLastDay({ staff }: Case, entries: HistoryEntry[], date: string): HistoryEntry[] {
  const listed = new Set(entries.filter((entry) => entry.date === date).map(({ employee }) => employee));
  const resting = staff.filter(({ id }) => !listed.has(id));
  return [...entries, ...resting.map(({ id }) => ({ employee: id, date, state: 'R' }))];
}

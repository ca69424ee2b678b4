import {
  type Assignment,
  dateOf,
  type Day,
  dayOf,
  GRIDS,
  type HistoryEntry,
  InputError,
  type Period,
  within,
  words,
} from '@turnario/roster';
import { cellProblem, type Sheet } from '../cells/index.ts';
import { fileError } from '../file-error.ts';
import { isOff } from './codes.ts';
import { entriesOf, type GridOptions, shiftsIn } from './entries.ts';
import type { GridCase } from './notation.ts';
import type { Entry } from './scan.ts';

export interface RosterOptions extends GridOptions {
  /** Keeps the shifts outside the horizon, and takes a grid of another period: for a hint. */
  anyPeriod?: boolean;
}

const horizonOf = ({ horizon }: GridCase): Period => ({ from: dayOf(horizon.from), to: dayOf(horizon.to) });

/** Every dated cell of a grid of people by days, in the horizon or not. Within a contract, a blank is R. */
export const readGrid = (sheets: readonly Sheet[], source: GridCase, options: GridOptions): HistoryEntry[] =>
  entriesOf(sheets, source, options).flatMap(statesIn);

function statesIn({ person, day, duties }: Entry): HistoryEntry[] {
  const date = dateOf(day);
  const { id: employee, from = date, to = date } = person;
  if (duties.length === 0) return from <= date && date <= to ? [{ employee, date, state: 'R' }] : [];
  return duties.map(({ state, ward }) => ({
    employee,
    date,
    state,
    ...(!isOff(state) && ward !== person.ward && { ward }),
  }));
}

/** A grid's shifts in the horizon. */
export function gridAssignments(
  sheets: readonly Sheet[],
  source: GridCase,
  options: RosterOptions,
): Assignment[] {
  const { language, anyPeriod } = options;
  const entries = entriesOf(sheets, source, options);
  const horizon = horizonOf(source);
  const days = [...new Set(entries.map(({ day }) => day))].sort((a, b) => a - b);
  const inside = days.filter((day) => within(horizon, day)).length;
  // Next month's grid may well begin with a few days of this one.
  if (!anyPeriod && inside * 2 <= Math.min(days.length, horizon.to - horizon.from + 1)) {
    const say = GRIDS[language];
    const date = (day: Day): string => words(language).fullDate(day);
    const period = (from: Day, to: Day): string => say.period(date(from), date(to));
    const found = period(days[0]!, days.at(-1)!);
    throw fileError(sheets[0]!.file, say.otherPeriod(found, period(horizon.from, horizon.to)));
  }
  return entries
    .filter(({ day }) => anyPeriod || within(horizon, day))
    .flatMap((entry) =>
      shiftsIn(entry).map(({ state, ward }) => ({
        employee: entry.person.id,
        date: dateOf(entry.day),
        shift: state,
        ward: ward!,
      })),
    );
}

/** A grid's days outside the horizon. Those at either end that are blank for everyone were never filled in. */
export function gridHistory(
  sheets: readonly Sheet[],
  source: GridCase,
  options: GridOptions,
): HistoryEntry[] {
  const { language } = options;
  const say = GRIDS[language];
  const horizon = horizonOf(source);
  const all = entriesOf(sheets, source, options);
  const filled = [...new Set(all.filter(({ duties }) => duties.length > 0).map(({ day }) => day))];
  const first = Math.min(...filled);
  const last = Math.max(...filled, horizon.from);
  const entries = all.filter(({ day }) => !within(horizon, day) && first <= day && day <= last);
  if (entries.length === 0) throw fileError(sheets[0]!.file, say.noHistory);
  const problems = entries
    .filter(({ duties }) => duties.length > 1)
    .map(({ sheet, row, column, person, day }) =>
      cellProblem(sheet, row, column, say.twoInHistory(person.name ?? person.id, words(language).on(day))),
    );
  if (problems.length > 0) throw new InputError(problems, language);
  return entries.flatMap(statesIn);
}

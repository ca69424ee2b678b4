import {
  dayOf,
  GRIDS,
  groupBy,
  InputError,
  type Language,
  type Problem,
  remember,
  words,
} from '@turnario/roster';
import { cellProblem, placeOf, type Sheet } from '../cells/index.ts';
import { fileError } from '../file-error.ts';
import { Codes, type Duty, isOff } from './codes.ts';
import { monthAt } from './months.ts';
import type { GridCase } from './notation.ts';
import { People } from './people.ts';
import { type Entry, type Reader, Scan } from './scan.ts';
import { Titles } from './titles.ts';

export interface GridOptions {
  /** From a ward's own letters to a shift's code, SN, R or F. It wins over the case's `codes`. */
  codes?: Record<string, string>;
  /** As `YYYY-MM`: the month of day numbers whose sheet, tab and file name none. */
  month?: string;
  language: Language;
}

/** Nobody reads more than this many, and a file with more is not the grid that was meant. */
const MAX_PROBLEMS = 500;

/** One entry for each person and day that the visible sheets speak of. Throws all their faults at once. */
export function entriesOf(
  sheets: readonly Sheet[],
  source: GridCase,
  { codes, month, language }: GridOptions,
): Entry[] {
  const say = GRIDS[language];
  const faults = new Map<unknown, { problem: Problem; cells: number }>();
  const failure = (): InputError =>
    new InputError(
      [...faults.values()].map(({ problem, cells }) => ({
        ...problem,
        message: problem.message + (cells > 1 ? say.alsoIn(cells - 1) : ''),
      })),
      language,
    );
  const reader: Reader = {
    language,
    codes: new Codes(source, language, codes),
    people: new People(source.staff, language),
    titles: new Titles(source),
    latest: monthAt(dayOf(source.horizon.to)),
    given: month === undefined ? undefined : monthAt(dayOf(`${month}-01`)),
    entries: [],
    refuse({ sheet, row, column }, message, key) {
      const first = (): { problem: Problem; cells: number } => ({
        problem: cellProblem(sheet, row, column, message),
        cells: 0,
      });
      remember(faults, key ?? faults.size, first).cells++;
      if (faults.size >= MAX_PROBLEMS) throw failure();
    },
  };
  for (const sheet of sheets) if (!sheet.hidden) new Scan(sheet, reader).run();

  const entries = [...groupBy(reader.entries, ({ person }) => person).values()].flatMap((own) =>
    [...groupBy(own, ({ day }) => day).values()].flatMap((cells) => agreed(cells, reader)),
  );
  if (faults.size > 0) throw failure();
  if (entries.length === 0) throw fileError(sheets[0]?.file ?? '', say.noGrid);
  return entries;
}

export const shiftsIn = ({ duties }: Entry): Duty[] => duties.filter(({ state }) => !isOff(state));

const keyOf = (duties: Duty[]): string =>
  duties
    .map(({ state, ward }) => `${state}\n${ward}`)
    .sort()
    .join('\n');

/**
 * A day can be in a file twice: in two months' sheets, or in two wards'. The cells must not contradict each other,
 * since either could be the one that was corrected.
 */
function agreed(cells: Entry[], reader: Reader): Entry[] {
  const own = cells.filter(({ host }) => host === undefined);
  const visits = cells.filter(({ host }) => host !== undefined);
  const stated = own.filter(({ duties }) => duties.length > 0);
  const main = stated.find(({ duties }) => duties[0]!.state === 'F') ?? stated[0] ?? own[0];
  if (!main) {
    const duties = visits.flatMap(shiftsIn);
    return duties.length > 0 ? [{ ...visits[0]!, duties }] : [];
  }
  for (const other of [...stated, ...visits]) {
    if (other === main) continue;
    const expected = shiftsIn(main).filter(({ ward }) => ward === (other.host ?? ward));
    if (keyOf(shiftsIn(other)) === keyOf(expected)) continue;
    const { language } = reader;
    const { name, id } = main.person;
    const place = placeOf(main.sheet, main.row, main.column);
    reader.refuse(other, GRIDS[language].disagree(name ?? id, words(language).on(main.day), place));
  }
  return [main];
}

import { type Day, GRIDS, type Language, quoted, type StaffEntry, words } from '@turnario/roster';
import { type Cell, isCsvName, type Sheet, textCell } from '../cells/index.ts';
import { type Block, type Panel, panelsOf } from './block.ts';
import type { Codes, Duty } from './codes.ts';
import {
  type DayRow,
  dayRowOf,
  type Heading,
  type LabelKind,
  labelKindOf,
  weekdayRowOf,
} from './headings.ts';
import { firstDayOf, isMonthAlone, type Month, monthsOfHeadings, yearIn } from './months.ts';
import type { Label, People } from './people.ts';
import { hasSubject, isGuestsHeading, isSummary, type Titles } from './titles.ts';

export interface Place {
  sheet: Sheet;
  row: number;
  column: number;
}

/** What one cell says of one person's day. A blank has no duties, and every shift has its ward. */
export interface Entry extends Place {
  person: StaffEntry;
  day: Day;
  duties: Duty[];
  /** Set in a guest's row, which speaks only of this ward. */
  host?: string;
}

/** What the sheets of one file share. */
export interface Reader {
  language: Language;
  codes: Codes;
  people: People;
  titles: Titles;
  latest: Month;
  given?: Month;
  entries: Entry[];
  /** Of faults with the same `key`, the first is told and the others are counted. */
  refuse(place: Place, message: string, key?: string): void;
}

const COUNT = /^[+−-]?[\d.,:]+ ?[!+h%]?$/;
const LONGEST_STRAY_CODE = 3;
/** How far above its days a grid's titles can be. */
const TITLE_ROWS = 12;

/** Reads a sheet from the top: titles, then a row of days, then people, any number of times. */
export class Scan {
  private block: Block | undefined;
  /** The rows since the last person's. */
  private above: number[] = [];
  private ward: string | undefined;
  /** A heading that was not understood came after the ward's: it may be another ward's. */
  private isWardInDoubt = false;
  private isAmongGuests = false;
  private year: number | undefined;
  private month: Month | undefined;
  private hasPeople = false;
  private homeless: Place | undefined;

  constructor(
    private readonly sheet: Sheet,
    private readonly reader: Reader,
  ) {
    // A file's name is too often a mere letter, and a tab's number a month's.
    this.ward = isCsvName(sheet.file) || COUNT.test(sheet.name) ? undefined : reader.titles.ward(sheet.name);
  }

  run(): void {
    this.sheet.rows.forEach((cells, row) => {
      if (cells.length === 0) return;
      const days = dayRowOf(cells);
      if (days && this.isHeader(cells, days)) this.startBlock(days, row);
      else if (this.block && this.readPeople(this.block, cells, row)) return void (this.above = []);
      else this.readTitle(cells, row);
      this.above = [...this.above.slice(-TITLE_ROWS), row];
    });
    // A sheet with no days at all is not a grid: a list of staff, or notes.
    if (this.block && this.homeless) this.reader.refuse(this.homeless, GRIDS[this.reader.language].noDays);
  }

  /** Numbers in order may also be someone's numbered shifts, or a count of people. */
  private isHeader(cells: Cell[], { headings }: DayRow): boolean {
    const names = textsOf(cells.slice(0, headings[0]!.column));
    if (headings[0]!.day !== undefined) return true;
    return !names.some(isSummary) && !this.reader.people.find({ names });
  }

  private startBlock(days: DayRow, row: number): void {
    this.block = { ...days, row };
    this.isAmongGuests = false;
    for (const text of textsOf(this.sheet.rows[row]!.slice(0, days.headings[0]!.column))) {
      if (!labelKindOf(text)) this.ward = this.reader.titles.ward(text) ?? this.ward;
    }
  }

  private readTitle(cells: Cell[], row: number): void {
    const { titles, people, codes } = this.reader;
    const { block, sheet } = this;
    const filled = cells.filter(({ text, merged }) => text !== '' && !merged);
    const [first, ...rest] = filled;
    if (!first) return;
    const shifts = rest.filter(({ text }) => !COUNT.test(text) && codes.read(text).value);
    if (!block && shifts.length > 1 && people.find({ names: [first.text] }))
      this.homeless ??= { sheet, row, column: 0 };
    // Between teams, only a line of its own is a heading: a legend may have any letters.
    if (block && (rest.length > 2 || isSummary(first.text))) return;
    if (block && isMonthAlone(first) && block.months !== undefined) {
      this.block = { headings: block.headings, stray: block.stray, row: block.row, panels: block.panels };
    }
    this.isAmongGuests = isGuestsHeading(first.text);
    if (this.isAmongGuests) this.isWardInDoubt = false;
    if (block && (titles.isRole(first.text) || this.isAmongGuests)) return;
    const named = filled.filter(
      ({ text }, i) => (i === 0 || text.length > LONGEST_STRAY_CODE) && !(block && codes.read(text).value),
    );
    const wards = new Set(named.flatMap(({ text }) => titles.ward(text) ?? []));
    if (wards.size > 0) this.ward = wards.size === 1 ? [...wards][0] : undefined;
    if (wards.size > 0) this.isWardInDoubt = false;
    else if (this.hasPeople && rest.length === 0 && hasSubject(first.text)) this.isWardInDoubt = true;
  }

  /** Whether the row is someone's. */
  private readPeople(block: Block, cells: Cell[], row: number): boolean {
    const panels = block.panels ?? panelsOf(block, this.sheet, this.above);
    const found = panels.map((panel) => this.readPerson(block, panel, cells, row)).includes(true);
    if (found) [block.panels, this.hasPeople] = [panels, true];
    return found;
  }

  private readPerson(block: Block, panel: Panel, cells: Cell[], row: number): boolean {
    const { sheet, reader } = this;
    const { people, titles } = reader;
    const under = (...kinds: (LabelKind | undefined)[]): Panel['labels'] =>
      panel.labels.filter(({ kind, column }) => kinds.includes(kind) && cells[column]?.text);
    const textOf = ({ column }: { column: number }): string => cells[column]!.text;
    const nameColumns =
      panel.labels.some(({ kind }) => kind === 'name') && under('name').length > 0
        ? under('name')
        : under(undefined);
    const label: Label = { id: under('id').map(textOf)[0], names: [...new Set(nameColumns.map(textOf))] };
    const place = { sheet, row, column: (nameColumns[0] ?? under('id')[0])?.column ?? 0 };
    if (row === block.row + 1 && cells[place.column]?.merged) return false;
    // A heading merged across the days is not in them.
    const texts = panel.days
      .map((i) => cells[block.headings[i]!.column])
      .flatMap((cell) => (!cell?.text || (cell.merged && label.names.includes(cell.text)) ? [] : cell.text));

    const isHeading = (name: string): boolean =>
      isSummary(name) || (texts.length === 0 && (titles.isRole(name) || titles.ward(name) !== undefined));
    const hasOwnId = label.id !== undefined && !label.names.includes(label.id);
    const person = people.find(label);
    if (!hasOwnId && label.names.some(isHeading) && !(person && this.holdsCodes(texts))) return false;
    if (!person) {
      const isWeekdays = weekdayRowOf(cells, block.headings) !== undefined && block.months === undefined;
      if (isWeekdays || !this.holdsCodes(texts) || label.names.some(isSummary)) return false;
      if (!hasOwnId && label.names.some((name) => reader.codes.read(name).value)) return false;
    }
    if (block.months === undefined) block.months = this.monthsOf(block);
    if (!person?.value) reader.refuse(place, person?.fault ?? people.unknown(label));
    const own = under('ward').map((column) => titles.ward(textOf(column)))[0];
    const ward = own ?? this.ward;
    const isVisitor = own === undefined && ward !== undefined && person?.value && person.value.ward !== ward;
    if (isVisitor && this.isWardInDoubt) reader.refuse(place, GRIDS[reader.language].whichWard(quoted(ward)));
    for (const i of panel.days) this.readCell(block, i, row, person?.value, ward);
    return true;
  }

  /** Tells shifts, even unknown ones, from counts and from words. */
  private holdsCodes(texts: string[]): boolean {
    const isCode = (text: string): boolean =>
      this.reader.codes.read(text).value !== undefined ||
      (text.length <= LONGEST_STRAY_CODE && !COUNT.test(text) && text !== '=');
    return texts.filter(isCode).length * 2 > texts.length;
  }

  private readCell(block: Block, i: number, row: number, person?: StaffEntry, ward = person?.ward): void {
    const { sheet, reader } = this;
    const { column, number } = block.headings[i]!;
    const text = sheet.rows[row]![column]?.text ?? '';
    const { value, fault } = reader.codes.read(text);
    if (fault !== undefined) return reader.refuse({ sheet, row, column }, fault, text);
    const month = block.months?.[i];
    if (month === undefined || !person) return;
    const day = firstDayOf(month) + number - 1;
    if (day < firstDayOf(month + 1)) {
      const duties = value.map((duty) => ({ ward, ...duty }));
      reader.entries.push({
        sheet,
        row,
        column,
        person,
        day,
        duties,
        host: this.isAmongGuests ? ward : undefined,
      });
    } else if (text !== '') {
      const message = GRIDS[reader.language].noSuchDay(
        number,
        words(reader.language).month(firstDayOf(month)),
      );
      reader.refuse({ sheet, row, column }, message, message);
    }
  }

  private monthsOf(block: Block): Month[] | null {
    const { sheet, reader } = this;
    const { language, latest, given } = reader;
    const at = ({ column }: Heading): Place => ({ sheet, row: block.row, column });
    if (block.stray) {
      const text = sheet.rows[block.row]![block.stray.column]!.text;
      reader.refuse(at(block.stray), GRIDS[language].outOfOrder(quoted(text)));
    }
    const weekdayRows = this.above.map((row) => weekdayRowOf(sheet.rows[row]!, block.headings));
    const weekdays = weekdayRows.findLast(Boolean);
    const headings = block.headings.map((heading, i) => ({ weekdays: weekdays?.[i], ...heading }));
    const dayColumns = new Set(headings.map(({ column }) => column));
    const above = this.above.flatMap((row, i) =>
      sheet.rows[row]!.filter(
        ({ text, merged }, column) =>
          text !== '' && !merged && !(dayColumns.has(column) && (weekdayRows[i] || row === block.row)),
      ),
    );
    const names = [sheet.name, sheet.file.replace(/^.*[/\\]/s, '')].map((name) => [textCell(name)]);
    const clues = { titles: [above, ...names], year: this.year, previous: this.month, latest, given };
    const { value, fault } = monthsOfHeadings(headings, clues, language);
    if (fault !== undefined) reader.refuse(at(headings[0]!), fault);
    this.year = yearIn(above) ?? this.year;
    this.month = value?.[value.length >> 1];
    return value ?? null;
  }
}

const textsOf = (cells: readonly Cell[]): string[] => cells.map(({ text }) => text).filter(Boolean);

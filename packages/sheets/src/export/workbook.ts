import { dateOf, EXPORTS, type Language, remember, utcMidnight } from '@turnario/roster';
import type { CellValue, Style, Worksheet } from 'exceljs';
import { addPrintedSheet, bookBytes, BOX, fill, FONT, cellText } from './book.ts';
import { type Line, type Mark, type Printout, printoutsOf, TONES } from './printout.ts';
import { decimalHours, type Selection } from './selection.ts';

type Styled = [CellValue, Partial<Style>];

const HEADER_ROWS = 3;
const LABEL_COLUMNS = 2;
const ROW_HEIGHT = 18;
const TWO_LINE_HEIGHT = 26;
/** In characters. */
const WIDTHS = { name: [18, 30], id: [10.5, 16], day: [4.1, 14], totals: [8.5, 8.5, 9, 7.5, 7] } as const;
/** The rows that a page takes before shrinking them to fit would make them hard to read. */
const MOST_ROWS_ON_A_PAGE = 50;

const BOLD = { ...FONT, bold: true };
const CENTRED = { horizontal: 'center', vertical: 'middle' } as const;
const heading = (paper: string, more: Partial<Style> = {}): Partial<Style> => ({
  font: BOLD,
  fill: fill(paper),
  border: BOX,
  alignment: CENTRED,
  ...more,
});
const figure = (numFmt: string): Partial<Style> => ({
  font: FONT,
  border: BOX,
  numFmt: `${numFmt}_ `,
  alignment: { horizontal: 'right', vertical: 'middle' },
});
const STYLES = {
  title: { font: { ...BOLD, size: 17 }, alignment: { vertical: 'middle' } },
  label: { font: FONT, border: BOX, numFmt: '@', alignment: { vertical: 'middle', shrinkToFit: true } },
  section: { font: BOLD, alignment: { vertical: 'bottom' } },
  note: { font: { ...FONT, size: 10 }, alignment: { vertical: 'middle' } },
} satisfies Record<string, Partial<Style>>;
const TOTAL_STYLES = ['0.00', '0.00', '+0.00_ ;-0.00_ ;0.00', '0', '0'].map(figure);

/** A sheet for each ward and month. All that is read back is in its visible cells. */
export function rosterWorkbook(selection: Selection): Promise<Uint8Array> {
  const { instance, view, language } = selection;
  return bookBytes((book) => {
    for (const printout of printoutsOf(selection)) {
      const sheet = addPrintedSheet(book, {
        name: printout.ward,
        suffix: view.months.length > 1 ? ` ${dateOf(printout.days[0]!.day).slice(0, 7)}` : '',
        footer: instance.source.clinic,
        frozen: { rows: HEADER_ROWS, columns: LABEL_COLUMNS },
      });
      draw(sheet, printout, language);
    }
  });
}

function draw(sheet: Worksheet, printout: Printout, language: Language): void {
  const { title, days, totals, sections, legend } = printout;
  const { columns } = EXPORTS[language];
  const add = (cells: Styled[], height = ROW_HEIGHT): void => {
    const row = sheet.addRow(
      cells.map(([value]) => (typeof value === 'string' ? cellText(value) || null : value)),
    );
    cells.forEach(([, style], i) => (row.getCell(i + 1).style = style));
    row.height = height;
  };
  const widths = widthsOf(printout);
  sheet.columns = widths.map((width) => ({ width }));

  const paper = (isShaded: boolean): string => (isShaded ? 'BFBFBF' : 'F2F2F2');
  const left = heading(paper(false), { alignment: { vertical: 'middle' } });
  add([[title, STYLES.title]], 26);
  add([
    [columns.name, left],
    [columns.id, left],
    ...days.map(({ day, isShaded }): Styled => [utcMidnight(day), heading(paper(isShaded), { numFmt: 'd' })]),
    ...totals.map((total): Styled => [total, heading(paper(false))]),
  ]);
  add([
    ['', left],
    ['', left],
    ...days.map(({ weekday, isShaded }): Styled => [weekday, heading(paper(isShaded), { font: FONT })]),
    ...totals.map((): Styled => ['', heading(paper(false))]),
  ]);
  widths.forEach((_, i) => {
    if (i < LABEL_COLUMNS || i >= LABEL_COLUMNS + days.length) sheet.mergeCells(2, i + 1, 3, i + 1);
  });

  for (const section of sections) {
    add([[section.title, STYLES.section]], ROW_HEIGHT + 3);
    for (const line of section.lines) {
      const isTall = line.days.some(({ away }) => away !== undefined);
      add(cellsOf(line, printout), isTall ? TWO_LINE_HEIGHT : ROW_HEIGHT);
      if (line.id === undefined) sheet.mergeCells(sheet.rowCount, 1, sheet.rowCount, LABEL_COLUMNS);
    }
  }
  add([], ROW_HEIGHT / 2);
  const room = widths.reduce((sum, width) => sum + width);
  for (const text of legend.flatMap((entries) => linesOf(entries, room))) add([[text, STYLES.note]], 15);
  if (sheet.rowCount <= MOST_ROWS_ON_A_PAGE) sheet.pageSetup.fitToHeight = 1;
}

function cellsOf({ label, id = '', days, totals, note }: Line, printout: Printout): Styled[] {
  return [
    [label, STYLES.label],
    [id, STYLES.label],
    ...days.map((mark, i) => markCell(mark, printout.days[i]!.isShaded)),
    ...(totals ?? []).map((value, i): Styled => [i < 3 ? decimalHours(value) : value, TOTAL_STYLES[i]!]),
    ...(note === undefined ? [] : [[` ${note}`, STYLES.note] satisfies Styled]),
  ];
}

// The library works out each style object once, so cells share them.
const markStyles = new Map<string, Partial<Style>>();

function markCell({ value, tone, away }: Mark, isShaded: boolean): Styled {
  const { ink, paper, shaded, isBold } = TONES[tone];
  const style = remember(markStyles, `${tone} ${isShaded} ${typeof value}`, () => ({
    font: { ...FONT, bold: isBold, color: { argb: `FF${ink}` } },
    fill: fill(isShaded ? shaded : paper),
    border: BOX,
    alignment: { ...CENTRED, wrapText: true },
    // As text, a code that is typed in later is not taken for a number or a formula.
    ...(typeof value === 'string' && { numFmt: '@' }),
  }));
  if (away === undefined) return [value, style];
  const richText = [
    { text: `${value}`, font: style.font },
    { text: `\n${away}`, font: { ...style.font, bold: false, size: 8 } },
  ];
  return [{ richText }, style];
}

function widthsOf({ days, sections }: Printout): number[] {
  const lines = sections.flatMap((section) => section.lines);
  const fit = ([least, most]: readonly [number, number], widthOf: (line: Line) => number): number =>
    Math.min(
      most,
      lines.reduce((width, line) => Math.max(width, widthOf(line)), least),
    );
  const markWidth = ({ value, away = '' }: Mark): number =>
    Math.max(`${value}`.length * 1.45, away.length * 0.9) + 1;
  return [
    fit(WIDTHS.name, ({ label, id }) => label.length - (id === undefined ? WIDTHS.id[0] : 0)),
    fit(WIDTHS.id, ({ id = '' }) => id.length + 1),
    ...days.map((_, i) => fit(WIDTHS.day, (line) => markWidth(line.days[i]!))),
    ...WIDTHS.totals,
  ];
}

function linesOf(entries: string[], room: number): string[] {
  const gap = '      ';
  const lines: string[] = [];
  for (const entry of entries) {
    const last = lines.at(-1);
    if (last === undefined || (last + gap + entry).length > room) lines.push(entry);
    else lines[lines.length - 1] = last + gap + entry;
  }
  return lines;
}

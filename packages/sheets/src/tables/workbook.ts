import {
  type Case,
  InputError,
  type Language,
  MINUTES_PER_DAY,
  SHEET_HEADINGS,
  WORKBOOK,
} from '@turnario/roster';
import ExcelJS from 'exceljs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { columnName } from '../cells/index.ts';
import type { Kind } from './kinds.ts';
import { clearNames, pagesOf, type TablePage } from './pages.ts';
import { NOTES, TABLES, titleOf } from './tables.ts';

const [DARK, PALE, GREY, WHITE] = ['FF1F3A5F', 'FFDDE5EF', 'FF595959', 'FFFFFFFF'];
const FORMATS = { text: '@', number: 'General', date: 'dd/mm/yyyy', time: 'hh:mm' };
const FONT = { name: 'Calibri', size: 11 };
const PRINTING = {
  paperSize: 9,
  orientation: 'landscape',
  fitToPage: true,
  fitToWidth: 1,
  fitToHeight: 0,
} as const;
const MAX_CELL_LENGTH = 32_767;
/** Drop-downs reach this far below the last row. */
const SPARE_ROWS = 500;

/** The library has this, but does not declare it. */
type Validated = ExcelJS.Worksheet & {
  dataValidations: { add(range: string, rule: ExcelJS.DataValidation): void };
};

export async function workbookOf(source: Case, language: Language, isExample: boolean): Promise<Uint8Array> {
  const workbook = new ExcelJS.Workbook();
  workbook.creator = workbook.lastModifiedBy = 'Turnario';
  addGuide(workbook, language, isExample);
  const pages = pagesOf(source, language, clearNames(source));
  for (const page of pages) addDropDowns(addTable(workbook, page, language), page, pages, language);
  return withRoomyNotes(new Uint8Array(await workbook.xlsx.writeBuffer()));
}

function addGuide(workbook: ExcelJS.Workbook, language: Language, isExample: boolean): void {
  const { guide } = WORKBOOK[language];
  const sheet = workbook.addWorksheet(guide.name, {
    views: [{ showGridLines: false }],
    pageSetup: { ...PRINTING },
  });
  sheet.columns = [{ width: 20 }, { width: 14 }, { width: 90 }];
  sheet.addRow([guide.title]).font = { ...FONT, size: 16, bold: true, color: { argb: DARK } };
  if (isExample) sheet.addRow([guide.madeUp]).font = { ...FONT, italic: true };
  sheet.addRow([]);
  guide.steps.forEach((step, i) => (sheet.addRow([`${i + 1}. ${step}`]).height = 19));
  sheet.addRow([]);
  for (const table of TABLES) {
    const [title, about] = SHEET_HEADINGS[language][table.key];
    const row = sheet.addRow([title, table.isRequired ? guide.needed : guide.optional, about]);
    row.height = 19;
    row.eachCell((cell) => (cell.border = { bottom: { style: 'thin', color: { argb: PALE } } }));
    row.getCell(1).font = { ...FONT, bold: true };
    if (!table.isRequired) row.getCell(2).font = { ...FONT, color: { argb: GREY } };
  }
}

function cellValue(kind: Kind, value: string | number | undefined): ExcelJS.CellValue {
  if (typeof value !== 'string') return value;
  if (kind.format === 'date') return new Date(value);
  return kind.format === 'time'
    ? (Number(value.slice(0, 2)) * 60 + Number(value.slice(3))) / MINUTES_PER_DAY
    : value;
}

function addTable(
  workbook: ExcelJS.Workbook,
  { table, columns, rows }: TablePage,
  language: Language,
): Validated {
  const title = titleOf(table, language);
  const sheet = workbook.addWorksheet(title, {
    views: [{ state: 'frozen', xSplit: table.key === 'staff' ? 2 : 0, ySplit: 1 }],
    properties: { tabColor: { argb: table.isRequired ? DARK : PALE } },
    pageSetup: { ...PRINTING, printTitlesRow: '1:1' },
    headerFooter: { oddHeader: '&L&A' },
  });
  const styleOf = (kind: Kind, isNote: boolean): Partial<ExcelJS.Style> => ({
    numFmt: FORMATS[kind.format],
    font: isNote ? { ...FONT, color: { argb: GREY } } : FONT,
    alignment: { horizontal: kind.format === 'text' || table.isSettings ? 'left' : 'center' },
  });
  sheet.columns = columns.map((column, i) => {
    const [name] = column.heading(language);
    const longest = rows.reduce((most, cells) => {
      const { kind, value = '' } = cells[i]!;
      return Math.max(most, kind.format === 'text' ? String(value).length : 0);
    }, 0);
    const least = table.isSettings || ['notes', 'email', 'employee'].includes(column.path[0]!) ? 24 : 13;
    const width = Math.max(
      least,
      Math.ceil(name.length / 2) + 5,
      Math.min(longest + 2, column === NOTES ? 100 : 45),
    );
    return { width, style: styleOf(column.kind, column === NOTES) };
  });

  const header = sheet.addRow(columns.map((column) => column.heading(language)[0]));
  header.height = 33;
  columns.forEach((column, i) => {
    const cell = header.getCell(i + 1);
    cell.note = column.heading(language)[1];
    cell.style = {
      font: { ...FONT, bold: true, color: { argb: column.isRequired ? WHITE : DARK } },
      fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: column.isRequired ? DARK : PALE } },
      alignment: { ...cell.alignment, vertical: 'middle', wrapText: true },
    };
  });
  for (const cells of rows) {
    const row = sheet.addRow(cells.map(({ kind, value }) => cellValue(kind, value)));
    if (table.isSettings) row.getCell(2).style = styleOf(cells[1]!.kind, false);
    const tooLong = cells.findIndex(({ value }) => String(value).length > MAX_CELL_LENGTH);
    if (tooLong < 0) continue;
    const place = `${title}!${columnName(tooLong)}${row.number}`;
    throw new InputError([{ path: [], place, message: WORKBOOK[language].tooLongForCell }]);
  }
  return sheet as Validated;
}

/** They offer values and refuse none: a name or the other language's word is as good. */
function addDropDowns(sheet: Validated, page: TablePage, pages: TablePage[], language: Language): void {
  const lastRow = ({ rows }: TablePage): number => rows.length + 1 + SPARE_ROWS;
  const offer = (range: string, { choices }: Kind): void => {
    if (!choices) return;
    const from = pages.find(({ table }) => table.key === choices);
    // People are chosen by name, when all have one.
    const letter = choices === 'staff' && from?.rows.every((cells) => cells[1]!.value) ? 'B' : 'A';
    const formula =
      typeof choices === 'function'
        ? `"${choices(language).join()}"`
        : from && `'${titleOf(from.table, language)}'!$${letter}$2:$${letter}$${lastRow(from)}`;
    sheet.dataValidations.add(range, { type: 'list', allowBlank: true, formulae: [formula] });
  };
  if (page.table.isSettings) page.rows.forEach((cells, i) => offer(`B${i + 2}`, cells[1]!.kind));
  else
    page.columns.forEach(({ kind }, i) => offer(`${columnName(i)}2:${columnName(i)}${lastRow(page)}`, kind));
}

/** The library gives every note a box that holds some eight words. */
function withRoomyNotes(bytes: Uint8Array): Uint8Array {
  const parts = unzipSync(bytes);
  for (const [name, part] of Object.entries(parts)) {
    if (name.endsWith('/')) delete parts[name];
    if (!name.endsWith('.vml')) continue;
    parts[name] = strToU8(
      strFromU8(part).replace(/width:[\d.]+pt;height:[\d.]+pt/g, 'width:220pt;height:75pt'),
    );
  }
  return zipSync(parts);
}

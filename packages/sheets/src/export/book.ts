import type { Borders, Fill, Workbook, Worksheet } from 'exceljs';

const MAX_TAB_LENGTH = 31;
const A4 = 9;

export const fill = (colour: string): Fill => ({
  type: 'pattern',
  pattern: 'solid',
  fgColor: { argb: `FF${colour}` },
});

const LINE = { style: 'thin', color: { argb: 'FF9A9A9A' } } as const;
export const BOX: Partial<Borders> = { top: LINE, left: LINE, bottom: LINE, right: LINE };
export const FONT = { name: 'Arial', size: 11 };

/** XML has no way to write some characters. */
const writable = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');

/** Excel reads `_x0041_` as a letter, unless its first sign is itself written so. */
export const cellText = (text: string): string => writable(text).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');

/** A workbook's bytes. The library is loaded only now, as it takes longer than all the rest. */
export async function bookBytes(draw: (book: Workbook) => void): Promise<Uint8Array> {
  const { default: excel } = await import('exceljs');
  const book = new excel.Workbook();
  book.creator = book.lastModifiedBy = 'Turnario';
  draw(book);
  return new Uint8Array(await book.xlsx.writeBuffer());
}

interface Layout {
  name: string;
  /** Ends the tab's name, however much the rest is shortened. */
  suffix?: string;
  footer: string;
  frozen: { rows: number; columns: number };
}

/** A sheet that prints one landscape page wide, with its frozen rows on every page. */
export function addPrintedSheet(book: Workbook, { name, suffix = '', footer, frozen }: Layout): Worksheet {
  return book.addWorksheet(tabName(book, name, suffix), {
    views: [{ state: 'frozen', xSplit: frozen.columns, ySplit: frozen.rows, showGridLines: false }],
    pageSetup: {
      paperSize: A4,
      orientation: 'landscape',
      fitToPage: true,
      fitToWidth: 1,
      fitToHeight: 0,
      printTitlesRow: `1:${frozen.rows}`,
      margins: { left: 0.4, right: 0.4, top: 0.4, bottom: 0.55, header: 0.2, footer: 0.25 },
    },
    headerFooter: { oddFooter: `&L&8 ${writable(footer).slice(0, 80).replaceAll('&', '&&')}&R&8&P / &N` },
  });
}

/** Excel refuses a name that is long, repeated or reserved, or has certain signs. The library does not escape an apostrophe. */
function tabName(book: Workbook, name: string, suffix: string): string {
  const taken = new Set(['history', ...book.worksheets.map((sheet) => sheet.name.toLowerCase())]);
  const allowed = name.replaceAll("'", '’').replace(/[*?:\\/[\]]/g, ' ');
  for (let nth = 1; ; nth++) {
    const end = (nth > 1 ? ` (${nth})` : '') + suffix;
    const tab = (writable(allowed.slice(0, MAX_TAB_LENGTH - end.length)).trim() || '_') + end;
    if (!taken.has(tab.toLowerCase())) return tab;
  }
}

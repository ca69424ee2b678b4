import { caseWorkbook } from '@turnario/sheets';
import ExcelJS from 'exceljs';
import { smallClinic } from '../support/system.ts';

export const CLINIC = 'girasole';
/** The month after the one that the clock is in. */
export const MONTH = '2027-01';
/** A name that is markup in a page, and one that is also a formula in a spreadsheet. */
export const MARKUP = '<b>=1+1';
export const FORMULA = '=1+1<b>';

const NAMES = [
  MARKUP,
  FORMULA,
  'Carla Rè',
  'Dario Blu',
  'Elena Sole',
  'Fabio Neri',
  'Gaia Monti',
  'Ivo Riva',
];

/** Eight made-up part-time nurses for one post on each shift, so that someone can always stand in. */
export const source = smallClinic(
  CLINIC,
  {
    wards: [{ id: 'W1', name: 'Medicine' }],
    rules: { weeklyHours: 24 },
    staff: NAMES.map((name, nth) => ({ id: `n${nth}`, name, role: 'nurse', ward: 'W1' })),
  },
  MONTH,
);

export const nameOf = (employee: string) => source.staff.find(({ id }) => id === employee).name;

const asFile = (bytes) => ({
  name: 'clinic.xlsx',
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(bytes),
});

export const soundWorkbook = async () => asFile(await caseWorkbook(source, 'en'));

/** The same with a role misspelt, and where that is. */
export async function faultyWorkbook() {
  const workbook = await new ExcelJS.Workbook().xlsx.load((await soundWorkbook()).buffer);
  const sheet = workbook.getWorksheet('Staff');
  const row = sheet.getRows(1, sheet.rowCount).find(({ values }) => values.includes('Carla Rè'));
  const cell = row.getCell(row.values.indexOf('nurse'));
  cell.value = 'nurze';
  return { file: asFile(await workbook.xlsx.writeBuffer()), address: cell.address };
}

/** Every cell of a workbook, as a library other than the product's reader sees it. */
export async function cellsOf(bytes: Buffer) {
  const { worksheets } = await new ExcelJS.Workbook().xlsx.load(bytes);
  return worksheets.flatMap((sheet) => sheet.getSheetValues().flat());
}

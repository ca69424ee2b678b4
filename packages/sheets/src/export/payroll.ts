import { EXPORTS } from '@turnario/roster';
import { addPrintedSheet, bookBytes, BOX, fill, FONT, cellText } from './book.ts';
import { csvFor, personColumns } from './csv.ts';
import { decimalHours, type Selection } from './selection.ts';

const TEXT_WIDTHS = [11, 24, 16, 16, 10];
/** Five columns of hours, then three of shifts, each with its hours. */
const FIGURE_FORMATS = ['0.00', '0.00', '0.00', '0.00', '0.00', '0', '0.00', '0', '0.00', '0', '0.00'];

/** A header, then a row for each person and month. */
function payrollRows(selection: Selection): (string | number)[][] {
  const { view, staff, language } = selection;
  const { columns, payroll } = EXPORTS[language];
  const { due, worked, credited, change, balance, nights, weekends, holidays } = payroll;
  const person = personColumns(selection);
  const rows = staff.flatMap((employee) =>
    view.totalsOf(employee).map((totals) => {
      const { dueMinutes, paidMinutes, creditMinutes, changeMinutes, balanceMinutes } = totals;
      const tallies = [totals.nights, totals.weekends, totals.holidays];
      return [
        ...person.of(employee),
        totals.month,
        ...[dueMinutes, paidMinutes, creditMinutes, changeMinutes, balanceMinutes].map(decimalHours),
        ...tallies.flatMap(({ shifts, minutes }) => [shifts, decimalHours(minutes)]),
      ];
    }),
  );
  const hours = [due, worked, credited, change, balance];
  return [[...person.headings, columns.month, ...hours, ...nights, ...weekends, ...holidays], ...rows];
}

export const payrollCsv = (selection: Selection): Promise<Uint8Array> =>
  csvFor(payrollRows(selection), selection.language);

export const payrollWorkbook = (selection: Selection): Promise<Uint8Array> =>
  bookBytes((book) => {
    const sheet = addPrintedSheet(book, {
      name: EXPORTS[selection.language].payroll.title,
      footer: selection.instance.source.clinic,
      frozen: { rows: 1, columns: 2 },
    });
    const style = { font: FONT, border: BOX };
    sheet.columns = [...TEXT_WIDTHS, ...FIGURE_FORMATS.map((_, i) => (i < 5 ? 13 : 10.5))].map((width) => ({
      width,
    }));
    const styles = [...TEXT_WIDTHS.map(() => '@'), ...FIGURE_FORMATS].map((numFmt) => ({ ...style, numFmt }));
    const heading = {
      ...style,
      font: { ...FONT, bold: true },
      fill: fill('F2F2F2'),
      alignment: { wrapText: true, vertical: 'top' as const },
    };
    payrollRows(selection).forEach((values, nth) => {
      const row = sheet.addRow(values.map((value) => (typeof value === 'string' ? cellText(value) : value)));
      row.eachCell((cell, column) => (cell.style = nth === 0 ? heading : styles[column - 1]!));
    });
    sheet.getRow(1).height = 46;
    sheet.autoFilter = { from: 'A1', to: { row: sheet.rowCount, column: styles.length } };
  });

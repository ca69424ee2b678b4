import { dateOf, type Employee, EXPORTS, type Language, REPORT, sumOf, words } from '@turnario/roster';
import { csvBytes, type CsvValue } from '../cells/index.ts';
import { literal, wardLabels } from '../grid/notation.ts';
import { decimalHours, type Selection } from './selection.ts';

/** Italian Excel splits at semicolons, since its commas are decimal. */
export const csvFor = (rows: CsvValue[][], language: Language): Promise<Uint8Array> =>
  csvBytes(rows, language === 'it' ? ';' : ',');

/** The columns that say who a row is about. */
export function personColumns({ instance, language }: Selection): {
  headings: string[];
  of: (employee: Employee) => string[];
} {
  const { id, name, role, ward } = EXPORTS[language].columns;
  const labels = wardLabels(instance.source.wards);
  return {
    headings: [id, name, role, ward],
    of: (employee) => [
      literal(employee.id),
      employee.name,
      words(language).role(employee.role),
      labels.get(employee.ward.id)!,
    ],
  };
}

/** One table, with a row for each person and a column for each day. */
export function rosterCsv(selection: Selection): Promise<Uint8Array> {
  const { instance, view, staff, language } = selection;
  const person = personColumns(selection);
  const days = view.months.flat();
  const { hours, due, balance, nights, weekends } = REPORT[language].totals;
  const own = staff.map((employee) => {
    const months = view.months.map((_, month) => view.staffRow(employee, month));
    return [
      ...person.of(employee),
      ...months.flatMap((month) => month.days.map((day) => selection.textOf(day, employee.ward))),
      decimalHours(sumOf(months, ({ totals }) => totals.paidMinutes + totals.creditMinutes)),
      decimalHours(sumOf(months, ({ totals }) => totals.dueMinutes)),
      decimalHours(months.at(-1)!.totals.balanceMinutes),
      sumOf(months, (month) => month.nights),
      sumOf(months, (month) => month.weekends),
    ];
  });
  const guests = instance.staff
    .filter((employee) => selection.shows(employee) && !selection.isHere(employee))
    .flatMap((employee) => {
      const cells = days.map((day) => {
        const posts = view.shifts.of(employee, day).filter((post) => selection.isHere(post));
        return selection.textOf({ posts }, employee.ward);
      });
      return cells.some(Boolean) ? [[...person.of(employee), ...cells, '', '', '', '', '']] : [];
    });
  const header = [...person.headings, ...days.map(dateOf), hours, due, balance, nights, weekends];
  return csvFor([header, ...own, ...guests], language);
}

export interface Column<Row> {
  title: string;
  cell: (row: Row) => string;
  align?: 'left';
}

export const figure = (value: number | undefined, digits: number): string => value?.toFixed(digits) ?? '–';

/** A Markdown table that also reads well as plain text. */
export function table<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const padded = columns.map(({ title, cell, align }) => {
    const texts = [title, ...rows.map(cell)];
    const width = Math.max(3, ...texts.map((text) => text.length));
    const rule = align ? '-'.repeat(width) : `${'-'.repeat(width - 1)}:`;
    return texts.map((text) => (align ? text.padEnd(width) : text.padStart(width))).toSpliced(1, 0, rule);
  });
  const line = (i: number): string => `| ${padded.map((column) => column[i]).join(' | ')} |`;
  return Array.from({ length: rows.length + 2 }, (_, i) => line(i)).join('\n');
}

/** Prints a heading, and a table whose columns are the rows' keys. */
export function printRows(heading: string, rows: readonly Record<string, string>[]): void {
  const columns = Object.keys(rows[0]!).map((title): Column<Record<string, string>> => ({
    title,
    cell: (row) => row[title]!,
    align: /^\d/.test(rows[0]![title]!) ? undefined : 'left',
  }));
  console.log(`\n### ${heading}\n\n${table(columns, rows)}\n`);
}

export type CsvValue = string | number | undefined;

/** What a spreadsheet would run as a formula. Leading apostrophes count, so that the guard can be undone. */
const FORMULA = /^'*\s*[=+\-@]/;
const NEGATIVE_NUMBER = /^-\d+([.,]\d+)?$/;

const guarded = (text: string): string =>
  FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;

export const unguarded = (text: string): string =>
  text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;

/**
 * CSV that Excel opens as it is: UTF-8 with a byte-order mark, and no text that would run as a formula.
 * With semicolons, as Italian Excel expects, numbers have a decimal comma.
 */
export async function csvBytes(
  rows: readonly (readonly CsvValue[])[],
  delimiter: ',' | ';' = ',',
): Promise<Uint8Array> {
  const { stringify } = await import('csv-stringify/sync');
  const written = (value: CsvValue = ''): string =>
    typeof value === 'string' ? guarded(value) : String(value).replace('.', delimiter === ';' ? ',' : '.');
  const options = { delimiter, bom: true, record_delimiter: '\r\n', quoted_match: /[,;\t\r\n]/ };
  return Buffer.from(
    stringify(
      rows.map((row) => row.map(written)),
      options,
    ),
  );
}

import { CELLS, FILES, type Language } from '@turnario/roster';
import { CsvError, type Options, parse } from 'csv-parse/sync';
import iconv from 'iconv-lite';
import { fileError } from '../file-error.ts';
import { decode } from '../text.ts';
import { unguarded } from './csv-writer.ts';
import { cellPutter, type Sheet, SHEET_LIMITS, textCell } from './sheet.ts';

const DELIMITERS = [';', '\t', ',', '|'];
const SAMPLE_LENGTH = 20_000;
const ERROR_VALUE = /^#(N\/[AD]|REF!|RIF!|VALUE!|VALORE!|DIV\/0!|NAME\?|NOME\?|NUM!|#{2,})$/;
const LENIENT: Options = {
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
  record_delimiter: '\n',
};

export function readCsv(file: string, bytes: Buffer, language: Language): Sheet {
  const whole = textOf(file, bytes, language).replace(/\r\n?/g, '\n');
  // Excel hides this line, so rows are counted without it.
  const declared = /^"?sep=(.)"?[;,\t ]*\n/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? delimiterOf(text);
  if (countOf(text, delimiter) + countOf(text, '\n') > SHEET_LIMITS.cells) {
    throw fileError(file, CELLS[language].tooManyCells(SHEET_LIMITS.cells));
  }
  const sheet: Sheet = { file, name: file.replace(/^.*[/\\]/s, '').replace(/\.[^.]*$/, ''), rows: [] };
  const put = cellPutter(file, language);
  let row = 0;
  const take = (record: string[]): null => {
    record.forEach((field, column) => {
      const cell = textCell(unguarded(/^="(\d+)"$/.exec(field)?.[1] ?? field));
      put(sheet, row, column, ERROR_VALUE.test(cell.text) ? { kind: 'error', text: cell.text } : cell);
    });
    row++;
    return null;
  };
  try {
    parse(withoutPadding(text, delimiter), { ...LENIENT, delimiter, on_record: take });
  } catch (error) {
    throw error instanceof CsvError ? fileError(file, CELLS[language].openQuote, { line: row + 1 }) : error;
  }
  return sheet;
}

function textOf(file: string, bytes: Buffer, language: Language): string {
  const unicode = decode(bytes);
  const text = unicode ?? iconv.decode(bytes, 'windows-1252');
  if (text.includes('\0')) throw fileError(file, CELLS[language].notSheet);
  if (text.trim() === '') throw fileError(file, FILES[language].empty);
  // In Windows-1252 these betray another code page (DOS, an old Mac, another alphabet), or UTF-8 mixed in.
  const stray =
    unicode === undefined ? /\ufffd|ï»¿|Ã[\u00a0-\u00bf]|[a-z][ˆŽ˜“‚Š•]|ƒ|[¡-ÿ]{4}/.exec(text) : null;
  if (!stray) return text;
  throw fileError(file, FILES[language].notUtf8, { line: countOf(text.slice(0, stray.index), '\n') + 1 });
}

function countOf(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** A space after a closing quote would make the quotes part of the value. */
const withoutPadding = (text: string, delimiter: string): string =>
  text.replace(/("[^"]*")([ \u00a0]+)?/g, (all, quoted: string, _, at: number) =>
    [delimiter, '\n', undefined].includes(text[at + all.length]) ? quoted : all,
  );

/** The one that most lines have. A comma also stands in lists and decimals, so it must win clearly. */
function delimiterOf(text: string): string {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/"[^"]*"/g, '')
    .split('\n');
  const scores = DELIMITERS.map(
    (delimiter) => lines.filter((line) => line.includes(delimiter)).length * (delimiter === ',' ? 0.9 : 1),
  );
  return DELIMITERS[scores.indexOf(Math.max(...scores))]!;
}

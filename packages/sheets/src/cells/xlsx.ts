import { posix } from 'node:path';
import { CELLS, InputError, type Language } from '@turnario/roster';
import { SaxesParser } from 'saxes';
import { fileError } from '../file-error.ts';
import { decode } from '../text.ts';
import { BUILT_IN_FORMATS, EPOCH_1900, EPOCH_1904, numberReader } from './number-formats.ts';
import { type Cell, cellAt, cellPutter, EMPTY, type PutCell, type Sheet, textCell } from './sheet.ts';
import { xmlParts } from './zip.ts';

// Values are streamed out of the XML. A library's model of the whole workbook would first expand
// every merged or validated range, however large, and fails on the notes that some programs write.

type Attributes = Record<string, string | undefined>;

interface Book {
  strings: Cell[];
  numberReaders: ((value: number) => Cell)[];
  put: PutCell;
}

const MAX_XML_DEPTH = 100;
const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Visits each element as it closes, with its own text and the name of its parent. */
function walk(
  xml: Buffer | undefined,
  close: (name: string, attributes: Attributes, text: string, parent?: string) => void,
  open?: (name: string, attributes: Attributes) => void,
): void {
  if (!xml) return;
  const parser = new SaxesParser();
  const names: string[] = [];
  let text = '';
  parser.on('opentag', (tag) => {
    if (names.push(localName(tag.name)) > MAX_XML_DEPTH) throw new RangeError('XML nested too deep');
    open?.(names.at(-1)!, tag.attributes);
    text = '';
  });
  parser.on('text', (piece) => (text += piece));
  parser.on('cdata', (piece) => (text += piece));
  parser.on('closetag', (tag) => close(names.pop()!, tag.attributes, text, names.at(-1)));
  parser.write(decode(xml) ?? '').close();
}

export function readWorkbook(file: string, bytes: Buffer, language: Language): Sheet[] {
  const say = CELLS[language];
  const parts = xmlParts(file, bytes, language);
  if (!parts.has('xl/workbook.xml')) throw fileError(file, say.otherFormat);
  try {
    return sheetsIn(parts, file, language);
  } catch (error) {
    throw error instanceof InputError ? error : fileError(file, say.damaged);
  }
}

function sheetsIn(parts: Map<string, Buffer>, file: string, language: Language): Sheet[] {
  const targets = new Map<string | undefined, string>();
  walk(parts.get('xl/_rels/workbook.xml.rels'), (_, { Id, Target }) => {
    if (Target) targets.set(Id, posix.resolve('/xl', Target).slice(1).toLowerCase());
  });
  const tabs = new Map<string, Sheet>();
  let epoch = EPOCH_1900;
  walk(parts.get('xl/workbook.xml'), (element, attributes) => {
    const { name = '', state = 'visible', date1904 } = attributes;
    if (date1904 === '1' || date1904 === 'true') epoch = EPOCH_1904;
    if (element !== 'sheet') return;
    const target = targets.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
    if (!target || !parts.has(target)) throw fileError(file, CELLS[language].damaged);
    tabs.set(target, { file, name, rows: [], hidden: state !== 'visible' });
  });
  const book: Book = {
    strings: stringsIn(parts.get('xl/sharedstrings.xml')),
    numberReaders: numberReadersIn(parts.get('xl/styles.xml'), epoch),
    put: cellPutter(file, language),
  };
  for (const [target, sheet] of tabs) fill(sheet, parts.get(target), book);
  return [...tabs.values()];
}

const stringCell = (text: string): Cell =>
  textCell(text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))));

function stringsIn(xml: Buffer | undefined): Cell[] {
  const strings: Cell[] = [];
  let runs = '';
  walk(xml, (name, _, text, parent) => {
    if (name === 't' && parent !== 'rPh') runs += text;
    if (name !== 'si') return;
    strings.push(stringCell(runs));
    runs = '';
  });
  return strings;
}

function numberReadersIn(xml: Buffer | undefined, epoch: number): Book['numberReaders'] {
  const formats = new Map(BUILT_IN_FORMATS);
  const readers: Book['numberReaders'] = [];
  walk(xml, (name, { numFmtId, formatCode = '' }, _, parent) => {
    if (parent === 'numFmts') formats.set(Number(numFmtId), formatCode.slice(0, 255));
    if (name === 'xf' && parent === 'cellXfs')
      readers.push(numberReader(formats.get(Number(numFmtId)) ?? '', epoch));
  });
  return readers.length > 0 ? readers : [numberReader('', epoch)];
}

function positionOf(reference: string): [row: number, column: number] {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d{0,6})$/.exec(reference) ?? [];
  if (!letters) throw new RangeError('Not a cell reference');
  return [
    Number(digits) - 1,
    [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1,
  ];
}

function cellOf(
  { t: type, s: style }: Attributes,
  value: string,
  formula: string | undefined,
  book: Book,
): Cell {
  if (type === 'str' || type === 'inlineStr') return stringCell(value);
  // A formula that was never calculated is not an empty cell.
  if (value === '') return formula === undefined ? EMPTY : { kind: 'error', text: `=${formula}` };
  if (type === 's') return book.strings[Number(value)] ?? { kind: 'error', text: '#REF!' };
  if (type === 'b') return { kind: 'boolean', value: value === '1', text: value === '1' ? 'TRUE' : 'FALSE' };
  if (type === 'd') return textCell(value);
  if (type === 'e' || !Number.isFinite(Number(value))) return { kind: 'error', text: value };
  return (book.numberReaders[Number(style)] ?? book.numberReaders[0]!)(Number(value));
}

function fill(sheet: Sheet, xml: Buffer | undefined, book: Book): void {
  let [row, column, value] = [-1, -1, ''];
  let formula: string | undefined;
  walk(
    xml,
    (name, attributes, text, parent) => {
      if (name === 'v' || (name === 't' && parent !== 'rPh')) value += text;
      else if (name === 'f') formula = text;
      else if (name === 'c') book.put(sheet, row, column, cellOf(attributes, value, formula, book));
      else if (name === 'mergeCell') merge(sheet, attributes.ref ?? '', book.put);
    },
    (name, { r: reference }) => {
      if (name === 'row') [row, column] = [reference ? positionOf(`A${reference}`)[0] : row + 1, -1];
      if (name !== 'c') return;
      [row, column] = reference ? positionOf(reference) : [row, column + 1];
      [value, formula] = ['', undefined];
    },
  );
}

function merge(sheet: Sheet, range: string, put: PutCell): void {
  const [from = '', to = from] = range.split(':');
  const [[top, left], [bottom, right]] = [positionOf(from), positionOf(to)];
  const first = cellAt(sheet, top, left);
  if (first.kind === 'empty') return;
  const covered: Cell = { ...first, merged: true };
  // A title may be merged across the whole sheet, far past any content.
  const last = Math.min(right, left + 400);
  for (let row = top; row <= bottom && left <= last; row++) {
    for (let column = row === top ? left + 1 : left; column <= last; column++)
      put(sheet, row, column, covered);
  }
}

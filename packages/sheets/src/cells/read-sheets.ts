import { CELLS, FILES, type Language } from '@turnario/roster';
import { fileError } from '../file-error.ts';
import { BYTES_PER_MEGABYTE } from '../text.ts';
import { type Sheet, SHEET_LIMITS, type Upload } from './sheet.ts';

const ZIP = '504b0304';
/** The container of both an .xls file and an encrypted .xlsx. */
const COMPOUND_FILE = 'd0cf11e0';

/** The sheets of a workbook, or the one of a CSV file. The content tells which it is. */
export async function readSheets({ name, bytes }: Upload, language: Language): Promise<Sheet[]> {
  const say = CELLS[language];
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (buffer.length === 0) throw fileError(name, FILES[language].empty);
  if (buffer.length > SHEET_LIMITS.megabytes * BYTES_PER_MEGABYTE) {
    throw fileError(name, FILES[language].tooLarge(SHEET_LIMITS.megabytes));
  }
  const signature = buffer.toString('hex', 0, 4);
  if (signature === ZIP) return (await import('./xlsx.ts')).readWorkbook(name, buffer, language);
  if (signature === COMPOUND_FILE && buffer.includes('EncryptedPackage', 0, 'utf16le')) {
    throw fileError(name, say.password);
  }
  if (signature === COMPOUND_FILE || /\.(xls|ods|numbers)$/i.test(name))
    throw fileError(name, say.otherFormat);
  if (/\.xls[xm]$/i.test(name)) throw fileError(name, say.damaged);
  return [(await import('./csv.ts')).readCsv(name, buffer, language)];
}

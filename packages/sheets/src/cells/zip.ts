import { CELLS, type Language } from '@turnario/roster';
import { Unzip, UnzipInflate } from 'fflate';
import { fileError } from '../file-error.ts';
import { BYTES_PER_MEGABYTE } from '../text.ts';
import { SHEET_LIMITS } from './sheet.ts';

/** Deflate gains at most about a thousand times, which bounds how far one step can overshoot. */
const STEP = 4096;
const MAX_PARTS = 2_000;
/** Real sheets shrink some twenty times. A small file may do better by chance. */
const MAX_RATIO = 200;
const ALWAYS_ALLOWED = 10 * BYTES_PER_MEGABYTE;

/** The XML parts of an archive, by lower-case name. Counts what comes out, whatever sizes are declared. */
export function xmlParts(file: string, bytes: Buffer, language: Language): Map<string, Buffer> {
  const say = CELLS[language];
  const most = SHEET_LIMITS.inflatedMegabytes * BYTES_PER_MEGABYTE;
  const limit = Math.min(most, Math.max(ALWAYS_ALLOWED, bytes.length * MAX_RATIO));
  const parts = new Map<string, Buffer>();
  let [inflated, seen, unfinished] = [0, 0, 0];
  const archive = new Unzip((entry) => {
    seen++;
    if (!/\.(xml|rels)$/i.test(entry.name)) return;
    const chunks: Uint8Array[] = [];
    unfinished++;
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      inflated += chunk.length;
      chunks.push(chunk);
      if (!isLast) return;
      unfinished--;
      parts.set(entry.name.toLowerCase().replaceAll('\\', '/'), Buffer.concat(chunks));
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP) {
    try {
      archive.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
    } catch {
      throw fileError(file, say.damaged);
    }
    if (inflated > limit || seen > MAX_PARTS) throw fileError(file, say.inflates);
  }
  if (unfinished > 0) throw fileError(file, say.damaged);
  return parts;
}

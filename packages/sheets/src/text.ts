import { isUtf8 } from 'node:buffer';
import { open } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { FILES, type Language } from '@turnario/roster';
import { explained, fileError, type TextFile } from './file-error.ts';

export const BYTES_PER_MEGABYTE = 1_000_000;

export async function readBytes(path: string, maxMegabytes: number, language: Language): Promise<Buffer> {
  const say = FILES[language];
  const bytes = await readUpTo(path, maxMegabytes * BYTES_PER_MEGABYTE).catch((error: unknown) => {
    throw explained(error, path, say, say.notFound);
  });
  if (!bytes) throw fileError(path, say.tooLarge(maxMegabytes));
  return bytes;
}

/** Reads UTF-8 or UTF-16, with every line ending as `\n`. */
export function textFile(path: string, bytes: Buffer, language: Language): TextFile {
  const say = FILES[language];
  const text = decode(bytes);
  if (text === undefined && !bytes.includes(0)) {
    // Nothing marks which code page it is, and a wrong guess would change people's names.
    const lines = bytes.toString('latin1').split(/\r\n?|\n/);
    const line = lines.findIndex((content) => !isUtf8(Buffer.from(content, 'latin1'))) + 1;
    throw fileError(path, say.notUtf8, { line });
  }
  if (text === undefined || text.includes('\0')) throw fileError(path, say.notText);
  if (text.trim() === '') throw fileError(path, say.empty);
  return { path, text: text.replace(/\r\n?/g, '\n'), language };
}

async function readUpTo(path: string, maxBytes: number): Promise<Buffer | undefined> {
  const file = await open(path);
  try {
    const stats = await file.stat();
    if (stats.size > maxBytes) return undefined;
    if (stats.isFile()) return await file.readFile();
    // A pipe tells its size only by ending.
    const bytes = await buffer(file.createReadStream({ end: maxBytes, autoClose: false }));
    return bytes.length > maxBytes ? undefined : bytes;
  } finally {
    await file.close();
  }
}

/** Without a byte-order mark, UTF-16 shows in the zero half of a first ASCII character. */
export function decode(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  const isBigEndian = (first === 0xfe && second === 0xff) || first === 0;
  const isLittleEndian = (first === 0xff && second === 0xfe) || second === 0;
  const encoding = isBigEndian ? 'utf-16be' : isLittleEndian ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

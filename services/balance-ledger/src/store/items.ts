import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { type Backend, FORMAT, type Item, PARTS } from './store.ts';

/** Well inside the bus's 1 MB, and MongoDB's 16. */
const PART_BYTES = 512 * 1024;
/** JSON up to this length stays legible in the database. */
const PLAIN_LENGTH = 64 * 1024;

/**
 * Content as one item. Parts are named by their hash and written before the item that lists them, so writers that
 * race or die cannot mix their content.
 */
export async function pack(backend: Backend, content: string | Uint8Array): Promise<Item> {
  if (typeof content === 'string' && content.length <= PLAIN_LENGTH) return { format: FORMAT, json: content };
  const zipped = await promisify(gzip)(content);
  if (zipped.length <= PART_BYTES) return { format: FORMAT, bytes: zipped };
  const parts: string[] = [];
  for (let start = 0; start < zipped.length; start += PART_BYTES) {
    const bytes = zipped.subarray(start, start + PART_BYTES);
    const id = createHash('sha256').update(bytes).digest('hex');
    await backend.insert(PARTS, id, { format: FORMAT, bytes });
    parts.push(id);
  }
  return { format: FORMAT, parts };
}

export async function unpack(backend: Backend, { format, json, bytes, parts = [] }: Item): Promise<Buffer> {
  if (format !== FORMAT)
    throw new Error(`The ledger holds data in format ${format}; this release reads format ${FORMAT}.`);
  if (json !== undefined) return Buffer.from(json);
  const pieces = bytes ? [bytes] : [];
  for (const id of parts) {
    const piece = (await backend.get(PARTS, id))?.bytes;
    if (!piece) throw new Error(`The ledger is damaged: part ${id} is missing.`);
    pieces.push(piece);
  }
  return promisify(gunzip)(Buffer.concat(pieces));
}

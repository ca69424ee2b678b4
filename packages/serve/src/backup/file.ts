import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { isKnown, type Item } from './items.ts';

/** A backup is gzipped lines of JSON: a heading, the items, and the SHA-256 of all the lines before the last. */

const OPENING = '{"turnario":"backup",';
const FORMAT = 1;
/** Far above any item: it bounds the memory that a wrong file can take. */
const MAX_LINE_LENGTH = 2 ** 28;

export class Unreadable extends Error {
  override readonly name = 'Unreadable';

  constructor(readonly reason: 'notBackup' | 'damaged' | 'newer') {
    super(reason);
  }
}

/** Writes a new file that only its owner can read, through to the disk. */
export async function writeItems(
  path: string,
  at: string,
  items: AsyncIterable<Item>,
  signal?: AbortSignal,
): Promise<void> {
  const hash = createHash('sha256');
  const lineOf = (value: object): string => {
    const line = `${JSON.stringify(value)}\n`;
    hash.update(line);
    return line;
  };
  async function* lines(): AsyncGenerator<string> {
    yield lineOf({ turnario: 'backup', format: FORMAT, at });
    for await (const item of items) yield lineOf(item);
    yield `${JSON.stringify({ sha256: hash.digest('hex') })}\n`;
  }
  const file = createWriteStream(path, { flags: 'wx', mode: 0o600, flush: true });
  await pipeline(lines, createGzip(), file, { signal });
}

async function* linesIn(path: string): AsyncGenerator<string> {
  const text = new PassThrough({ encoding: 'utf8' });
  // A failure reaches the loop below, as that of the last stream.
  pipeline(createReadStream(path), createGunzip(), text).catch(() => undefined);
  let [rest, isFirst] = ['', true];
  for await (const chunk of text as AsyncIterable<string>) {
    if (isFirst && !OPENING.startsWith(chunk.slice(0, OPENING.length))) throw new Unreadable('notBackup');
    isFirst = false;
    const lines = chunk.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    if (rest.length > MAX_LINE_LENGTH) throw new Unreadable('damaged');
    yield* lines;
  }
  if (rest) throw new Unreadable('damaged');
}

/** Ends with the time of the backup, and only if the file is whole: else it throws, perhaps after its last item. */
export async function* readItems(path: string): AsyncGenerator<Item, string> {
  const hash = createHash('sha256');
  let at: string | undefined;
  let [isSealed, isAllKnown] = [false, true];
  try {
    for await (const line of linesIn(path)) {
      if (isSealed) throw new Unreadable('damaged');
      const value = JSON.parse(line) as Item | { format: number; at: string } | { sha256: string };
      if (at === undefined && 'format' in value) {
        if (value.format > FORMAT) throw new Unreadable('newer');
        at = value.at;
      } else if ('sha256' in value) isSealed = value.sha256 === hash.copy().digest('hex');
      else if ('kind' in value && isKnown(value)) yield value;
      else isAllKnown = false;
      hash.update(`${line}\n`);
    }
  } catch (error) {
    if (error instanceof Unreadable || 'syscall' in (error as object)) throw error;
    const isOtherFile = at === undefined && (error as Error).message === 'incorrect header check';
    throw new Unreadable(isOtherFile ? 'notBackup' : 'damaged');
  }
  if (!isSealed || at === undefined) throw new Unreadable('damaged');
  if (!isAllKnown) throw new Unreadable('newer');
  return at;
}

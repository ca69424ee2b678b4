import { stat } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { EXPORTS } from '@turnario/roster';
import type { Context } from './context.ts';
import { optionError } from './values.ts';

export async function isSameFile(one: string, other: string | undefined): Promise<boolean> {
  if (other === undefined) return false;
  const [a, b] = await Promise.all(
    [one, other].map((path) => stat(path, { bigint: true }).catch(() => undefined)),
  );
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

/** A case and a roster can have the same extension, so one slip in `--out` would replace the user's data. */
export async function assertIsNotTheCase(
  out: string,
  casePath: string,
  { text, language }: Context,
  place = '--out',
): Promise<void> {
  const isTable = extname(out).toLowerCase() === '.csv' && (await isSameFile(dirname(out), casePath));
  if (isTable) throw optionError('--out', EXPORTS[language].amongTables);
  if (await isSameFile(out, casePath)) throw optionError(place, text.wouldOverwriteCase);
}

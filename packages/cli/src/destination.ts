import { stat } from 'node:fs/promises';
import type { Context } from './context.ts';
import { optionError } from './values.ts';

/** A case and a roster can both be `.json`, so one slip in `--out` would replace the user's data. */
export async function assertIsNotTheCase(out: string, casePath: string, { text }: Context): Promise<void> {
  const [target, source] = await Promise.all(
    [out, casePath].map((path) => stat(path, { bigint: true }).catch(() => undefined)),
  );
  if (target && target.dev === source?.dev && target.ino === source.ino) {
    throw optionError('--out', text.wouldOverwriteCase);
  }
}

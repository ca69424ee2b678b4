import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const onPath = (name: string): string[] =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));

/** The browser in `CHROMIUM_BIN`, else the first on the PATH. */
export const chromiumPath: string | undefined =
  process.env.CHROMIUM_BIN ||
  ['chromium', 'chromium-browser', 'google-chrome'].flatMap(onPath).find((path) => existsSync(path));

export function requireChromium(): string {
  if (!chromiumPath) throw new Error('Chromium was not found: put it on PATH, or name it in CHROMIUM_BIN.');
  return chromiumPath;
}

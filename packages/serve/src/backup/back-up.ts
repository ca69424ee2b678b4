import { open, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { lastPositionIn, TOPICS, unfinishedRestore } from '@turnario/platform';
import { BACKUP, type BackupTally } from '@turnario/roster';
import { mistake } from '../mistake.ts';
import { writeItems } from './file.ts';
import { type Whereabouts, withInstall } from './install.ts';
import { itemsOf } from './read-install.ts';
import { checkBackup } from './restore.ts';

/** The names that it gives, which sort by time; and those of attempts that were killed. */
const TIMED_NAME = /^turnario-\d{8}T\d{9}Z\.backup(\.\d+\.partial)?$/;

/**
 * Saves an install in a new file, or under a timed name in a folder, of whose backups `keep` then stay. The file gets
 * its name only once it has been read back whole.
 */
export async function backUp(
  target: string,
  { keep, ...where }: Whereabouts & { keep?: number },
): Promise<{ file: string; tally: BackupTally }> {
  const say = BACKUP[where.language];
  const at = new Date().toISOString();
  const found = await stat(target).catch(() => undefined);
  if (found && !found.isDirectory()) throw mistake(target, say.exists);
  if (keep !== undefined && !found) throw mistake('--keep', say.needsFolder);
  const file = found ? join(target, `turnario-${at.replace(/[-:.]/g, '')}.backup`) : target;
  const partial = `${file}.${process.pid}.partial`;
  const unwritable = (error: NodeJS.ErrnoException): never => {
    throw error.syscall ? mistake(target, say.cannotWrite(error.code ?? error.message)) : error;
  };

  try {
    await withInstall('backup', where, async (install, place) => {
      const { link } = install.bus;
      if (await unfinishedRestore(link)) throw mistake(place, say.restoring);
      // Most likely the wrong place: its backups must not push the good ones out.
      if ((await lastPositionIn(link, TOPICS.clinicEvents.stream)) === 0) throw mistake(place, say.noInstall);
      await writeItems(partial, at, itemsOf(install), where.signal).catch(unwritable);
    });
    const { tally } = await checkBackup(partial, where);
    await rename(partial, file).catch(unwritable);
    await syncFolder(dirname(file));
    if (keep !== undefined) await prune(target, keep).catch(unwritable);
    return { file, tally };
  } finally {
    await rm(partial, { force: true }).catch(() => undefined);
  }
}

/** So that the new name outlasts a power cut before older backups go. Not every system can. */
async function syncFolder(folder: string): Promise<void> {
  const opened = await open(folder).catch(() => undefined);
  await opened?.sync().catch(() => undefined);
  await opened?.close();
}

async function prune(folder: string, keep: number): Promise<void> {
  const names = (await readdir(folder)).filter((name) => TIMED_NAME.test(name)).sort();
  const oldestKept = names.filter((name) => name.endsWith('.backup')).slice(-keep)[0]!;
  for (const name of names) if (name < oldestKept) await rm(join(folder, name), { force: true });
}

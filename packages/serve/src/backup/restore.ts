import { randomUUID } from 'node:crypto';
import { backup as ledger } from '@turnario/balance-ledger';
import {
  beginRestore,
  claimRestore,
  dropStreams,
  endRestore,
  hasServices,
  isEmpty,
  unfinishedRestore,
} from '@turnario/platform';
import { BACKUP, type BackupTally, InputError } from '@turnario/roster';
import { mistake } from '../mistake.ts';
import { readItems, Unreadable } from './file.ts';
import { fill } from './fill-install.ts';
import { explained, type Install, type Whereabouts, withInstall } from './install.ts';
import { Tally } from './items.ts';

export interface Summary {
  /** When the backup began, as an ISO instant. */
  at: string;
  tally: BackupTally;
}

/** Reads a backup to its end, and throws an `InputError` unless this release can restore it. */
export async function checkBackup(file: string, where: Whereabouts): Promise<Summary> {
  const say = BACKUP[where.language];
  const [items, tally] = [readItems(file), new Tally()];
  try {
    for (;;) {
      where.signal?.throwIfAborted();
      const next = await items.next();
      if (next.done) return { at: next.value, tally };
      tally.count(next.value);
    }
  } catch (error) {
    if (error instanceof Unreadable) throw mistake(file, say[error.reason]);
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw syscall ? mistake(file, say.cannotRead(code ?? syscall)) : explained(error, where);
  }
}

/**
 * Puts a backup into an empty install. From the first write to the last, a mark on the bus keeps every service from
 * starting. A failure undoes the writes; if that fails too, or the process is killed, the next restore does.
 */
export async function restore(file: string, where: Whereabouts): Promise<Summary> {
  const say = BACKUP[where.language];
  const summary = await checkBackup(file, where);
  await withInstall('restore', where, async (install, place) => {
    const { link } = install.bus;
    if (!(await claimRestore(link))) throw mistake(place, say.otherRestore);
    if (await hasServices(install.bus)) throw mistake(place, say.running);
    const unfinished = await unfinishedRestore(link);
    if (unfinished) await undo(install, unfinished);
    if (!(await isEmpty(link))) throw mistake(place, say.notEmpty);
    if (await ledger.idInDatabase(install)) throw mistake('MONGODB_URL', say.notEmpty);

    const id = randomUUID();
    await beginRestore(link, id);
    try {
      await fill(install, id, readItems(file), where.signal);
    } catch (error) {
      const outcome = await undo(install, id).then(
        () => say.undone,
        () => say.unfinished,
      );
      const cause = error instanceof Unreadable ? mistake(file, say[error.reason]) : explained(error, where);
      if (cause instanceof InputError) throw mistake(undefined, `${cause.message}\n${outcome}`);
      throw new Error(outcome, { cause: error });
    }
    await endRestore(link);
  });
  return summary;
}

async function undo(install: Install, id: string): Promise<void> {
  await ledger.undoRefill(install, id);
  await dropStreams(install.bus.link);
  await endRestore(install.bus.link);
}

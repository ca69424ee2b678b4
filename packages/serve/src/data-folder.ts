import { randomBytes } from 'node:crypto';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Environment, startNatsServer } from '@turnario/platform';
import { type Language, SERVE } from '@turnario/roster';
import { lockFolder } from './folder-lock.ts';
import { mistake } from './mistake.ts';

export type Access = Record<'NATS_URL' | 'NATS_USER' | 'NATS_PASSWORD', string>;

export interface FolderServer {
  access: Access;
  ended: Promise<unknown>;
  stop: () => Promise<void>;
}

export const secret = (): string => randomBytes(32).toString('base64url');

const accessFile = (folder: string): string => join(folder, 'nats', 'access.json');

/** Starts a nats-server on a data folder; or gives nothing, if another process has the folder. */
export async function openFolder(
  folder: string,
  environment: Environment,
  language: Language,
): Promise<FolderServer | undefined> {
  await mkdir(join(folder, 'nats'), { recursive: true, mode: 0o700 }).catch(
    (error: NodeJS.ErrnoException) => {
      throw mistake('--data', SERVE[language].folderUnusable(folder, error.code ?? error.message));
    },
  );
  const unlock = await lockFolder(folder);
  if (!unlock) return undefined;
  const forget = (): Promise<void> => rm(accessFile(folder), { force: true });
  const undo = [unlock, forget];
  const stop = async (): Promise<void> => {
    for (const step of undo.splice(0).reverse()) await step();
  };
  try {
    await forget();
    // Loopback is open to every user of the machine. The letter keeps the server from reading it as a number.
    const authorization = { user: 'turnario', password: `p${secret()}` };
    const server = await startNatsServer(
      { folder: join(folder, 'nats'), config: { authorization } },
      environment,
    );
    undo.push(server.stop);
    const access = {
      NATS_URL: server.url,
      NATS_USER: authorization.user,
      NATS_PASSWORD: authorization.password,
    };
    await writeFile(accessFile(folder), JSON.stringify(access), { mode: 0o600 });
    return { access, ended: server.ended, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** How the folder's owner reaches the server that another process runs on it, once that is up. */
export const accessTo = (folder: string): Promise<Access | undefined> =>
  readFile(accessFile(folder), 'utf8')
    .then((json) => JSON.parse(json) as Access)
    .catch(() => undefined);

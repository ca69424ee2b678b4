import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { backup as ledger } from '@turnario/balance-ledger';
import {
  attach,
  COMMON_SETTINGS,
  type Context,
  type Environment,
  isOutage,
  readSettings,
  SettingsError,
} from '@turnario/platform';
import { BACKUP, InputError, type Language, SERVE } from '@turnario/roster';
import { accessTo, openFolder } from '../data-folder.ts';
import { mistake } from '../mistake.ts';

export type Install = Context<{ MONGODB_URL?: string | undefined }>;

/** An install is where `NATS_URL` says, else in a data folder. */
export interface Whereabouts {
  data?: string;
  environment: Environment;
  language: Language;
  signal?: AbortSignal;
}

const SETTINGS = COMMON_SETTINGS.extend(ledger.SETTINGS);
const DEFAULT_FOLDER = join('.turnario', 'data');

/** What went wrong as the operator should read it, if it is theirs to put right. */
export function explained(error: unknown, { language, signal }: Whereabouts): unknown {
  const say = BACKUP[language];
  if (error instanceof InputError) return error;
  if (signal?.aborted) return mistake(undefined, say.interrupted);
  if (error instanceof SettingsError) return mistake(undefined, error.message);
  return isOutage(error) ? mistake(undefined, say.unreachable((error as Error).message)) : error;
}

/** Does some work on an install. `place` is what a refusal should name. */
export async function withInstall<Result>(
  purpose: 'backup' | 'restore',
  where: Whereabouts,
  work: (install: Install, place: string) => Promise<Result>,
): Promise<Result> {
  const { data, environment, language } = where;
  const say = BACKUP[language];
  const undo: (() => Promise<void>)[] = [];
  try {
    let settings = readSettings(SETTINGS, environment);
    let place = 'NATS_URL';
    if (environment.NATS_URL && data) throw mistake('--data', say.twoPlaces);
    if (!environment.NATS_URL) {
      place = resolve(data || DEFAULT_FOLDER);
      if (purpose === 'backup' && !existsSync(join(place, 'nats'))) throw mistake(place, say.noInstall);
      const server = await openFolder(place, environment, language);
      if (server) undo.push(server.stop);
      else if (purpose === 'restore') throw mistake(place, say.running);
      const access = server?.access ?? (await accessTo(place));
      if (!access) throw mistake('--data', SERVE[language].folderInUse(place));
      settings = { ...settings, ...access };
    }
    const install = await attach(`turnario-${purpose}`, settings).catch((error: Error) => {
      throw mistake(place, SERVE[language].busUnreachable(error.message));
    });
    undo.push(() => install.bus.close());
    return await work(install, place);
  } catch (error) {
    throw explained(error, where);
  } finally {
    for (const step of undo.reverse()) await step();
  }
}

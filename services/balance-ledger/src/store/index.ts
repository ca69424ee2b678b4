import { type Bus, type Context, isOutage, Refused, SettingsError } from '@turnario/platform';
import * as z from 'zod';
import { embeddedBackend } from './embedded.ts';
import { checkHome, ledgerIdIn } from './home.ts';
import { pack, unpack } from './items.ts';
import { type Backend, BLOBS, type Store } from './store.ts';

export type { Projected, Projection, Store } from './store.ts';

export const STORE_SETTINGS = {
  MONGODB_URL: z
    .string()
    .regex(/^mongodb(\+srv)?:\/\//, 'expected a mongodb:// or mongodb+srv:// URL')
    .optional(),
};

export const backendOf = async (bus: Bus, mongoUrl: string | undefined): Promise<Backend> =>
  mongoUrl ? (await import('./mongo.ts')).mongoBackend(mongoUrl) : embeddedBackend(bus);

/**
 * MongoDB with `MONGODB_URL`, else JetStream. It throws a `SettingsError` if this install's ledger is elsewhere.
 * A database that is down does not stop it: the store is not ready until the database is back.
 */
export async function openStore({
  settings,
  bus,
  log,
}: Context<{ MONGODB_URL?: string | undefined }>): Promise<Store> {
  const backend = await backendOf(bus, settings.MONGODB_URL);

  let isHome = false;
  try {
    isHome = await checkHome(bus, backend, false);
  } catch (error) {
    if (!isOutage(error)) {
      await backend.close();
      throw error;
    }
    log.warn({ err: error }, "The ledger's store cannot be reached yet");
  }

  async function ensureHome(isWriting: boolean): Promise<void> {
    try {
      if (!isHome && (await checkHome(bus, backend, isWriting))) isHome = true;
    } catch (error) {
      if (!(error instanceof SettingsError)) throw error;
      // It is too late to refuse to start. As an outage, the work waits for the setting to be put right.
      log.error({ err: error }, "This is not the install's ledger");
      throw new Refused('unavailable', error.message);
    }
  }
  async function write(collection: string, id: string, content: string | Uint8Array): Promise<boolean> {
    await ensureHome(true);
    return backend.insert(collection, id, await pack(backend, content));
  }
  async function read(collection: string, id: string): Promise<Buffer | undefined> {
    await ensureHome(false);
    const item = await backend.get(collection, id);
    return item && unpack(backend, item);
  }

  return {
    insert: (collection, id, document) => write(collection, id, JSON.stringify(document)),
    async get<Document>(collection: string, id: string) {
      const json = await read(collection, id);
      return json && (JSON.parse(json.toString()) as Document);
    },
    putBlob: async (id, bytes) => void (await write(BLOBS, id, bytes)),
    getBlob: (id) => read(BLOBS, id),
    async project(collection, documents) {
      await ensureHome(true);
      await backend.project(collection, documents);
    },
    isReady: () =>
      ensureHome(false)
        .then(() => ledgerIdIn(backend))
        .then(
          () => true,
          () => false,
        ),
    close: () => backend.close(),
  };
}

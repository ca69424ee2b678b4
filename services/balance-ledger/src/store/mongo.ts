import { Refused, SettingsError } from '@turnario/platform';
import {
  type Collection,
  type IndexDescription,
  MongoBulkWriteError,
  MongoClient,
  MongoError,
  MongoServerError,
} from 'mongodb';
import type { Backend, Item, Projected, Projection } from './store.ts';

const DEFAULT_DATABASE = 'turnario';
const PREFIX = 'ledger_';
/** Short enough that a caller on the bus hears why, before its own patience ends. */
const TIMEOUT_MS = 4000;
const DUPLICATE_KEY = 11000;
/** BadValue, FailedToParse, TypeMismatch, DocumentValidationFailure and BSONObjectTooLarge: no wait cures these. */
const BAD_REQUESTS: unknown[] = [2, 9, 14, 121, 10334];
const SOCKET_ERRORS = /^(E[A-Z]+|ERR_(SOCKET|STREAM)_\w+)$/;

const INDEXES: Record<Projection, IndexDescription[]> = {
  entries: [{ key: { clinic: 1, employee: 1, month: 1 } }, { key: { clinic: 1, month: 1 } }],
  versions: [{ key: { clinic: 1, month: 1, number: 1 } }],
};

/** Ordinary ids stay as they are; what UTF-8 or a server could lose, such as half a surrogate pair, is escaped. */
const keyOf = (id: string): string => JSON.stringify(id).slice(1, -1);

function isOnlyDuplicates(error: unknown): boolean {
  if (!(error instanceof MongoServerError) || error.code !== DUPLICATE_KEY) return false;
  if (!(error instanceof MongoBulkWriteError)) return true;
  const errors = [error.writeErrors].flat();
  return !error.result.getWriteConcernError() && errors.every(({ code }) => code === DUPLICATE_KEY);
}

/** The driver's own message can quote a document or an address, so only its kind is passed on. */
export function refuse(error: unknown): never {
  const { code } = error as { code?: unknown };
  // A write to a connection that has just been closed fails with the socket's own error.
  if (typeof code === 'string' && SOCKET_ERRORS.test(code))
    throw new Refused('unavailable', `The ledger's database cannot be reached (${code}).`);
  if (!(error instanceof MongoError)) throw error;
  const kind = [error.name, error.code].filter(Boolean).join(' ');
  if (BAD_REQUESTS.includes(error.code)) throw new Error(`MongoDB refused a request (${kind}).`);
  throw new Refused('unavailable', `The ledger's database cannot be used (${kind}).`);
}

function checkFieldNames(value: unknown): void {
  if (typeof value !== 'object' || value === null) return;
  for (const [name, inner] of Object.entries(value)) {
    if (!Array.isArray(value) && !/^(_id|[a-z][a-zA-Z0-9]*)$/.test(name))
      throw new Error("A copy's field names must be plain words.");
    checkFieldNames(inner);
  }
}

function clientFor(url: string): MongoClient {
  try {
    return new MongoClient(url, {
      appName: 'turnario',
      writeConcern: { w: 'majority', journal: true },
      readConcern: { level: 'majority' },
      readPreference: 'primary',
      // A database that has gone silent would otherwise hold a clinic's turn for ever.
      socketTimeoutMS: 2 * TIMEOUT_MS,
      waitQueueTimeoutMS: 2 * TIMEOUT_MS,
      serverSelectionTimeoutMS: TIMEOUT_MS,
      connectTimeoutMS: TIMEOUT_MS,
      ignoreUndefined: true,
      promoteBuffers: true,
    });
  } catch {
    throw new SettingsError('MONGODB_URL: not a valid MongoDB connection string');
  }
}

/** The ledger in the URL's database: its own records in `ledger_*`, and HR's copies beside them. */
export function mongoBackend(url: string): Backend {
  const client = clientFor(url);
  const database = client.db(/^[^/]*\/\/[^/]*\/[^?]/.test(url) ? undefined : DEFAULT_DATABASE);
  const items = (collection: string): Collection<Item & Projected> =>
    database.collection(PREFIX + collection);
  const indexed = new Set<Projection>();

  // The driver reconnects by itself only after it has connected once.
  let connecting: Promise<unknown> | undefined;
  const connect = (): Promise<unknown> =>
    (connecting ??= client.connect().catch((error: unknown) => {
      connecting = undefined;
      const kind = error instanceof Error ? error.name : 'unknown';
      throw new Refused('unavailable', `The ledger's database cannot be reached (${kind}).`);
    }));

  return {
    kind: 'mongodb',
    async insert(collection, id, item) {
      await connect();
      return items(collection)
        .insertOne({ _id: keyOf(id), ...item })
        .then(
          () => true,
          (error: unknown) => (isOnlyDuplicates(error) ? false : refuse(error)),
        );
    },
    async get(collection, id) {
      await connect();
      const item = await items(collection)
        .findOne({ _id: keyOf(id) })
        .catch(refuse);
      return item ?? undefined;
    },
    async project(collection, documents) {
      if (documents.length === 0) return;
      checkFieldNames(documents);
      await connect();
      const copies = database.collection<Projected>(collection);
      // One at a time: FerretDB drops the connection when it is asked for two that it already has.
      if (!indexed.has(collection))
        for (const index of INDEXES[collection]) await copies.createIndexes([index]).catch(refuse);
      indexed.add(collection);
      await copies
        .insertMany(
          documents.map((document) => ({ ...document, _id: keyOf(document._id) })),
          { ordered: false },
        )
        .catch((error: unknown) => isOnlyDuplicates(error) || refuse(error));
    },
    async drop(last) {
      await connect();
      const all = await database.listCollections({}, { nameOnly: true }).toArray().catch(refuse);
      const final = items(last).collectionName;
      for (const { name } of all)
        if (name !== final && (name.startsWith(PREFIX) || Object.hasOwn(INDEXES, name)))
          await database.dropCollection(name).catch(refuse);
      await database.dropCollection(final).catch(refuse);
    },
    close: () => client.close(),
  };
}

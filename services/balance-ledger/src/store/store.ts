/** The collections that HR can query on MongoDB. */
export type Projection = 'entries' | 'versions';

/** A copy for HR. Its field names are fixed by the code; `clinic`, `employee` and `month` are indexed. */
export interface Projected {
  _id: string;
}

/**
 * Where the ledger is kept. It only inserts, and needs no transactions. A call that throws `Refused('unavailable')`
 * may still have been carried out. An id is any text; a collection's name is fixed by the code.
 */
export interface Store {
  /** Atomic: false if the id is taken. The document is kept as JSON, and may be of any size. */
  insert(collection: string, id: string, document: object): Promise<boolean>;
  get<Document>(collection: string, id: string): Promise<Document | undefined>;
  /** The first bytes put under an id stay. They are compressed here, and are never seen half written. */
  putBlob(id: string, bytes: Uint8Array): Promise<void>;
  getBlob(id: string): Promise<Uint8Array | undefined>;
  /** Adds the copies whose `_id` is new. The embedded store keeps none. */
  project<Copy extends Projected>(collection: Projection, documents: readonly Copy[]): Promise<void>;
  isReady(): Promise<boolean>;
  close(): Promise<void>;
}

/** What is kept under one id: small enough for one message on the bus. */
export interface Item {
  format: number;
  json?: string;
  /** Gzipped content, or one part of it. */
  bytes?: Uint8Array;
  /** The ids, in `PARTS`, of gzipped content too large for one item. */
  parts?: string[];
}

export const FORMAT = 1;
export const BLOBS = 'blobs';
export const PARTS = 'parts';

/** The little that a database has to do. */
export interface Backend extends Pick<Store, 'project' | 'close'> {
  kind: 'embedded' | 'mongodb';
  insert(collection: string, id: string, item: Item): Promise<boolean>;
  get(collection: string, id: string): Promise<Item | undefined>;
  /** Undoes a restore. The collection `last` goes last, so that an attempt that is cut short can be told from it. */
  drop(last: string): Promise<void>;
}

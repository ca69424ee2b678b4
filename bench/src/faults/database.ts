import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { MongoClient } from 'mongodb';
import { type Child, startChild, steadyPort } from './children.ts';

const BINARY = fileURLToPath(new URL('../../../test/ferretdb/ferretdb', import.meta.url));

/** FerretDB, which speaks MongoDB's protocol. It comes back with the same data and port. */
export class Database {
  private port = 0;
  private child?: Child;

  constructor(private readonly folder: string) {}

  get url(): string {
    return `mongodb://127.0.0.1:${this.port}/turnario`;
  }

  async start(): Promise<void> {
    if (!existsSync(BINARY)) throw new Error('FerretDB is not built. Run: go build -C test/ferretdb');
    await mkdir(this.folder, { recursive: true });
    this.port ||= await steadyPort();
    await new Promise<void>((ready, failed) => {
      let last = '';
      this.child = startChild([BINARY, '-folder', this.folder, '-port', `${this.port}`], {}, (line) => {
        last = line;
        if (line.startsWith('mongodb://')) ready();
      });
      void this.child.ended.then(() => failed(new Error(`FerretDB did not start: ${last}`)));
    });
  }

  async kill(): Promise<void> {
    await this.child?.kill();
  }

  /** A clinic's part of one of the collections that HR can query. */
  async copies<Copy extends object>(collection: 'entries' | 'versions', clinic: string): Promise<Copy[]> {
    const client = new MongoClient(this.url);
    try {
      return (await client.db().collection(collection).find({ clinic }).toArray()) as Copy[];
    } finally {
      await client.close();
    }
  }
}

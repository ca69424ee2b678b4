// A data set as text, one stored message or document a line. It is read and written below the services' own code,
// so that no change to that code can change what the data set means.
import { Buffer, isUtf8 } from 'node:buffer';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import { connect, headers } from '@nats-io/transport-node';
import { BSON, MongoClient } from 'mongodb';

export const writeLines = (file, rows) =>
  writeFile(file, rows.map((row) => `${JSON.stringify(row)}\n`).join(''));

export const readLines = async (file) =>
  (await readFile(file, 'utf8'))
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

/** The others were conditions of the first write, or its trace. */
const KEPT_HEADERS = ['KV-Operation', 'Nats-Rollup'];

const contentOf = (data) => {
  const bytes = Buffer.from(data);
  return isUtf8(bytes) && bytes[0] === 0x7b
    ? { text: bytes.toString() }
    : { base64: bytes.toString('base64') };
};

async function withJetStream(url, work) {
  const connection = await connect({ servers: url });
  try {
    return await work(await jetstreamManager(connection), jetstream(connection));
  } finally {
    await connection.close();
  }
}

/** Every stream, buckets and object stores included, with its configuration, consumers and messages. */
export const dumpJetStream = (url) =>
  withJetStream(url, async ({ streams, consumers }) => {
    const rows = [];
    for await (const { config } of streams.list()) {
      const stream = config.name;
      const durable = (await consumers.list(stream).next()).filter((each) => each.config.durable_name);
      rows.push({ stream, config, consumers: durable.map((each) => each.config) });
      for (let seq = 1, stored; (stored = await streams.getMessage(stream, { seq, next_by_subj: '>' }));) {
        const kept = KEPT_HEADERS.filter((name) => stored.header?.has(name));
        const header = kept.length > 0 ? kept.map((name) => [name, stored.header.get(name)]) : undefined;
        rows.push({ stream, seq: stored.seq, subject: stored.subject, header, ...contentOf(stored.data) });
        seq = stored.seq + 1;
      }
    }
    return rows;
  });

/** Each message gets the position that it had. */
const loadJetStream = (url, rows) =>
  withJetStream(url, async ({ streams, consumers }, client) => {
    for (const { stream, config, seq, subject, header = [], text, base64, ...row } of rows) {
      if (config) {
        const first = rows.find((each) => each.stream === stream && each.seq)?.seq ?? 1;
        await streams.add({ ...config, first_seq: first > 1 ? first : undefined });
        for (const consumer of row.consumers) await consumers.add(stream, consumer);
        continue;
      }
      const carried = headers();
      for (const [name, value] of header) carried.set(name, value);
      // A store keeps a subject's last message, so the same one again leaves a gap where others once were.
      const isStore = /^(KV|OBJ)_/.test(stream) && !subject.includes('.C.');
      let last;
      do
        ({ seq: last } = await client.publish(subject, text ?? Buffer.from(base64, 'base64'), {
          headers: carried,
        }));
      while (isStore && last < seq);
    }
  });

async function withDatabase(url, work) {
  const client = new MongoClient(url);
  try {
    return await work(client.db());
  } finally {
    await client.close();
  }
}

export const dumpMongo = (url) =>
  withDatabase(url, async (database) => {
    const rows = [];
    for (const { name } of await database.listCollections().toArray())
      for await (const document of database.collection(name).find())
        rows.push({ collection: name, document: BSON.EJSON.serialize(document) });
    return rows;
  });

const loadMongo = (url, rows) =>
  withDatabase(url, async (database) => {
    for (const name of new Set(rows.map(({ collection }) => collection))) {
      const own = rows.filter(({ collection }) => collection === name);
      await database.collection(name).insertMany(own.map(({ document }) => BSON.EJSON.deserialize(document)));
    }
  });

/** Fills an empty server from a data set's folder. With `mongoUrl`, the ledger is there and not on the bus. */
export async function loadDataSet(folder, natsUrl, mongoUrl) {
  const rows = await readLines(join(folder, 'jetstream.jsonl'));
  if (!mongoUrl) return loadJetStream(natsUrl, rows);
  const [home, ...documents] = await readLines(join(folder, 'mongodb.jsonl'));
  await loadMongo(mongoUrl, documents);
  const rest = rows.flatMap((row) => {
    if (row.subject === home.subject) return home;
    return row.config || !row.stream.startsWith('KV_ledger-') ? row : [];
  });
  return loadJetStream(natsUrl, rest);
}

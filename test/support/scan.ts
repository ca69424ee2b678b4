import { gunzipSync } from 'node:zlib';
import { dumpJetStream, dumpMongo } from '../compatibility/stored.js';

const GZIP = Buffer.from([0x1f, 0x8b, 0x08]);

/** Bytes as text, followed by whatever is gzipped in them. */
function opened(bytes: Buffer): string {
  const texts = [bytes.toString()];
  for (let at = bytes.indexOf(GZIP); at >= 0; at = bytes.indexOf(GZIP, at + 1))
    // More may follow the gzipped part, and only its exact end unzips without an error.
    for (let end = bytes.length; end > at; end--) {
      try {
        texts.push(opened(gunzipSync(bytes.subarray(at, end))));
        break;
      } catch (error) {
        if (error.code === 'Z_BUF_ERROR') break;
      }
    }
  return texts.join('\n');
}

/** All that a server holds, as text, by stream and by collection: whatever is there, not what is known to be. */
export async function everythingIn(natsUrl: string, mongoUrl?: string): Promise<Map<string, string>> {
  const places = new Map<string, string>();
  const add = (place, ...texts) => places.set(place, [places.get(place) ?? '', ...texts].join('\n'));
  for (const { stream, subject = '', text = '', base64 = '' } of await dumpJetStream(natsUrl)) {
    const tokens = subject.split('.').map((token) => Buffer.from(token, 'base64url').toString());
    add(stream, subject, ...tokens, text, opened(Buffer.from(base64, 'base64')));
  }
  for (const { collection, document } of mongoUrl ? await dumpMongo(mongoUrl) : [])
    add(
      collection,
      JSON.stringify(document),
      opened(Buffer.from(document.bytes?.$binary.base64 ?? '', 'base64')),
    );
  return places;
}

export const placesWith = (everything: Map<string, string>, text: string): string[] =>
  [...everything]
    .flatMap(([place, held]) => (held.toLowerCase().includes(text.toLowerCase()) ? place : []))
    .sort();

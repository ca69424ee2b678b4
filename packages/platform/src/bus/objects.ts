import type { ObjectStore } from '@nats-io/obj';
import type { Link } from './link.ts';
import { nextStored } from './reading.ts';

/**
 * An object's bytes, read chunk by chunk from the stream's leader; nothing if it is gone. The client's own way makes
 * a consumer for each read, which takes the whole cluster's agreement and waits a minute or more if its node is lost.
 */
export async function readObject(
  link: Link,
  store: ObjectStore,
  name: string,
): Promise<Uint8Array | undefined> {
  const info = await store.info(name);
  if (!info || info.deleted) return undefined;
  const chunks: Uint8Array[] = [];
  for (let after = 0; chunks.length < info.chunks;) {
    const chunk = await nextStored(link, `OBJ_${info.bucket}`, `$O.${info.bucket}.C.${info.nuid}`, after);
    // It has expired, or been replaced, since it was looked up.
    if (!chunk) return undefined;
    chunks.push(chunk.data);
    after = chunk.seq;
  }
  return Buffer.concat(chunks);
}

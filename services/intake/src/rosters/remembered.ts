import { todayAt } from '@turnario/clinic';
import { shared } from '@turnario/platform';
import { LRUCache } from 'lru-cache';
import { acceptsGzip, gzipped } from '../http/compression.ts';
import { JSON_TYPE } from '../http/input.ts';
import { Content, type Request, type Services } from '../http/route.ts';
import type { Asked } from './months.ts';
import { perReplica } from './per-replica.ts';

/** A judged month of 240 people takes about a megabyte. */
const KEPT = 32;
const KEPT_MS = 600_000;

const answersIn = perReplica(() => new LRUCache<string, Promise<unknown>>({ max: KEPT, ttl: KEPT_MS }));

/** An answer that cannot change while `question` stays the same. Those who ask meanwhile share the work. */
export function once<Answer>(
  services: Services,
  question: unknown[],
  work: () => Promise<Answer>,
): Promise<Answer> {
  return shared(answersIn(services), JSON.stringify(question), work) as Promise<Answer>;
}

/**
 * An answer that depends only on the clinic's events, its ledger, the date and the language, worked out once for
 * as long as none of them moves. Every open page asks again at each change, and judging a month is slow.
 */
async function remembered<Answer>(
  { clinic, services, language }: Asked,
  question: unknown[],
  work: () => Promise<Answer>,
): Promise<Answer> {
  const { commits } = await services.ledger.ListCommits({ clinic: clinic.id, before: 0, limit: 1 });
  const today = todayAt(services.context.now(), clinic.setup.timezone);
  return once(services, [clinic.id, clinic.position, commits[0]?.position, today, language, question], work);
}

/** The same for a reply, which is kept as it is sent. */
export async function rememberedJson<Answer>(
  request: Request,
  question: unknown[],
  work: () => Promise<Answer>,
): Promise<Content> {
  const { plain, packed } = await remembered(request, question, async () => {
    const plain = Buffer.from(JSON.stringify(await work()));
    // Someone is waiting, and the higher levels take several times as long.
    return { plain, packed: await gzipped(plain, { level: 2 }) };
  });
  const [type, vary] = [`${JSON_TYPE}; charset=utf-8`, 'accept-encoding'];
  return acceptsGzip(request.headers['accept-encoding'])
    ? new Content(type, packed, { vary, 'content-encoding': 'gzip' })
    : new Content(type, plain, { vary });
}

import { createHmac } from 'node:crypto';
import type { Clinic } from '@turnario/clinic';
import type { Context, proto } from '@turnario/platform';
import { LRUCache } from 'lru-cache';
import { HttpProblem } from '../http/problem.ts';
import { Documents, sha256 } from './documents.ts';

/** Hashes of the idempotency key, empty if there is none, and of the request. */
export interface Idempotency {
  key: string;
  request: string;
}

export interface Answered<Answer> {
  answer: Answer;
  /** Of the event that the request made, the first time. */
  position: number;
}

interface Kept extends Omit<proto.Receipt, 'key'> {
  position: number;
}

const REMEMBERED_CLINICS = 2000;

/** The request's hash is keyed, so that a stored one cannot be used to try guesses at an absence's kind. */
export function idempotencyOf(
  scope: string[],
  key: string | undefined,
  line: string,
  body?: Buffer,
): Idempotency {
  if (key === undefined) return { key: '', request: '' };
  const request = createHmac('sha256', key)
    .update(`${line}\n`)
    .update(body ?? '');
  return { key: sha256(JSON.stringify([...scope, key])), request: request.digest('hex') };
}

/**
 * What was answered to each idempotency key. A receipt is stored in its event, and copied here before the clinic's
 * next event is appended: so it is always either here or the clinic's last.
 */
export class Receipts {
  private readonly kept: Documents<Kept>;
  private readonly copies = new LRUCache<string, { key: string; done: Promise<unknown> }>({
    max: REMEMBERED_CLINICS,
  });

  constructor({ bus }: Pick<Context, 'bus'>) {
    this.kept = new Documents(bus, 'intake-receipts');
  }

  async find<Answer>({ key, request }: Idempotency, clinic?: Clinic): Promise<Answered<Answer> | undefined> {
    if (!key) return undefined;
    const isLast = clinic?.lastReceipt?.key === key;
    const kept = isLast ? { ...clinic.lastReceipt!, position: clinic.position } : await this.kept.get(key);
    if (!kept) return undefined;
    if (kept.request !== request) throw new HttpProblem('key-reused', (say) => say.keyReused);
    return { answer: (kept.answer ? JSON.parse(kept.answer) : undefined) as Answer, position: kept.position };
  }

  /** Resolves once the clinic's last receipt is known to be here. It need not be waited for until then. */
  copy({ id, position, lastReceipt }: Pick<Clinic, 'id' | 'position' | 'lastReceipt'>): Promise<unknown> {
    if (!lastReceipt) return Promise.resolve();
    const { key, request, answer } = lastReceipt;
    const known = this.copies.get(id);
    if (known?.key === key) return known.done;
    const done = this.kept.put(key, { request, answer, position });
    this.copies.set(id, { key, done });
    done.catch(() => this.copies.delete(id));
    return done;
  }

  /** For a write that belongs to no clinic. Work that is cut short or raced may run twice; the first answer stands. */
  async once<Answer>(idempotency: Idempotency, work: () => Promise<Answer>): Promise<Answer> {
    const earlier = await this.find<Answer>(idempotency);
    if (earlier) return earlier.answer;
    const answer = await work();
    const receipt = receiptOf(idempotency, answer);
    if (!receipt) return answer;
    const { key, ...rest } = receipt;
    await this.kept.update(key, (first) => first ?? { ...rest, position: 0 });
    return (await this.find<Answer>(idempotency))!.answer;
  }
}

export const receiptOf = (idempotency: Idempotency, answer: unknown): proto.Receipt | undefined =>
  idempotency.key ? { ...idempotency, answer: JSON.stringify(answer) ?? '' } : undefined;

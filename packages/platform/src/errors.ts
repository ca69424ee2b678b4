import { JetStreamApiError } from '@nats-io/jetstream';
import type { Finding } from './messages/generated.ts';

export type RefusalCode =
  | 'not-found'
  | 'invalid'
  | 'conflict'
  | 'stale'
  | 'closed'
  | 'violations'
  | 'key-reused'
  | 'unavailable'
  | 'failed';

/** A service's reasoned no. Thrown by a call's handler, it is thrown again to the caller. */
export class Refused extends Error {
  override readonly name = 'Refused';

  constructor(
    readonly code: RefusalCode,
    message: string,
    readonly findings: Finding[] = [],
  ) {
    super(message);
  }
}

/** For a `catch`: nothing in place of a refusal with this code. */
export const unlessRefused =
  (code: RefusalCode) =>
  (error: unknown): undefined => {
    if (error instanceof Refused && error.code === code) return undefined;
    throw error;
  };

/** Thrown by a queue's handler to have its message again later. It never leads to a dead letter. */
export class RetryLater extends Error {
  override readonly name = 'RetryLater';

  constructor(readonly delayMs: number) {
    super(`Retry in ${delayMs} ms.`);
  }
}

const OUTAGES =
  /^(TimeoutError|NoResponders(Error)?|RequestError|(Closed|Draining)?ConnectionError|JetStreamNotEnabled)$/;
/**
 * What JetStream says, other than with a 503, while a node is away or has just come back: too few nodes for a new
 * store, a stream not found, a stream or a consumer offline, and a message whose first copy is still being stored.
 */
const CLUSTER_OUTAGES = [10005, 10059, 10118, 10119, 10158];

/** Whether something else is down, so that the message or request at hand is not to blame. */
export function isOutage(error: unknown): boolean {
  if (error instanceof Refused) return error.code === 'unavailable';
  if (error instanceof JetStreamApiError && CLUSTER_OUTAGES.includes(error.code)) return true;
  return error instanceof Error && (OUTAGES.test(error.name) || ('status' in error && error.status === 503));
}

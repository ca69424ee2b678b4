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

/** Thrown by a queue's handler to have its message again later. It never leads to a dead letter. */
export class RetryLater extends Error {
  override readonly name = 'RetryLater';

  constructor(readonly delayMs: number) {
    super(`Retry in ${delayMs} ms.`);
  }
}

const OUTAGES =
  /^(TimeoutError|NoResponders(Error)?|RequestError|(Closed|Draining)?ConnectionError|JetStreamNotEnabled)$/;

/** Whether something else is down, so that the message or request at hand is not to blame. */
export function isOutage(error: unknown): boolean {
  if (error instanceof Refused) return error.code === 'unavailable';
  return error instanceof Error && (OUTAGES.test(error.name) || ('status' in error && error.status === 503));
}

import { lookup, type LookupAddress } from 'node:dns';
import { type IncomingMessage, request as http } from 'node:http';
import { request as https } from 'node:https';
import type { LookupFunction } from 'node:net';
import { isPrivateAddress, isPrivateTarget, type proto } from '@turnario/platform';
import { Webhook } from 'standardwebhooks';
import { codeOf, type Outcome } from './outcome.ts';

const PRIVATE = 'EPRIVATE';
const REFUSED: Outcome = { state: 'FAILED', error: 'The target is on a private address' };
/** The endpoint is gone, or will never take this body. Anything else may be put right within a day. */
const FINAL_STATUSES = [400, 410, 413, 415, 422];

/** The socket connects to the very addresses that were checked, so a name cannot change in between. */
export const publicOnly =
  (resolve: LookupFunction): LookupFunction =>
  (hostname, options, done) =>
    resolve(hostname, options, (error, found, family) => {
      if (error) return done(error, found, family);
      const addresses = typeof found === 'string' ? [found] : found.map((one: LookupAddress) => one.address);
      const refusal = Object.assign(new Error('A private address.'), { code: PRIVATE });
      done(addresses.some(isPrivateAddress) ? refusal : null, found, family);
    });

function outcomeOf({ statusCode = 0, headers }: IncomingMessage): Outcome {
  if (statusCode >= 200 && statusCode < 300) return { state: 'SENT' };
  const error = `HTTP ${statusCode}`;
  if (FINAL_STATUSES.includes(statusCode)) return { state: 'FAILED', error };
  return { state: 'PENDING', error, retryAfterMs: Number(headers['retry-after']) * 1000 || 0 };
}

/** One signed POST. It follows no redirect, and reads nothing past the answer's headers. */
export async function postWebhook(
  { url, secret }: proto.Webhook,
  id: string,
  body: string,
  { allowPrivate, timeoutMs }: { allowPrivate: boolean; timeoutMs: number },
): Promise<Outcome> {
  if (!allowPrivate && isPrivateTarget(url)) return REFUSED;
  // The real time, whatever the service's clock says: the receiver checks it against its own.
  const sent = new Date();
  const signal = AbortSignal.timeout(timeoutMs);
  return new Promise<Outcome>((settle) => {
    const target = new URL(url);
    const request = (target.protocol === 'https:' ? https : http)(target, {
      method: 'POST',
      agent: false,
      signal,
      lookup: allowPrivate ? lookup : publicOnly(lookup),
      headers: {
        'content-type': 'application/json',
        'user-agent': 'Turnario',
        'webhook-id': id,
        'webhook-timestamp': Math.floor(sent.getTime() / 1000),
        'webhook-signature': new Webhook(secret).sign(id, sent, body),
      },
    });
    request.on('response', (response) => {
      settle(outcomeOf(response));
      response.destroy();
    });
    request.on('error', (error) => {
      const code = signal.aborted ? 'ETIMEDOUT' : codeOf(error);
      settle(code === PRIVATE ? REFUSED : { state: 'PENDING', error: `HTTP: ${code}` });
    });
    // A switch of protocols ends with neither of the above.
    request.on('close', () => settle({ state: 'PENDING', error: 'HTTP: no answer' }));
    request.end(body);
  }).catch((): Outcome => ({ state: 'FAILED', error: "The webhook's URL or secret is not valid" }));
}

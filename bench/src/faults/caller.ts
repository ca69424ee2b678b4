import { randomUUID } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import type { Stage } from './stage.ts';
import { until } from './waiting.ts';

const ANSWER_MS = 30_000;

/** A request that can be sent any number of times. With a `secret`, it is an HR system's. */
export interface Sending {
  method: string;
  path: string;
  key: string;
  body?: string;
  secret?: string;
}

export interface Reply {
  status: number;
  text: string;
}

export const sendingOf = (method: string, path: string, body?: object, secret?: string): Sending => ({
  method,
  path,
  key: randomUUID(),
  body: body && JSON.stringify(body),
  secret,
});

export function answerOf<Answer>({ method, path }: Sending, { status, text }: Reply): Answer {
  if (status >= 300) throw new Error(`${method} ${path} was refused: ${status} ${text}`);
  return (text ? JSON.parse(text) : undefined) as Answer;
}

/** The API's client. It goes to each intake in turn, and repeats a request, with its key, until it has an answer. */
export class Caller {
  /** Tries that got no answer or a 503, and tries that got another error of the server's. */
  readonly tries = { unanswered: 0, failed: 0 };
  private turn = 0;

  constructor(private readonly stage: Stage) {}

  async ask<Answer>(method: string, path: string, body?: object): Promise<Answer> {
    const sending = sendingOf(method, path, body);
    return answerOf(sending, await this.send(sending));
  }

  send(sending: Sending): Promise<Reply> {
    return until(`an answer to ${sending.method} ${sending.path}`, this.stage.signal, async () => {
      const reply = await this.sendOnce(sending).catch((error: unknown) => ({
        status: 503,
        text: String(error),
      }));
      if (reply.status < 500) return reply;
      this.tries[reply.status === 503 ? 'unanswered' : 'failed']++;
      throw new Error(reply.text);
    });
  }

  private async sendOnce({ method, path, key, body, secret }: Sending): Promise<Reply> {
    // A port that a dead replica had may be somebody else's by now.
    const intakes = this.stage.replicasOf('intake').filter(({ isUp }) => isUp);
    if (intakes.length === 0) throw new Error('No intake is up.');
    const now = new Date();
    const credentials: Record<string, string> = secret
      ? {
          'webhook-id': key,
          'webhook-timestamp': `${Math.floor(now.getTime() / 1000)}`,
          'webhook-signature': new Webhook(secret).sign(key, now, body!),
        }
      : { authorization: `Bearer ${this.stage.token}`, 'idempotency-key': key };
    const response = await fetch(`${intakes[this.turn++ % intakes.length]!.url}/v1${path}`, {
      method,
      body,
      headers: { ...credentials, ...(body && { 'content-type': 'application/json' }) },
      signal: AbortSignal.timeout(ANSWER_MS),
    });
    return { status: response.status, text: await response.text() };
  }
}

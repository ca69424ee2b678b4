import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { text } from 'node:stream/consumers';
import type { ApiClient } from '@turnario/serve';
import { Webhook } from 'standardwebhooks';

export interface HrEvent {
  type: string;
  timestamp: string;
  data: object;
}

/** Posts a signed event. Sending an earlier `id` again is a retry of that delivery. */
export type HrSystem = (event: HrEvent, id?: string) => Promise<void>;

/** Registers an HR system with a clinic. */
export async function connectHr(clinic: ApiClient): Promise<HrSystem> {
  const { secret } = await clinic.post<{ secret: string }>('/tokens', { role: 'hr' });
  const signer = new Webhook(secret);
  return async (event, id = randomUUID()) => {
    const [body, now] = [JSON.stringify(event), new Date()];
    // Not fetch, which under load would take a good part of the cores that are being measured.
    const sent = request(`${clinic.base}/hr/events`, {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        'webhook-id': id,
        'webhook-timestamp': `${Math.floor(now.getTime() / 1000)}`,
        'webhook-signature': signer.sign(id, now, body),
      },
    });
    const [response] = (await once(sent.end(body), 'response')) as [IncomingMessage];
    const answer = await text(response);
    if (response.statusCode !== 202)
      throw new Error(`The HR event was refused: ${response.statusCode} ${answer}`);
  };
}

/** The setting that starts the services' clock at an instant. */
export const clockAt = (instant: string): { CLOCK_OFFSET_SECONDS: string } => ({
  CLOCK_OFFSET_SECONDS: `${Math.round((Date.parse(instant) - Date.now()) / 1000)}`,
});

import { randomUUID } from 'node:crypto';
import { addMonths, horizonOf, monthOfDate, todayAt } from '@turnario/clinic';
import { startService } from '@turnario/platform';
import { Webhook } from 'standardwebhooks';
import { wardCase } from '../../../../packages/engine/src/testing/ward.ts';
import { service } from '../index.ts';

export const OPERATOR = 'a-made-up-operator-token-for-tests';
export const MONTH = addMonths(monthOfDate(todayAt(Date.now())), 1);
export const day = (number: number) => `${MONTH}-${String(number).padStart(2, '0')}`;

export const caseNamed = (clinic: string, fields = {}) => ({
  ...wardCase(1, { clinic, horizon: horizonOf(MONTH) }),
  ...fields,
});

/** A replica of intake, and ways to call it. `instead` replaces parts of its context. */
export async function startIntake(natsUrl: string, settings = {}, instead = {}) {
  const running = await startService(
    { ...service, start: (context) => service.start({ ...context, ...instead }) },
    { NATS_URL: natsUrl, LOG_LEVEL: 'silent', PORT: '0', OPERATOR_TOKEN: OPERATOR, ...settings },
  );
  const { url } = running.handle;

  /** As the operator, unless `token` says otherwise; null for nobody. A body that is text is sent as it is. */
  async function call(method: string, path: string, body?: unknown, { token = OPERATOR, ...headers } = {}) {
    const response = await fetch(url + path, {
      method,
      body: typeof body === 'string' ? body : JSON.stringify(body),
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...headers,
      },
    });
    const text = await response.text();
    const isJson = text && response.headers.get('content-type')?.includes('json');
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  }

  async function must(...request: Parameters<typeof call>) {
    const { status, body } = await call(...request);
    if (status >= 300) throw new Error(`${request[0]} ${request[1]}: ${status} ${JSON.stringify(body)}`);
    return body;
  }

  /** Creates a clinic, and gives its path. */
  async function clinic(fields = {}, settings = {}) {
    const id = randomUUID();
    await must('POST', '/v1/clinics', {
      case: caseNamed(id, fields),
      settings: { language: 'en', ...settings },
    });
    return `/v1/clinics/${id}`;
  }

  const post = (path: string, secret: string, events: unknown, id?: string, at?: Date) =>
    call('POST', `${path}/hr/events`, events, { token: null, ...signed(secret, events, id, at) });

  return { ...running, url, call, must, clinic, post };
}

export const signed = (secret: string, body: unknown, id: string = randomUUID(), at = new Date()) => ({
  'webhook-id': id,
  'webhook-timestamp': `${Math.floor(at.getTime() / 1000)}`,
  'webhook-signature': new Webhook(secret).sign(id, at, JSON.stringify(body) ?? ''),
});

export const idOf = (path: string) => path.split('/').at(-1);
export const placesOf = ({ body }) => body.problems?.map(({ place }) => place);

/** Every message that a stream holds, as text. */
export async function storedIn({ context: { bus } }, stream: string) {
  const { streams } = bus.link.manager;
  const { state } = await streams.info(stream);
  const texts = [];
  for (let seq = Math.max(1, state.first_seq); seq <= state.last_seq; seq++) {
    const message = await streams.getMessage(stream, { seq }).catch(() => null);
    if (message) texts.push(`${message.subject} ${Buffer.from(message.data).toString()}`);
  }
  return texts;
}

export async function eventsOf({ context: { bus } }, path: string) {
  const events = [];
  for (let next; (next = await bus.next('clinicEvents', idOf(path), next?.position ?? 0));)
    events.push(next.message);
  return events;
}

import { randomUUID } from 'node:crypto';
import type { Msg } from '@nats-io/transport-node';
import { SpanKind } from '@opentelemetry/api';
import { isOutage, type RefusalCode, Refused } from '../errors.ts';
import { decode, encode, type MessageName } from '../messages/codec.ts';
import { type Call, type Messages, type Reply, SERVICES } from '../messages/generated.ts';
import type { Link, Stoppable } from './link.ts';
import type { Stores } from './stores.ts';
import { callSubject } from './topology.ts';
import { traced, traceHeaders } from './tracing.ts';

export type ServiceName = keyof typeof SERVICES;

/** A service's methods, as `proto/` declares them: what it implements, and what a caller gets. */
export type Methods<Name extends ServiceName> = {
  [Method in keyof (typeof SERVICES)[Name]]: (typeof SERVICES)[Name][Method] extends readonly [
    infer Request extends MessageName,
    infer Response extends MessageName,
  ]
    ? (request: Messages[Request]) => Promise<Messages[Response]>
    : never;
};

type AnyMethod = (request: Messages[MessageName]) => Promise<Messages[MessageName]>;

const TIMEOUT_MS = 10_000;
/** Room for the envelope and the headers. */
const ENVELOPE_BYTES = 4096;

const methodsOf = (service: ServiceName): [string, readonly [MessageName, MessageName]][] =>
  Object.entries<readonly [MessageName, MessageName]>(SERVICES[service]);

async function wrapped({ connection }: Link, stores: Stores, body: Uint8Array): Promise<Call> {
  if (body.length <= (connection.info?.max_payload ?? 2 ** 20) - ENVELOPE_BYTES) return { body };
  const name = randomUUID();
  await stores.putBytes('calls', name, body);
  return { stored: { name } };
}

async function unwrapped(stores: Stores, { body, stored }: Call): Promise<Uint8Array> {
  if (!stored) return body ?? new Uint8Array();
  const bytes = await stores.getBytes('calls', stored.name);
  if (!bytes) throw new Refused('unavailable', 'A large call has expired.');
  return bytes;
}

/** Calls to another service. A refusal is thrown as `Refused`; no answer is one with the code `unavailable`. */
export function clientOf<Name extends ServiceName>(link: Link, stores: Stores, service: Name): Methods<Name> {
  const entries = methodsOf(service).map(([method, [request, response]]): [string, AnyMethod] => [
    method,
    async (message) => {
      const call = encode('Call', await wrapped(link, stores, encode(request, message)));
      const answer = await link.connection
        .request(callSubject(service, method), call, { timeout: TIMEOUT_MS, headers: traceHeaders() })
        .catch(() => Promise.reject(new Refused('unavailable', `${service} does not answer.`)));
      const { refusal, ...reply } = decode('Reply', answer.data);
      if (refusal) throw new Refused(refusal.code as RefusalCode, refusal.message, refusal.findings);
      return decode(response, await unwrapped(stores, reply));
    },
  ]);
  return Object.fromEntries(entries) as Methods<Name>;
}

/** Answers calls, each in one of the service's replicas. */
export function serve<Name extends ServiceName>(
  link: Link,
  stores: Stores,
  service: Name,
  methods: Methods<Name>,
): Stoppable {
  const inHand = new Set<Promise<unknown>>();
  const subscriptions = methodsOf(service).map(([method, [request, response]]) => {
    const replyTo = async (raw: Msg): Promise<Reply> => {
      try {
        const message = decode(request, await unwrapped(stores, decode('Call', raw.data)));
        const answer = await (methods as Record<string, AnyMethod>)[method]!(message);
        return await wrapped(link, stores, encode(response, answer));
      } catch (error) {
        if (error instanceof Refused)
          return { refusal: { code: error.code, message: error.message, findings: error.findings } };
        link.log.error({ err: error, service, method }, 'A call failed');
        const code = isOutage(error) ? 'unavailable' : 'failed';
        return { refusal: { code, message: `${service} could not answer.`, findings: [] } };
      }
    };
    return link.connection.subscribe(callSubject(service, method), {
      queue: service,
      callback: (error, raw) => {
        if (error) return;
        const answering = traced(
          link.tracer,
          `${service}.${method}`,
          SpanKind.SERVER,
          raw.headers,
          async () => raw.respond(encode('Reply', await replyTo(raw))),
        )
          .catch((err: unknown) => link.log.warn({ err, service, method }, 'A reply could not be sent'))
          .finally(() => inHand.delete(answering));
        inHand.add(answering);
      },
    });
  });
  return {
    async stop() {
      for (const subscription of subscriptions) subscription.unsubscribe();
      await Promise.all(inHand);
    },
  };
}

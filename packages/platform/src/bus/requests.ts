import {
  ClosedConnectionError,
  createInbox,
  type Msg,
  type NatsConnection,
  NoRespondersError,
  RequestError,
  TimeoutError,
} from '@nats-io/transport-node';

const DEFAULT_TIMEOUT_MS = 1000;
const NO_RESPONDERS = 503;

interface Pending {
  subject: string;
  timer: NodeJS.Timeout;
  resolve: (reply: Msg) => void;
  reject: (error: unknown) => void;
}

/**
 * A connection's `request`, with the same errors, at less cost. The client's own takes a stack trace for every
 * reply, and writes to the socket for every request. This one writes once for each turn of the event loop, so that
 * the busier a service is, the less a request costs it and the broker.
 */
export function requesterOf(connection: NatsConnection): NatsConnection['request'] {
  const own = connection.request.bind(connection);
  const inbox = createInbox();
  const pending = new Map<string, Pending>();
  const unsent: (() => void)[] = [];
  let count = 0;

  const take = (reply: string): Pending | undefined => {
    const request = pending.get(reply);
    pending.delete(reply);
    clearTimeout(request?.timer);
    return request;
  };
  const sendAll = (): void => {
    for (const send of unsent.splice(0)) send();
  };
  connection.subscribe(`${inbox}.*`, {
    callback(error, reply) {
      const request = error ? undefined : take(reply.subject);
      if (!request) return;
      if (reply.data.length > 0 || reply.headers?.code !== NO_RESPONDERS) return request.resolve(reply);
      const cause = new NoRespondersError(request.subject);
      request.reject(new RequestError(cause.message, { cause }));
    },
  });
  void connection.closed().then(() => {
    for (const reply of pending.keys()) take(reply)!.reject(new ClosedConnectionError());
  });

  return (subject, payload, options) => {
    if (options?.noMux) return own(subject, payload, options);
    return new Promise((resolve, reject) => {
      const reply = `${inbox}.${count++}`;
      const expire = (): void => take(reply)?.reject(new TimeoutError());
      const timer = setTimeout(expire, options?.timeout || DEFAULT_TIMEOUT_MS);
      pending.set(reply, { subject, timer, resolve, reject });
      if (unsent.length === 0) setImmediate(sendAll);
      unsent.push(() => {
        try {
          if (pending.has(reply)) connection.publish(subject, payload, { reply, headers: options?.headers });
        } catch (error) {
          take(reply)?.reject(error);
        }
      });
    });
  };
}

import { headers, type MsgHdrs } from '@nats-io/transport-node';
import {
  context,
  propagation,
  ROOT_CONTEXT,
  type SpanKind,
  SpanStatusCode,
  type Tracer,
} from '@opentelemetry/api';

/** Headers that carry the current trace. */
export function traceHeaders(): MsgHdrs {
  const carrier = headers();
  propagation.inject(context.active(), carrier, { set: (to, key, value) => to.set(key, value) });
  return carrier;
}

/** Does some work in a span that continues the trace in a message's headers. */
export function traced<Result>(
  tracer: Tracer,
  name: string,
  kind: SpanKind,
  from: MsgHdrs | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  const parent = propagation.extract(ROOT_CONTEXT, from, {
    keys: (carrier) => carrier?.keys() ?? [],
    get: (carrier, key) => carrier?.get(key) || undefined,
  });
  return tracer.startActiveSpan(name, { kind }, parent, async (span) => {
    try {
      return await work();
    } catch (error) {
      // The name alone: a message might quote a user's text.
      span.setStatus({ code: SpanStatusCode.ERROR, message: error instanceof Error ? error.name : 'Error' });
      throw error;
    } finally {
      span.end();
    }
  });
}

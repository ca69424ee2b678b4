import { context, propagation, ROOT_CONTEXT, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import type { Context } from '@turnario/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Caller } from '../access/caller.ts';

export interface Observed {
  traceId: string;
  /** Runs some work within the request's span. */
  within<Result>(work: () => Result): Result;
  /** Set once it is known, for the log. */
  caller?: Caller;
  clinic?: string;
}

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

/** A span, a log line and a duration for each request. They hold the route's pattern: a URL may hold a token. */
export function observer({
  tracer,
  meter,
  log,
}: Context): (request: FastifyRequest, reply: FastifyReply, route?: string) => Observed {
  const durations = meter.createHistogram('http.server.request.duration', {
    unit: 's',
    advice: { explicitBucketBoundaries: SECONDS },
  });
  return ({ method, headers: { traceparent } }, { raw }, route) => {
    const started = performance.now();
    const parent = propagation.extract(ROOT_CONTEXT, { traceparent });
    const span = tracer.startSpan(route ? `${method} ${route}` : method, { kind: SpanKind.SERVER }, parent);
    const active = trace.setSpan(parent, span);
    const observed: Observed = {
      traceId: span.spanContext().traceId,
      within: (work) => context.with(active, work),
    };
    raw.once('close', () => {
      const ms = performance.now() - started;
      const status = raw.headersSent ? raw.statusCode : undefined;
      const attributes = {
        'http.request.method': method,
        ...(route && { 'http.route': route }),
        ...(status && { 'http.response.status_code': status }),
      };
      durations.record(ms / 1000, attributes);
      if (raw.statusCode >= 500) span.setStatus({ code: SpanStatusCode.ERROR });
      span.setAttributes(attributes).end();
      const { caller, clinic } = observed;
      const line = { method, route, status, ms: Math.round(ms), clinic, tokenId: caller?.tokenId };
      observed.within(() => log[route === '/healthz' ? 'debug' : 'info'](line, 'Request'));
    });
    return observed;
  };
}

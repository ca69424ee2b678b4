import { setMaxListeners } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { Gate } from '../access/gate.ts';
import type { Services } from '../services.ts';
import { compressJson } from './compression.ts';
import { Exchange } from './exchange.ts';
import { observer } from './observe.ts';
import { HttpProblem, notFound } from './problem.ts';
import type { Route } from './route.ts';

/** A `Content` reply may override any of them, as a page must its policy. */
const SECURITY_HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
};
const ONLY_HTTPS = { 'strict-transport-security': 'max-age=31536000' };

/** An id has at most 200 characters, of up to two code units each. */
const MAX_PARAM_LENGTH = 400;
const REQUEST_TIMEOUT_MS = 60_000;

/** Fastify's own refusals, whose messages may quote the URL, in the terms of ours. */
function translated(error: unknown, bodyLimit: number): unknown {
  const { code, statusCode = 500 } = (error ?? {}) as { code?: unknown; statusCode?: number };
  if (code === 'FST_ERR_CTP_BODY_TOO_LARGE')
    return new HttpProblem('too-large', (say) => say.tooLarge(bodyLimit));
  return statusCode < 500 ? new HttpProblem('malformed', (say) => say.malformed) : error;
}

export function serverOf(routes: Route[], services: Services): FastifyInstance {
  const { context } = services;
  const { settings } = context;
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const shared = { services, gate: new Gate(services), stopping: stop.signal };
  const observe = observer(context);
  const headers = { ...SECURITY_HEADERS, ...(settings.PUBLIC_URL?.startsWith('https:') && ONLY_HTTPS) };

  const exchanges = new WeakMap<FastifyRequest, Exchange>();
  const begin = (request: FastifyRequest, reply: FastifyReply, route?: Route): Exchange => {
    const exchange = new Exchange(
      shared,
      request,
      reply.headers(headers),
      observe(request, reply, route?.path),
    );
    exchanges.set(request, exchange);
    return exchange;
  };
  const refuse = (error: unknown, request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
    const exchange = exchanges.get(request) ?? begin(request, reply);
    return exchange.observed.within(() => exchange.refuse(error));
  };

  const server = Fastify({
    bodyLimit: settings.MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    trustProxy: settings.TRUSTED_PROXIES ?? false,
    routerOptions: { maxParamLength: MAX_PARAM_LENGTH },
    // A request already on a connection is served while the service drains.
    return503OnClosing: false,
    frameworkErrors: (error, request, reply) => void refuse(translated(error, 0), request, reply),
  });
  // Bodies stay bytes until the caller is known: a signature covers them as sent.
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', { parseAs: 'buffer' }, (_, bytes, done) => done(null, bytes));
  server.addHook('onSend', compressJson);
  server.setNotFoundHandler((request, reply) => refuse(notFound(), request, reply));
  server.setErrorHandler((error, request, reply) =>
    refuse(translated(error, request.routeOptions.bodyLimit), request, reply),
  );
  // Node does not count a connection that has never sent a request as idle, and browsers open such spares.
  const unused = new Set<Socket>();
  server.server.on('connection', (socket) => unused.add(socket.once('close', () => unused.delete(socket))));
  server.server.on('request', ({ socket }: IncomingMessage) => unused.delete(socket));
  server.addHook('preClose', (done) => {
    stop.abort();
    for (const socket of unused) socket.destroy();
    done();
  });
  // Or a connection that was busy when the service began to stop would be kept alive, and hold it up.
  server.addHook('onResponse', (_request, _reply, done) => {
    if (stop.signal.aborted) setImmediate(() => server.server.closeIdleConnections());
    done();
  });

  for (const route of routes) {
    server.route({
      method: route.method,
      url: route.path.replaceAll(/\{(\w+)\}/g, ':$1'),
      bodyLimit: route.large ? settings.MAX_CASE_BYTES : settings.MAX_BODY_BYTES,
      exposeHeadRoute: !route.produces?.includes('text/event-stream'),
      async onRequest(request, reply) {
        const exchange = begin(request, reply, route);
        await exchange.observed.within(() => exchange.open(route));
      },
      handler(request) {
        const exchange = exchanges.get(request)!;
        return exchange.observed.within(() => exchange.answer(route));
      },
    });
  }
  return server;
}

import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

const serviceOf = ({ resource }) =>
  resource.attributes.find(({ key }) => key === 'service.name').value.stringValue;

/** An OTLP collector on loopback, which keeps what it is sent. */
export async function startCollector() {
  const bodies: string[] = [];
  const spans: { service: string; name: string; traceId: string }[] = [];
  const metrics: { service: string; name: string }[] = [];
  const server = createServer(async (request, response) => {
    const body = await text(request);
    bodies.push(body);
    const { resourceSpans = [], resourceMetrics = [] } = JSON.parse(body);
    for (const group of resourceSpans)
      for (const scope of group.scopeSpans)
        spans.push(...scope.spans.map((span) => ({ ...span, service: serviceOf(group) })));
    for (const group of resourceMetrics)
      for (const scope of group.scopeMetrics)
        metrics.push(...scope.metrics.map(({ name }) => ({ name, service: serviceOf(group) })));
    response.writeHead(200, { 'content-type': 'application/json' }).end('{}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => void server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}`, bodies, spans, metrics, stop };
}

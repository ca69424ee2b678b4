import { context, type Meter, metrics, propagation, trace, type Tracer } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import { resourceFromAttributes } from '@opentelemetry/resources';
import { BasicTracerProvider, BatchSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { type Logger, pino } from 'pino';
import type { CommonSettings } from './settings.ts';

export interface Telemetry {
  log: Logger;
  tracer: Tracer;
  meter: Meter;
  /** Exports what is still buffered. */
  close: () => Promise<void>;
}

/** The default buckets are meant for milliseconds. */
const SECONDS = [0.01, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 120, 300, 900, 3600];

let isRegistered = false;

/** One service's logs, traces and metrics. Several services in one process each keep their own name. */
export async function startTelemetry(service: string, settings: CommonSettings): Promise<Telemetry> {
  if (!isRegistered) {
    isRegistered = true;
    context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
    propagation.setGlobalPropagator(new W3CTraceContextPropagator());
  }
  const log = pino({
    level: settings.LOG_LEVEL,
    base: { service },
    // An error's other fields can hold a request's body or a recipient's address.
    serializers: {
      err: (error: unknown) => (error instanceof Error ? { type: error.name, stack: error.stack } : {}),
    },
    mixin: () => {
      const span = trace.getActiveSpan()?.spanContext();
      return span ? { trace_id: span.traceId, span_id: span.spanId } : {};
    },
  });
  const resource = resourceFromAttributes({ 'service.name': service, 'service.namespace': 'turnario' });
  const endpoint = settings.OTEL_EXPORTER_OTLP_ENDPOINT?.replace(/\/$/, '');
  if (!endpoint) {
    // Spans are still made, for their ids in logs and headers.
    const tracer = new BasicTracerProvider({ resource }).getTracer('turnario');
    return { log, tracer, meter: metrics.getMeter('turnario'), close: () => Promise.resolve() };
  }

  const [{ OTLPTraceExporter }, { OTLPMetricExporter }, sdk] = await Promise.all([
    import('@opentelemetry/exporter-trace-otlp-http'),
    import('@opentelemetry/exporter-metrics-otlp-http'),
    import('@opentelemetry/sdk-metrics'),
  ]);
  const spans = new BatchSpanProcessor(new OTLPTraceExporter({ url: `${endpoint}/v1/traces` }), {
    scheduledDelayMillis: 1000,
  });
  const reader = new sdk.PeriodicExportingMetricReader({
    exporter: new OTLPMetricExporter({ url: `${endpoint}/v1/metrics` }),
  });
  const tracers = new BasicTracerProvider({ resource, spanProcessors: [spans] });
  const meters = new sdk.MeterProvider({
    resource,
    readers: [reader],
    views: [
      {
        instrumentName: 'turnario.*',
        instrumentType: sdk.InstrumentType.HISTOGRAM,
        aggregation: {
          type: sdk.AggregationType.EXPLICIT_BUCKET_HISTOGRAM,
          options: { boundaries: SECONDS },
        },
      },
    ],
  });
  return {
    log,
    tracer: tracers.getTracer('turnario'),
    meter: meters.getMeter('turnario'),
    close: async () => void (await Promise.allSettled([tracers.shutdown(), meters.shutdown()])),
  };
}

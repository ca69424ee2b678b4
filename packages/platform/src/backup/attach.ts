import { jetstream, jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { Bus } from '../bus/bus.ts';
import type { Context } from '../service.ts';
import type { CommonSettings } from '../settings.ts';
import { startTelemetry } from '../telemetry.ts';

/** A context for a command that works on a whole install. Unlike a service's, it creates and tunes nothing. */
export async function attach<Settings extends CommonSettings>(
  name: string,
  settings: Settings,
): Promise<Context<Settings>> {
  const quiet = { ...settings, LOG_LEVEL: 'silent' as const, OTEL_EXPORTER_OTLP_ENDPOINT: undefined };
  const { log, tracer, meter } = await startTelemetry(name, quiet);
  const connection = await connect({
    name,
    servers: settings.NATS_URL.split(','),
    user: settings.NATS_USER,
    pass: settings.NATS_PASSWORD,
    // So that a restore, asking whether another is under way, does not answer itself.
    noEcho: true,
  });
  const manager = await jetstreamManager(connection).catch(async (error: unknown) => {
    await connection.close();
    throw error;
  });
  const bus = new Bus({
    connection,
    manager,
    jetStream: jetstream(connection),
    replicas: settings.NATS_REPLICAS,
    ackWaitMs: settings.ACK_WAIT_SECONDS * 1000,
    log,
    tracer,
    meter,
  });
  return { log, tracer, meter, settings, bus, now: Date.now };
}

import type { JetStreamClient, JetStreamManager } from '@nats-io/jetstream';
import type { NatsConnection } from '@nats-io/transport-node';
import type { Meter, Tracer } from '@opentelemetry/api';
import type { Logger } from 'pino';
import type { TopologySettings } from './topology.ts';

/** What every part of the bus shares: the connection, and where to report. */
export interface Link extends TopologySettings {
  connection: NatsConnection;
  jetStream: JetStreamClient;
  manager: JetStreamManager;
  log: Logger;
  tracer: Tracer;
  meter: Meter;
}

export interface Stoppable {
  /** Takes no more work, and resolves when the work in hand is done or handed back. */
  stop(): Promise<void>;
}

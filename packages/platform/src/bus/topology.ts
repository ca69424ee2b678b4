import {
  AckPolicy,
  type JetStreamManager,
  JetStreamApiError,
  type StreamInfo,
  RetentionPolicy,
  StorageType,
} from '@nats-io/jetstream';
import { nanos } from '@nats-io/transport-node';
import type { MessageName } from '../messages/codec.ts';

/** Every subject, stream, durable consumer and store on the bus. */

const ROOT = 'turnario.v1';
const DAY_MS = 86_400_000;

/** Any text as one token of a subject or a key, so that an id can never act as a wildcard. */
export const tokenOf = (text: string): string => Buffer.from(text).toString('base64url');
export const textOfToken = (token: string): string => Buffer.from(token, 'base64url').toString();

/** Stored messages. A subject is the topic's, then the clinic's token. */
export const TOPICS = {
  clinicEvents: { subject: `${ROOT}.clinic`, stream: 'CLINIC_EVENTS', message: 'ClinicEvent' },
  repairJobs: { subject: `${ROOT}.job.repair`, stream: 'JOBS', message: 'Job' },
  planJobs: { subject: `${ROOT}.job.plan`, stream: 'JOBS', message: 'Job' },
  results: { subject: `${ROOT}.result`, stream: 'LEDGER_WORK', message: 'JobResult' },
  ledgerReminders: { subject: `${ROOT}.reminder`, stream: 'LEDGER_WORK', message: 'LedgerReminder' },
  ledgerNews: { subject: `${ROOT}.news`, stream: 'LEDGER_NEWS', message: 'LedgerNews' },
  notices: { subject: `${ROOT}.notice`, stream: 'NOTICES', message: 'Notice' },
} as const satisfies Record<string, { subject: string; stream: string; message: MessageName }>;
export type Topic = keyof typeof TOPICS;

/** Messages that only matter to whoever is listening now. */
export const SIGNALS = {
  progress: { subject: `${ROOT}.progress`, message: 'JobProgress' },
} as const satisfies Record<string, { subject: string; message: MessageName }>;
export type Signal = keyof typeof SIGNALS;

/** Durable consumers, by name. The replicas of a service share each. */
export const QUEUES = {
  'builder-events': { topic: 'clinicEvents', attempts: 5 },
  'builder-news': { topic: 'ledgerNews', attempts: 5 },
  'solver-repairs': { topic: 'repairJobs', attempts: 3 },
  'solver-plans': { topic: 'planJobs', attempts: 3 },
  'ledger-results': { topic: 'results', attempts: 5 },
  'ledger-reminders': { topic: 'ledgerReminders', attempts: 5 },
  'notifier-news': { topic: 'ledgerNews', attempts: 5 },
  'notifier-notices': { topic: 'notices', attempts: 5 },
} as const satisfies Record<string, { topic: Topic; attempts: number }>;
export type Queue = keyof typeof QUEUES;

export const DEAD_LETTERS = { stream: 'DEAD_LETTERS', subject: `${ROOT}.dead` };
/** A replayed dead letter goes to its own queue alone: sent to its topic, it would be a second event. */
export const REPLAYS = { stream: 'REPLAYS', subject: `${ROOT}.replay` };
export const replayConsumer = (queue: Queue): string => `${queue}-replays`;
/** This stream exists only from the start of a restore until it is whole. Whoever is restoring answers on the subject. */
export const RESTORE = { stream: 'RESTORE', subject: `${ROOT}.restoring` };
export const callSubject = (service: string, method: string): string => `${ROOT}.call.${service}.${method}`;

export const STREAMS: Record<string, RetentionPolicy> = {
  CLINIC_EVENTS: RetentionPolicy.Limits,
  JOBS: RetentionPolicy.Workqueue,
  LEDGER_WORK: RetentionPolicy.Workqueue,
  LEDGER_NEWS: RetentionPolicy.Interest,
  NOTICES: RetentionPolicy.Workqueue,
  DEAD_LETTERS: RetentionPolicy.Limits,
  REPLAYS: RetentionPolicy.Workqueue,
};

/** Key-value buckets, each read and written by the one service that its name starts with. `ttl` is in ms. */
export const BUCKETS = {
  'intake-tokens': {},
  'intake-receipts': {},
  'intake-private': {},
  'builder-jobs': { ttl: 14 * DAY_MS },
  'ledger-documents': {},
  'ledger-rosters': {},
  'notifier-deliveries': { ttl: 400 * DAY_MS },
} as const satisfies Record<string, { ttl?: number }>;
export type Bucket = keyof typeof BUCKETS;

/** Object stores. `payloads` holds what messages refer to, and `calls` what is too large for a call or its reply. */
export const OBJECT_STORES = {
  payloads: { ttl: 14 * DAY_MS },
  calls: { ttl: 300_000 },
  'intake-snapshots': {},
  'builder-snapshots': {},
} as const satisfies Record<string, { ttl?: number }>;
export type ObjectStoreName = keyof typeof OBJECT_STORES;

export interface TopologySettings {
  replicas: number;
  /** How long a message stays with a worker that has stopped sending heartbeats. */
  ackWaitMs: number;
}

const STREAM_EXISTS = 10058;
const STREAM_NOT_FOUND = 10059;

export const findStream = (manager: JetStreamManager, name: string): Promise<StreamInfo | undefined> =>
  manager.streams.info(name).catch((error: unknown) => {
    if (error instanceof JetStreamApiError && error.code === STREAM_NOT_FOUND) return undefined;
    throw error;
  });

/** Creates what is missing. Every service calls it, so no consumer waits for the service that reads it. */
export async function ensureTopology(manager: JetStreamManager, settings: TopologySettings): Promise<void> {
  if (await findStream(manager, RESTORE.stream))
    throw new Error('A restore is under way, or was cut short. Wait for it, or run turnario restore again.');
  await createTopology(manager, settings);
}

export async function createTopology(
  manager: JetStreamManager,
  { replicas, ackWaitMs }: TopologySettings,
): Promise<void> {
  const routes = [...Object.values(TOPICS), DEAD_LETTERS, REPLAYS];
  for (const [name, retention] of Object.entries(STREAMS)) {
    const subjects = routes.filter(({ stream }) => stream === name).map(({ subject }) => `${subject}.*`);
    try {
      await manager.streams.add({
        name,
        subjects,
        retention,
        storage: StorageType.File,
        num_replicas: replicas,
      });
    } catch (error) {
      if (!(error instanceof JetStreamApiError && error.code === STREAM_EXISTS)) throw error;
      await manager.streams.update(name, { subjects });
    }
  }

  const consumers = (Object.keys(QUEUES) as Queue[]).flatMap((queue) => {
    const { stream, subject } = TOPICS[QUEUES[queue].topic];
    return [
      { stream, name: queue, filter: `${subject}.*` },
      { stream: REPLAYS.stream, name: replayConsumer(queue), filter: `${REPLAYS.subject}.${queue}` },
    ];
  });
  await Promise.all(
    consumers.map(async ({ stream, name, filter }) => {
      // Messages waiting for a retry count as pending, so any limit would let one clinic's failures block the rest.
      const tunable = { ack_wait: nanos(ackWaitMs), max_ack_pending: -1 };
      const known = await manager.consumers.info(stream, name).catch(() => undefined);
      if (!known) {
        await manager.consumers.add(stream, {
          durable_name: name,
          filter_subject: filter,
          ack_policy: AckPolicy.Explicit,
          ...tunable,
        });
      } else if (known.config.ack_wait !== tunable.ack_wait)
        await manager.consumers.update(stream, name, tunable);
    }),
  );
}

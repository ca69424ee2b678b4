import { randomBytes } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Bus, type Running, startService } from '@turnario/platform';
import { type ServiceName, SERVICES } from '@turnario/serve';
import * as z from 'zod';
import { clockAt } from '../hr-system.ts';
import { Cluster } from './cluster.ts';
import { Database } from './database.ts';
import { type GuardName, unguarded } from './guards.ts';
import { MailServer } from './mail-server.ts';
import { type Launch, Replica } from './replica.ts';
import { until } from './waiting.ts';

/** No shift of the month starts during a run, so every change is one that somebody must be told of. */
export const NOW = '2027-04-28T10:00:00Z';
export const MONTH = '2027-05';
export const NEXT_MONTH = '2027-06';

const REPLICAS = [1, 2];
/** Shorter waits than the defaults, so that more recoveries fit in a run. */
const PACE = {
  ACK_WAIT_SECONDS: '3',
  NOTICE_RETRY_SECONDS: '0.25',
  SOLVER_THREADS: '1',
  // On a busy machine, a solver that is only slow is not to be taken for one that hangs.
  SOLVER_OVERRUN_SECONDS: '120',
};

export interface StageOptions {
  without?: GuardName;
  /** Hears every line that a service writes. */
  onLog?: (line: string) => void;
}

/** Two replicas of each service, a NATS cluster, a database and a mail server, all on loopback. */
export class Stage {
  readonly token = randomBytes(32).toString('hex');
  readonly mail = new MailServer();
  readonly cluster: Cluster;
  readonly database: Database;
  /** Aborts when the run ends, for whatever reason. */
  readonly signal: AbortSignal;
  /** The services that ended by themselves. */
  readonly crashes: string[] = [];
  private readonly folder = mkdtempSync(join(tmpdir(), 'turnario-faults-'));
  private readonly ending = new AbortController();
  private replicas: Replica[] = [];
  private peer?: Running;

  constructor(private readonly options: StageOptions) {
    this.signal = this.ending.signal;
    setMaxListeners(0, this.signal);
    this.cluster = new Cluster(this.folder, this.signal);
    this.database = new Database(join(this.folder, 'database'));
    process.once('exit', this.removeFolder);
  }

  /** The run's own connection. */
  get bus(): Bus {
    return this.peer!.context.bus;
  }

  replicasOf(service: ServiceName): Replica[] {
    return this.replicas.filter((replica) => replica.service === service);
  }

  async start(): Promise<void> {
    const { signal } = this;
    const { without, onLog } = this.options;
    await this.database.start();
    await this.mail.start();
    await this.cluster.start();
    const settings = {
      ...PACE,
      ...clockAt(NOW),
      NATS_URL: this.cluster.url,
      NATS_REPLICAS: '3',
      MONGODB_URL: this.database.url,
      SMTP_URL: this.mail.url,
      OPERATOR_TOKEN: this.token,
      PORT: '0',
    };
    const launch: Launch = {
      settings,
      signal,
      nodeArguments: without ? unguarded(without) : [],
      onLine: ({ name }, line) => onLog?.(`${name} ${line}`),
      onCrash: (replica, status) => {
        this.crashes.push(`${replica.name} ended by itself: ${status}.`);
        replica.isUp = false;
        replica.start().catch(() => undefined);
      },
    };
    this.replicas = (Object.keys(SERVICES) as ServiceName[]).flatMap((service) =>
      REPLICAS.map((number) => new Replica(service, `${service}-${number}`, launch)),
    );
    const starting = Promise.allSettled(this.replicas.map((replica) => replica.start()));
    const peer = { name: 'faults', settings: z.object({}), start: () => Promise.resolve({}) };
    this.peer = await until('the bus', signal, () =>
      startService(peer, { ...settings, LOG_LEVEL: 'silent' }),
    );
    for (const start of await starting) if (start.status === 'rejected') throw start.reason;
  }

  /** Ends every wait, and every fault that is under way. */
  abort(): void {
    this.ending.abort();
  }

  async stop(): Promise<void> {
    this.abort();
    await Promise.all(this.replicas.map((replica) => replica.kill()));
    await this.peer?.stop();
    await Promise.all([this.cluster.stop(), this.database.kill(), this.mail.kill()]);
    process.off('exit', this.removeFolder);
    this.removeFolder();
  }

  private readonly removeFolder = (): void =>
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
}

import type { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { BUCKETS, TOPICS } from '@turnario/platform';
import type { ServiceName } from '@turnario/serve';
import type { Random } from '../random.ts';
import { hasEnded, type TrialClinic } from './clinic.ts';
import type { LogLine, Replica } from './replica.ts';
import { NEXT_MONTH, type Stage } from './stage.ts';
import { until } from './waiting.ts';
import type { Wiretap } from './wiretap.ts';

/** The slowest to recover from come first, so that a short run ends sooner. */
export const FAULTS = [
  'nats-leader',
  'mid-solve',
  'database',
  'intake',
  'balance-ledger',
  'notifier',
  'model-builder',
  'smtp',
  'duplicates',
  'undecodable',
  'solver',
] as const;
export type Fault = (typeof FAULTS)[number];

const CUE_MS = 2000;
/** It is stopped long before. */
const PLAN_SECONDS = 120;
const STREAMS = [
  ...new Set(Object.values(TOPICS).map(({ stream }) => stream)),
  ...(['intake-receipts', 'builder-jobs', 'notifier-deliveries'] satisfies (keyof typeof BUCKETS)[]).map(
    (bucket) => `KV_${bucket}`,
  ),
  'OBJ_payloads',
];

type Cue = [EventEmitter, string];

/** Strikes at the moment of a cue, since chance seldom hits the instant between two writes; or soon, if none comes. */
function strike(cue: Cue, blow: () => Promise<unknown>): Promise<unknown> {
  const [emitter, name] = cue;
  return new Promise((struck) => {
    const now = (): void => {
      clearTimeout(timer);
      emitter.off(name, now);
      struck(blow());
    };
    const timer = setTimeout(now, CUE_MS);
    emitter.on(name, now);
  });
}

/** Causes faults. Each resolves, with what it hit, once that is back. */
export class Havoc {
  private readonly lines = new Map<string, Promise<unknown>>();
  /** The process that each solver last started for plans. */
  private readonly planners = new Map<Replica, number>();

  constructor(
    private readonly stage: Stage,
    private readonly wiretap: Wiretap,
    private readonly clinics: TrialClinic[],
  ) {
    for (const replica of stage.replicasOf('solver'))
      replica.on('A solver process started', ({ lane, childPid }: LogLine) => {
        if (lane === 'plans') this.planners.set(replica, childPid!);
      });
  }

  /** Faults overlap, but those on one target take turns: the cluster survives the loss of one node, not two. */
  cause(fault: Fault, random: Random): Promise<string> {
    const target = fault === 'mid-solve' ? 'solver' : fault;
    const turn = (this.lines.get(target) ?? Promise.resolve()).then(() => this.causeNow(fault, random));
    this.lines.set(target, turn);
    return turn;
  }

  private async causeNow(fault: Fault, random: Random): Promise<string> {
    const { database, mail } = this.stage;
    switch (fault) {
      case 'nats-leader':
        return this.killLeader(random);
      case 'mid-solve':
        return this.killMidSolve(random);
      case 'database':
        await strike([random.pick(this.stage.replicasOf('balance-ledger')), 'Committed'], () =>
          database.kill(),
        );
        await this.pause(random, 5000);
        await database.start();
        return 'the database';
      case 'smtp':
        await strike([mail, 'email'], () => mail.kill());
        await this.pause(random, 3000);
        await mail.start();
        return 'the mail server';
      case 'duplicates':
        await this.wiretap.duplicate(random, 2);
        for (const { acknowledged, caller } of this.clinics)
          if (acknowledged.length > 0) await caller.send(random.pick(acknowledged).sending);
        return 'every topic, and the API';
      case 'undecodable': {
        const { id } = random.pick(this.clinics);
        await this.wiretap.garble(id);
        return `every topic of ${id}`;
      }
      default:
        return this.killService(fault, random);
    }
  }

  private async killService(service: ServiceName, random: Random): Promise<string> {
    const { stage, wiretap } = this;
    const all = stage.replicasOf(service);
    const victims = random.chance(0.25) ? all : [random.pick(all)];
    const cues: Record<ServiceName, Cue[]> = {
      intake: [[wiretap, 'clinicEvents']],
      'model-builder': [
        [wiretap, 'repairJobs'],
        [wiretap, 'ledgerNews'],
      ],
      solver: [
        [wiretap, 'repairJobs'],
        [wiretap, 'results'],
      ],
      'balance-ledger': [
        [victims[0]!, 'Committed'],
        [wiretap, 'ledgerReminders'],
      ],
      notifier: [
        [stage.mail, 'email'],
        [wiretap, 'notices'],
      ],
    };
    await strike(random.pick(cues[service]), () => Promise.all(victims.map((victim) => victim.kill())));
    await this.pause(random, 1000);
    await Promise.all(victims.map((victim) => victim.start()));
    return victims.map(({ name }) => name).join(' and ');
  }

  private async killLeader(random: Random): Promise<string> {
    const { cluster, bus, signal } = this.stage;
    const stream = random.chance(0.3) ? undefined : random.pick(STREAMS);
    const leader = await until('a leader', signal, async () =>
      stream ? (await bus.link.manager.streams.info(stream)).cluster?.leader : cluster.leader(),
    );
    await strike([this.wiretap, random.pick(['clinicEvents', 'results', 'notices'])], () =>
      cluster.kill(leader),
    );
    // From a return before the election to one long after it.
    await this.pause(random, 10_000);
    await cluster.revive(leader);
    return `${leader}, the leader of ${stream ?? 'the cluster'}`;
  }

  /** Kills the solvers, or their children, while one searches for a plan; and stops the plan once it is taken up again. */
  private async killMidSolve(random: Random): Promise<string> {
    const [clinic, sparesParents] = [random.pick(this.clinics), random.chance(0.5)];
    const request = clinic.request('POST', '/plans', {
      month: NEXT_MONTH,
      seconds: PLAN_SECONDS,
      relax: true,
    });
    const id = await clinic.tell('planner', request, (id) => ({ fact: `plan.requested ${id}` }));
    clinic.plans.push(id);
    if (!(await this.searchFor(clinic, id))) return this.killMidSolve(random);

    const solvers = this.stage.replicasOf('solver');
    if (sparesParents) for (const [solver, pid] of this.planners) solver.killChild(pid);
    else await Promise.all(solvers.map((solver) => solver.kill().then(() => solver.start())));
    await this.searchFor(clinic, id);
    const stop = clinic.request('DELETE', `/plans/${id}?keepBest=true`);
    await clinic.tell('planner', stop, () => ({ fact: `plan.cancelled ${id}` }));
    return sparesParents ? "the solvers' children" : 'both solvers';
  }

  /** Resolves once a search for the plan has a roster; or, with false, once the plan has ended. */
  private async searchFor({ id: clinic, path, caller }: TrialClinic, id: string): Promise<boolean> {
    const { bus, signal } = this.stage;
    let reports = 0;
    const stop = bus.listen('progress', clinic, ({ job, objective }) => {
      if (job?.planId === id && objective !== undefined) reports++;
    });
    // One or two may still come from a search that was just killed.
    const isSearching = (): boolean => reports > 2;
    await until(
      `a search for the plan ${id} of ${clinic}`,
      signal,
      async () => isSearching() || hasEnded(await caller.ask('GET', `${path}/plans/${id}`)),
    ).finally(stop);
    return isSearching();
  }

  private pause(random: Random, mostMs: number): Promise<void> {
    return sleep(random.between(0, mostMs), undefined, { signal: this.stage.signal });
  }
}

import { type proto, type Queue, QUEUES, TOPICS } from '@turnario/platform';
import type { Assignment } from '@turnario/roster';
import { hasEnded, type TrialClinic } from './clinic.ts';
import type { Email } from './mail-server.ts';
import type { Stage } from './stage.ts';
import { until } from './waiting.ts';

/** All that the system holds, or has sent, of one clinic. */
export interface Evidence {
  /** Its events since the faults began, in order, each fact as `type subject`. */
  facts: { position: number; fact: string }[];
  /** What each intake says of it now. */
  views: { absences: { id: string; kind?: string }[]; preferences: { id: string }[]; staff: Named[] }[];
  commits: proto.Commit[];
  months: proto.MonthHeads[];
  /** The month's published versions, in order. */
  published: { version: proto.Version; assignments: Assignment[] }[];
  entries: proto.Entry[];
  balances: proto.MonthBalance[];
  /** What HR finds in the database. */
  entryCopies: proto.Entry[];
  versionCopies: { month: string; number: number }[];
  emails: Email[];
}

interface Named {
  id: string;
  name?: string;
}

interface AuditPage {
  items: { position: number; facts?: { type: string; id?: string; employee?: string }[] }[];
  next?: string;
}

/** Resolves once no queue holds anything, every plan has ended and no month waits for a repair. */
export async function settle({ bus, signal }: Stage, clinics: TrialClinic[]): Promise<void> {
  /** Changes whenever a message is delivered, so two equal readings show that none slipped between the queues. */
  const deliveries = async (): Promise<string> => {
    const queues = (Object.keys(QUEUES) as Queue[]).map(async (queue) => {
      const info = await bus.link.manager.consumers.info(TOPICS[QUEUES[queue].topic].stream, queue);
      const left = info.num_pending + info.num_ack_pending;
      if (left > 0) throw new Error(`${queue} holds ${left} messages.`);
      return info.delivered.consumer_seq;
    });
    return (await Promise.all(queues)).join();
  };
  await until('the work to end', signal, async () => {
    for (const clinic of clinics) await clinic.stopStrayPlans();
    const before = await deliveries();
    for (const clinic of clinics) {
      const { id, path, plans, caller } = clinic;
      await clinic.repaired(signal);
      for (const plan of plans)
        if (!hasEnded(await caller.ask('GET', `${path}/plans/${plan}`)))
          throw new Error(`${id} waits for the plan ${plan}.`);
    }
    return before === (await deliveries());
  });
}

async function factsOf({ caller, path, openedAt }: TrialClinic): Promise<Evidence['facts']> {
  const items: AuditPage['items'] = [];
  for (let query: string | undefined = ''; query !== undefined;) {
    const page: AuditPage = await caller.ask('GET', `${path}/audit?limit=100${query}`);
    items.push(...page.items);
    query = page.next && `&before=${page.next}`;
  }
  return items
    .reverse()
    .filter(({ position }) => position > openedAt)
    .flatMap(({ position, facts = [] }) =>
      facts.map(({ type, id, employee }) => ({ position, fact: `${type} ${id ?? employee}` })),
    );
}

export async function commitsOf({ bus, signal }: Stage, clinic: string): Promise<proto.Commit[]> {
  const commits: proto.Commit[] = [];
  for (;;) {
    const query = { clinic, before: commits.at(-1)?.position ?? 0, limit: 100 };
    const page = await until('the commits', signal, () => bus.client('Ledger').ListCommits(query));
    if (page.commits.length === 0) return commits.reverse();
    commits.push(...page.commits);
  }
}

export async function evidenceOf(stage: Stage, trial: TrialClinic): Promise<Evidence> {
  const { id: clinic, path, caller } = trial;
  const ledger = stage.bus.client('Ledger');
  const read = <Answer>(ask: () => Promise<Answer>): Promise<Answer> =>
    until('the ledger', stage.signal, ask);
  const copies = async <Copy>(collection: 'entries' | 'versions'): Promise<Copy[]> =>
    read(() => stage.database.copies<Copy & object>(collection, clinic));

  const commits = await commitsOf(stage, clinic);
  const published: Evidence['published'] = [];
  for (const version of commits.flatMap(({ versions }) => versions)) {
    if (version.state !== 'PUBLISHED') continue;
    const { assignments } = await read(() => ledger.GetRoster(version));
    published.push({ version, assignments });
  }
  // The caller goes to each intake in turn, so two rounds of three questions put each to both.
  const views: Evidence['views'] = [];
  while (views.length < 2) {
    const view = {};
    for (const part of ['absences', 'preferences', 'staff'])
      Object.assign(view, await caller.ask('GET', `${path}/${part}`));
    views.push(view as Evidence['views'][number]);
  }
  const accounts = { clinic, keepCounters: false };
  return {
    facts: await factsOf(trial),
    views,
    commits,
    months: (await read(() => ledger.ListMonths({ clinic }))).months,
    published,
    entries: (await read(() => ledger.ListEntries(accounts))).entries,
    balances: (await read(() => ledger.ListBalances(accounts))).balances,
    entryCopies: await copies('entries'),
    versionCopies: await copies('versions'),
    emails: stage.mail.received.filter(({ to }) => to.endsWith(`@${clinic}.example`)),
  };
}

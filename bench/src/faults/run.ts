import { setTimeout as sleep } from 'node:timers/promises';
import { sumOf } from '@turnario/roster';
import { Random } from '../random.ts';
import { Caller } from './caller.ts';
import { TrialClinic } from './clinic.ts';
import { commitsOf, type Evidence, evidenceOf, settle } from './evidence.ts';
import { type Fault, FAULTS, Havoc } from './havoc.ts';
import { INVARIANTS } from './invariants.ts';
import { Sender } from './sender.ts';
import { Stage, type StageOptions } from './stage.ts';
import { until } from './waiting.ts';
import { UNDECODABLE, Wiretap } from './wiretap.ts';

export interface Trial extends StageOptions {
  seed: number;
  clinics: number;
  /** Every kind comes once before any comes again. */
  faults: number;
  /** The least: they stream until the last fault is over. */
  events: number;
  /** After this long the run fails, and stops all that it started. */
  limitSeconds: number;
  /** Hears how it goes. */
  say?: (line: string) => void;
}

export interface Verdict {
  faults: Record<Fault, number>;
  counts: Record<string, number> & { events: number; 'published versions': number };
  /** For each thing that must hold, the ways in which it did not. */
  breaches: Record<string, string[]>;
}

const FAULTS_AT_ONCE = 3;
/** The most time before a fault, and between a clinic's bursts of requests. */
const CALM_MS = 2000;
const BURST = 4;
/** The bursts after which a clinic waits for its repair. The others overtake theirs. */
const PATIENT_SHARE = 0.75;
/** Requests of each clinic, and older messages of each topic, that are repeated once all is calm. */
const REPEATS = { requests: 20, messages: 5 };

const seedFrom = (random: Random): Random => new Random(random.between(0, 2 ** 31 - 1));

function scheduleOf(count: number, random: Random): Fault[] {
  const schedule: Fault[] = [...FAULTS];
  while (schedule.length < count)
    for (const left = [...FAULTS]; left.length > 0;)
      schedule.push(...left.splice(random.between(0, left.length - 1), 1));
  return schedule.slice(0, count);
}

const eventsOf = (clinics: TrialClinic[]): number =>
  sumOf(clinics, ({ acknowledged }) => acknowledged.filter(({ fact }) => fact).length);

/** Streams events from two senders in each clinic, and causes the faults meanwhile. */
async function storm(
  stage: Stage,
  havoc: Havoc,
  clinics: TrialClinic[],
  schedule: Fault[],
  { seed, events, say }: Trial,
): Promise<void> {
  const { signal } = stage;
  const random = new Random(seed);
  const waiting = schedule.map((fault) => ({ fault, random: seedFrom(random) }));
  let over = 0;
  const causing = Array.from({ length: FAULTS_AT_ONCE }, async () => {
    for (let next; (next = waiting.shift());) {
      await sleep(next.random.between(0, CALM_MS), undefined, { signal });
      const hit = await havoc.cause(next.fault, next.random);
      over++;
      say?.(`fault ${over} of ${schedule.length}, at ${eventsOf(clinics)} events: ${next.fault}, ${hit}`);
    }
  });
  const isDone = (): boolean => over === schedule.length && eventsOf(clinics) >= events;
  const sending = clinics.map(async (clinic) => {
    const pace = seedFrom(random);
    const senders = [0, 1].map((half) => {
      const people = clinic.source.staff.filter((_, nth) => nth % 2 === half);
      return new Sender(`sender${half}`, clinic, people, seedFrom(random));
    });
    await Promise.all(senders.map((sender) => sender.open()));
    await clinic.repaired(signal);
    while (!isDone()) {
      // Senders hurry when the events lag behind the faults, so that both end together.
      const isBehind = eventsOf(clinics) / events < over / schedule.length;
      const burst = pace.between(1, BURST) * (isBehind ? 2 : 1);
      await sleep(pace.between(0, isBehind ? 0 : CALM_MS), undefined, { signal });
      await Promise.all(senders.map((sender) => sender.send(burst)));
      // A wake-up that was lost shows only if no further event comes to make up for it.
      if (pace.chance(PATIENT_SHARE)) await clinic.repaired(signal);
    }
  });
  await Promise.all([...causing, ...sending]).catch(async (error: unknown) => {
    // A fault under way could otherwise bring its server back after the rest was stopped.
    stage.abort();
    await Promise.allSettled(causing);
    throw error;
  });
}

/** With nothing down, repeats requests and messages. Here no second email is excused. */
async function repeat(
  stage: Stage,
  wiretap: Wiretap,
  clinics: TrialClinic[],
  seed: number,
): Promise<string[]> {
  const counts = async (): Promise<Record<string, number>> => ({
    emails: stage.mail.received.length,
    commits: (await Promise.all(clinics.map(({ id }) => commitsOf(stage, id)))).flat().length,
  });
  const before = await counts();
  const breaches: string[] = [];
  await wiretap.duplicate(new Random(seed), REPEATS.messages);
  for (const { acknowledged, caller } of clinics)
    for (const { sending, reply } of acknowledged.slice(0, REPEATS.requests)) {
      const again = await caller.send(sending);
      if (again.status !== reply.status || again.text !== reply.text)
        breaches.push(
          `${sending.method} ${sending.path} was answered ${reply.text}, and then ${again.text}.`,
        );
    }
  await settle(stage, clinics);
  for (const [what, count] of Object.entries(await counts()))
    if (count !== before[what]) breaches.push(`There are ${count - before[what]!} more ${what}.`);
  return breaches;
}

async function perform(stage: Stage, trial: Trial): Promise<Verdict> {
  const { signal, mail } = stage;
  await stage.start();
  const [caller, wiretap] = [new Caller(stage), new Wiretap(stage)];
  const clinics = Array.from(
    { length: trial.clinics },
    (_, nth) => new TrialClinic(`clinic${nth + 1}`, caller),
  );
  const havoc = new Havoc(stage, wiretap, clinics);
  trial.say?.('all is up');
  await Promise.all(clinics.map((clinic) => clinic.open(signal)));
  trial.say?.('the rosters are published');
  const schedule = scheduleOf(trial.faults, new Random(trial.seed));
  await storm(stage, havoc, clinics, schedule, trial);
  await settle(stage, clinics);
  trial.say?.('the work has ended');
  const repeated = await repeat(stage, wiretap, clinics, trial.seed);

  const found: Evidence[] = [];
  for (const clinic of clinics) found.push(await evidenceOf(stage, clinic));
  const letters = await until('the dead letters', signal, () => stage.bus.deadLetters(0, Infinity));
  const givenUp = letters.filter(({ data }) => !UNDECODABLE.equals(data));
  const breaches = Object.entries(INVARIANTS).map(([name, check]): [string, string[]] => [
    name,
    clinics.flatMap((clinic, nth) =>
      [...check(clinic, found[nth]!)].map((breach) => `${clinic.id}: ${breach}`),
    ),
  ]);
  const published = found.flatMap((evidence) => evidence.published);
  return {
    faults: Object.fromEntries(
      FAULTS.map((fault) => [fault, schedule.filter((each) => each === fault).length]),
    ) as Verdict['faults'],
    counts: {
      events: eventsOf(clinics),
      adjustments: sumOf(clinics, ({ acknowledged }) => acknowledged.length) - eventsOf(clinics),
      'tries with no answer or a 503': caller.tries.unanswered,
      'tries with another server error': caller.tries.failed,
      'duplicate messages injected': wiretap.injected.duplicates,
      'undecodable messages injected': wiretap.injected.undecodable,
      'dead letters': letters.length,
      'ledger commits': sumOf(found, ({ commits }) => commits.length),
      'published versions': published.length,
      'of which flag a gap or a rule': published.filter(({ version }) => version.violations.length > 0)
        .length,
      emails: mail.received.length,
      'of which are second copies':
        mail.received.length - new Set(mail.received.map((one) => one.messageId)).size,
    },
    breaches: {
      ...Object.fromEntries(breaches),
      'repeating requests and messages changes nothing': repeated,
      'no service crashes, and only undecodable messages are given up': [
        ...stage.crashes,
        ...givenUp.map(({ consumer, reason }) => `${consumer} gave up a message: ${reason}`),
      ],
    },
  };
}

/** One run. The seed fixes the faults and what each sender sends; how they interleave is up to the machine. */
export async function runTrial(trial: Trial): Promise<Verdict> {
  const stage = new Stage(trial);
  const limit = setTimeout(() => stage.abort(), trial.limitSeconds * 1000);
  try {
    return await perform(stage, trial);
  } finally {
    clearTimeout(limit);
    await stage.stop();
  }
}

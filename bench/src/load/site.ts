import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Bus, type Environment, type Queue, QUEUES, startService } from '@turnario/platform';
import * as z from 'zod';
import { startInbox } from '../inbox.ts';
import { type Niceness, type Processes, startProcesses } from '../processes.ts';

const POLL_MS = 200;
const PATIENCE_SECONDS = 600;

/** The five services, with a mail server and a way to look at their queues. */
export interface Site extends Processes {
  bus: Bus;
  /** Emits the domain of each email's recipient. */
  mail: EventEmitter;
}

/** On a busy machine a solve is then slow, and not killed. */
const SOLVER = { SOLVER_THREADS: '1', SOLVER_OVERRUN_SECONDS: '300' };

export async function withSite(
  settings: Environment,
  niceness: Niceness,
  work: (site: Site) => Promise<void>,
): Promise<void> {
  const mail = new EventEmitter();
  const inbox = await startInbox((recipient) => mail.emit(recipient.split('@')[1]!));
  const undo: (() => unknown)[] = [inbox.stop];
  try {
    const system = await startProcesses({ SMTP_URL: inbox.url, ...SOLVER, ...settings }, { niceness });
    undo.unshift(system.stop);
    const observer = await startService(
      { name: 'bench', settings: z.object({}), start: () => Promise.resolve({}) },
      { NATS_URL: system.nats.url, LOG_LEVEL: 'silent' },
    );
    undo.unshift(() => observer.stop());
    await work({ ...system, bus: observer.context.bus, mail });
  } finally {
    for (const step of undo) await step();
  }
}

export async function waitFor(
  what: string,
  isThere: () => Promise<boolean>,
  everyMs = POLL_MS,
): Promise<void> {
  for (const began = performance.now(); !(await isThere()); await sleep(everyMs))
    if (secondsSince(began) > PATIENCE_SECONDS) throw new Error(`${what} took over ${PATIENCE_SECONDS} s.`);
}

/** Queues are read one by one while work moves between them, so they must be found empty twice running. */
export function drained({ bus }: Site): Promise<void> {
  let times = 0;
  return waitFor('The backlog', async () => {
    const backlogs = await Promise.all((Object.keys(QUEUES) as Queue[]).map((queue) => bus.backlog(queue)));
    times = backlogs.some(Boolean) ? 0 : times + 1;
    return times === 2;
  });
}

export const secondsSince = (began: number): number => (performance.now() - began) / 1000;

/** Maps a list, a few items at a time. */
export async function fewAtOnce<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const AT_ONCE = 10;
  const results: Result[] = [];
  const waiting = items.entries();
  const worker = async (): Promise<void> => {
    for (const [nth, item] of waiting) results[nth] = await work(item);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, worker));
  return results;
}

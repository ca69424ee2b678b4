import { percentile } from '@turnario/roster';
import type { Random } from '../random.ts';
import { figure, printRows } from '../table.ts';
import { type LoadedClinic, MONTH } from './clinics.ts';
import { drained, fewAtOnce, secondsSince, type Site } from './site.ts';
import { offer, type Offered, Traffic } from './traffic.ts';
import { usages } from './usage.ts';

export interface Pace {
  rate: number;
  seconds: number;
}

/** At half the rate and untimed, while code is compiled and connections open. Its backlog is not drained first. */
export const WARM_UP_SECONDS = 10;

/** Every clinic's HR system sends at once. Then the backlog is left to drain, and the rosters are looked at. */
export async function burst(
  site: Site,
  clinics: LoadedClinic[],
  { rate, seconds }: Pace,
  random: Random,
): Promise<void> {
  const senders = clinics.map((clinic) => new Traffic(clinic, random));
  const count = (name: keyof Site['services'], text: string): number =>
    site.services[name].log.filter((line) => line.includes(text)).length;
  const [committed, dropped] = [count('balance-ledger', 'Committed'), count('balance-ledger', 'was dropped')];
  let emails = 0;
  for (const { domain } of clinics) site.mail.on(domain, () => emails++);

  const send = (perSecond: number, events: number): Promise<Offered> =>
    offer(
      perSecond,
      (sent) => sent < events,
      () => random.pick(senders).send(),
    );
  const [early, total] = [Math.round((rate / 2) * WARM_UP_SECONDS), Math.round(rate * seconds)];
  const idle = usages(site);
  const warmUp = await send(rate / 2, early);
  const [before, began] = [usages(site), performance.now()];
  const { latenciesMs, refusals } = await send(rate, total);
  refusals.push(...warmUp.refusals);
  const [during, sendingSeconds, ended] = [usages(site), secondsSince(began), performance.now()];
  await drained(site);
  const [after, drainSeconds] = [usages(site), secondsSince(ended)];

  const rosters = await fewAtOnce(clinics, ({ api }) =>
    api.get<{ repairPending: boolean }>(`/rosters/${MONTH}`),
  );
  const pending = rosters.filter(({ repairPending }) => repairPending).length;
  const dead = (await site.bus.deadLetters()).length;
  printRows(`${total} events for ${clinics.length} clinics`, [
    {
      'accepted a second': figure(latenciesMs.length / sendingSeconds, 0),
      refused: `${refusals.length}`,
      'median ms': figure(percentile(latenciesMs, 0.5), 0),
      'p99 ms': figure(percentile(latenciesMs, 0.99), 0),
      'worst ms': figure(percentile(latenciesMs, 1), 0),
      'drained in s': figure(drainSeconds, 0),
      solves: `${count('solver', 'A job was solved')}`,
      commits: `${count('balance-ledger', 'Committed') - committed}`,
      'stale jobs': `${count('balance-ledger', 'was dropped') - dropped}`,
      emails: `${emails}`,
    },
  ]);
  printRows(
    `Processes at ${clinics.length} clinics`,
    [...after].map(([name, { cpuMs, megabytes, peakMegabytes }]) => ({
      process: name,
      'cores while sending': figure(
        (during.get(name)!.cpuMs - before.get(name)!.cpuMs) / 1000 / sendingSeconds,
        2,
      ),
      'CPU ms an event, drain included': figure((cpuMs - idle.get(name)!.cpuMs) / (early + total), 2),
      'MB before': figure(idle.get(name)!.megabytes, 0),
      'MB after': figure(megabytes, 0),
      'peak MB': figure(peakMegabytes, 0),
    })),
  );
  if (refusals.length + pending + dead > 0)
    throw new Error(
      `${refusals.length} refused, ${pending} not repaired, ${dead} dead letters. ${refusals[0] ?? ''}`,
    );
}

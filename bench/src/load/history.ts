import { addMonths, periodOf } from '@turnario/clinic';
import { dateOf } from '@turnario/roster';
import { type ServiceName, SERVICES } from '@turnario/serve';
import { clockAt } from '../hr-system.ts';
import type { Random } from '../random.ts';
import { figure, printRows } from '../table.ts';
import { clinicsOfSixty, MONTH } from './clinics.ts';
import { drained, secondsSince, type Site } from './site.ts';
import { usages } from './usage.ts';

const ABSENCES_A_MONTH = 20;
const PLAN_SECONDS = 1;
const MOST_PLAN_SECONDS = 20;

/** Takes one clinic through the years, and at times restarts every service and reads the latest month. */
export async function history(site: Site, years: number, random: Random): Promise<void> {
  const source = clinicsOfSixty().next().value;
  await site.api.post('/clinics', { case: source });
  const clinic = site.api.clinic(source.clinic);

  const restartOn = async (month: string): Promise<Map<string, number>> => {
    await drained(site);
    const seconds = new Map<string, number>();
    for (const name of Object.keys(SERVICES) as ServiceName[]) {
      await site.services[name].stop();
      const began = performance.now();
      await site.restart(name, clockAt(`${addMonths(month, -1)}-28T12:00:00Z`));
      seconds.set(name, secondsSince(began));
    }
    return seconds;
  };
  const rows: Record<string, string>[] = [];
  for (let months = 1; months <= years * 12; months++) {
    const month = addMonths(MONTH, months - 1);
    const { from, to } = periodOf(month);
    for (let nth = 0; nth < ABSENCES_A_MONTH; nth++)
      await clinic.post('/absences', {
        employee: random.pick(source.staff).id,
        from: dateOf(random.between(from + 7, to)),
      });
    await clinic.planAndPublish({ month, seconds: PLAN_SECONDS, relax: true }, MOST_PLAN_SECONDS);
    if (months > 1 && months % 12 !== 0) continue;

    const seconds = await restartOn(month);
    const began = performance.now();
    await clinic.get(`/rosters/${month}`);
    const firstRead = secondsSince(began);
    const used = usages(site);
    const cells = [...seconds].map(([name, took]): [string, string] => [
      name,
      `${figure(took, 2)} s, ${figure(used.get(name)!.megabytes, 0)} MB`,
    ]);
    rows.push({
      months: `${months}`,
      ...Object.fromEntries(cells),
      'first read s': figure(firstRead, 2),
      'nats-server MB': figure(used.get('nats-server')!.megabytes, 0),
    });
  }
  printRows("Start-up time, and memory after the first read, by the length of a clinic's history", rows);
}

import { once } from 'node:events';
import { addMonths } from '@turnario/clinic';
import { type Assignment, percentile } from '@turnario/roster';
import type { Random } from '../random.ts';
import { figure, printRows } from '../table.ts';
import { EVE, type LoadedClinic, MONTH } from './clinics.ts';
import { secondsSince, type Site, waitFor } from './site.ts';
import { offer, Traffic } from './traffic.ts';

const PLANS = 10;
const PLAN_SECONDS = 5;
const PATIENCE_MS = 120_000;

/** From a sick call to the first email that it causes. */
async function sickCall({ mail }: Site, { api, hr, domain }: LoadedClinic, random: Random): Promise<number> {
  const { assignments } = await api.get<{ assignments: Assignment[] }>(`/rosters/${MONTH}`);
  const { employee, date } = random.pick(assignments);
  const [told, began] = [once(mail, domain, { signal: AbortSignal.timeout(PATIENCE_MS) }), performance.now()];
  const data = { id: `${employee}-${date}`, employee, from: date };
  await Promise.all([hr({ type: 'absence.reported', timestamp: EVE, data }), told]);
  return secondsSince(began);
}

/** How long a one-second plan takes to become a draft. */
async function plan({ api }: LoadedClinic): Promise<number> {
  const began = performance.now();
  const { id } = await api.post<{ id: string }>('/plans', { month: addMonths(MONTH, 12), seconds: 1 });
  await waitFor(
    'A plan',
    async () => !/queued|running/.test((await api.get<{ state: string }>(`/plans/${id}`)).state),
  );
  return secondsSince(began);
}

/** Quiet clinics each report one sick call: half of them in peace, and half while another floods the services. */
export async function flood(
  site: Site,
  [noisy, ...quiet]: LoadedClinic[],
  rate: number,
  random: Random,
): Promise<void> {
  const measure = async (state: string, clinics: LoadedClinic[]): Promise<Record<string, string>> => {
    const planSeconds = await plan(clinics[0]!);
    const seconds: number[] = [];
    for (const clinic of clinics) seconds.push(await sickCall(site, clinic, random));
    return {
      'another clinic': state,
      'sick calls': `${seconds.length}`,
      'to first email, median s': figure(percentile(seconds, 0.5), 2),
      'worst s': figure(percentile(seconds, 1), 2),
      'a 1 s plan, s': figure(planSeconds, 1),
    };
  };
  const half = Math.floor(quiet.length / 2);
  const peace = await measure('is idle', quiet.slice(0, half));

  // Every other month, as a plan waits for that of the month before.
  for (let nth = 1; nth <= PLANS; nth++)
    await noisy!.api.post('/plans', { month: addMonths(MONTH, 2 * nth), seconds: PLAN_SECONDS });
  let isFlooding = true;
  const traffic = new Traffic(noisy!, random);
  const flooding = offer(
    rate,
    () => isFlooding,
    () => traffic.send(),
  );
  const state = `sends ${rate} events a second and ${PLANS} plans of ${PLAN_SECONDS} s`;
  const flooded = await measure(state, quiet.slice(half)).finally(() => (isFlooding = false));
  const { latenciesMs, refusals } = await flooding;
  printRows('A quiet clinic', [peace, flooded]);
  console.log(`The flood had ${latenciesMs.length} events accepted, and ${refusals.length} refused.`);
}

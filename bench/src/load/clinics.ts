import { EventEmitter, once } from 'node:events';
import { solveInstance } from '@turnario/engine';
import { type Assignment, type Case, type Instance, resolveCase } from '@turnario/roster';
import type { ApiClient } from '@turnario/serve';
import { generateCase } from '../generate.ts';
import { connectHr, type HrSystem } from '../hr-system.ts';
import { drained, fewAtOnce, type Site } from './site.ts';

export const STAFF = 60;
export const MONTH = '2027-05';
/** Before the month begins, so that all of it can be repaired. */
export const EVE = '2027-04-29T12:00:00Z';
const KINDS = 4;
const PLAN_SECONDS = 3;
const MOST_PLAN_SECONDS = 30;
const PATIENCE_MS = 120_000;

export interface Planned {
  source: Case;
  roster: Assignment[];
}

export interface LoadedClinic extends Planned {
  instance: Instance;
  api: ApiClient;
  hr: HrSystem;
  /** Of its staff's addresses. */
  domain: string;
}

/** Made-up clinics of exactly 60 people, each of them different. */
export function* clinicsOfSixty(month = MONTH): Generator<Case, never> {
  for (let seed = 1; ; seed++) {
    const source = generateCase({ wards: 3, style: 'nursing-home', month, seed });
    if (source.staff.length === STAFF) yield source;
  }
}

export async function planKinds(): Promise<Planned[]> {
  const [sources, kinds] = [clinicsOfSixty(), [] as Planned[]];
  while (kinds.length < KINDS) {
    const source = sources.next().value;
    let roster: Assignment[] = [];
    // A busy machine may find nothing in its time.
    for (let time = PLAN_SECONDS; roster.length === 0; time *= 2) {
      if (time > MOST_PLAN_SECONDS) throw new Error('No roster was found for a generated clinic.');
      roster = (await solveInstance(resolveCase(source), { seed: 1, time })).assignments;
    }
    kinds.push({ source, roster });
  }
  return kinds;
}

/** With ids of its own, since the ledger stores equal rosters once. */
function copyOf(kind: Planned, clinic: string): Planned {
  const copy = JSON.parse(JSON.stringify(kind).replaceAll(/"(S\d{4})"/g, `"${clinic}-$1"`)) as Planned;
  const staff = copy.source.staff.map((entry) => ({ ...entry, email: `${entry.id}@${clinic}.example.org` }));
  return { ...copy, source: { ...copy.source, clinic, staff } };
}

/**
 * Creates clinics, and plans and publishes their month through the API. To save solving the same case again and
 * again, the benchmark takes the solver's place meanwhile, and answers each plan with the roster of its kind.
 * It takes the notifier's too, so that nobody is emailed this first roster.
 */
export async function openClinics(
  site: Site,
  kinds: Planned[],
  from: number,
  to: number,
): Promise<LoadedClinic[]> {
  const { bus, api, services } = site;
  const copies = new Map<string, Planned>();
  for (let nth = from; nth < to; nth++) copies.set(`c${nth}`, copyOf(kinds[nth % kinds.length]!, `c${nth}`));
  await Promise.all([services.solver.stop(), services.notifier.stop()]);
  const commits = new EventEmitter();
  bus.consume('notifier-news', 4, ({ clinic, position }) =>
    Promise.resolve(void (position > 0 && commits.emit(clinic))),
  );
  bus.consume('solver-plans', 4, async (job) => {
    const outcome = await bus.stores.put('Outcome', {
      status: 'FEASIBLE',
      assignments: copies.get(job.clinic)!.roster,
    });
    await bus.publish('results', job.clinic, { job, outcome });
  });
  const clinics = await fewAtOnce([...copies], async ([id, copy]) => {
    await api.post('/clinics', { case: copy.source });
    const clinic = api.clinic(id);
    const drafted = once(commits, id, { signal: AbortSignal.timeout(PATIENCE_MS) });
    await Promise.all([clinic.post('/plans', { month: MONTH, seconds: 1 }), drafted]);
    await clinic.post(`/rosters/${MONTH}/publish`, { version: 1 });
    const hr = await connectHr(clinic);
    return { ...copy, instance: resolveCase(copy.source), api: clinic, hr, domain: `${id}.example.org` };
  });
  await drained(site);
  await bus.finish();
  await Promise.all([site.restart('solver'), site.restart('notifier')]);
  return clinics;
}

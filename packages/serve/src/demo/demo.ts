import { fileURLToPath } from 'node:url';
import { type Month, monthOfDate, todayAt } from '@turnario/clinic';
import { type Case, dateOf, dayOf, type Language } from '@turnario/roster';
import { readCase } from '@turnario/sheets';
import { ApiClient, type RosterView } from '../api-client.ts';
import type { System } from '../serve.ts';
import { movedCase } from './moved-case.ts';

const EXAMPLE = fileURLToPath(new URL('../../../../examples/clinic.yaml', import.meta.url));
const NURSE = 'infermiere';
/** A night has nobody to spare, so whoever is sick has to be replaced. */
const NIGHT = 'N';
const PLAN_SECONDS = { first: 3, most: 60 };
const LABEL = 'turnario serve --demo';

export interface Demo {
  clinic: string;
  month: Month;
  signInLink: string;
  nurse: { name: string; shift: string; date: string; link: string };
  /** Command lines. */
  reportSick: string;
  seeResult: string[];
}

export interface DemoOptions {
  language: Language;
  signal?: AbortSignal;
  onPlan?: (month: Month) => void;
}

/** Gives a running system the example clinic and its roster, through the API. It does only what is still missing. */
export async function prepareDemo(system: System, { language, signal, onPlan }: DemoOptions): Promise<Demo> {
  const example = await readCase(EXAMPLE, language);
  const today = todayAt(system.now(), example.timezone);
  const api = new ApiClient(`${system.url}/v1`, system.operatorToken, signal);
  const clinic = api.clinic(example.clinic);
  if (!(await clinic.find(''))) {
    const source = withoutEmails(movedCase(example, monthOfDate(today)));
    await api.post('/clinics', { case: source, settings: { language } });
  }

  const published = async (month: Month): Promise<RosterView> => {
    const roster = await clinic.find<RosterView>(`/rosters/${month}?view=published`);
    if (roster) return roster;
    onPlan?.(month);
    return clinic.planAndPublish({ month, seconds: PLAN_SECONDS.first }, PLAN_SECONDS.most);
  };
  await published(monthOfDate(today));
  // On a month's last day, the shifts to come are the next one's.
  const { month, assignments } = await published(monthOfDate(dateOf(dayOf(today) + 1)));

  const { staff } = await clinic.get<Pick<Case, 'staff'>>('/staff');
  const nurses = new Map(staff.filter(({ role }) => role === NURSE).map(({ id, name }) => [id, name ?? id]));
  const toCome = assignments
    .filter(({ employee, date }) => nurses.has(employee) && date > today)
    .sort((a, b) => a.date.localeCompare(b.date));
  const soon = toCome.find(({ shift }) => shift === NIGHT) ?? toCome[0];
  if (!soon) throw new Error(`No nurse has a shift left in ${month}.`);
  const { employee, shift, date } = soon;

  // A token is shown only once, so each start replaces the last one's.
  const { tokens } = await clinic.get<{ tokens: { id: string; label?: string }[] }>('/tokens');
  for (const { id, label } of tokens) if (label === LABEL) await clinic.send('DELETE', `/tokens/${id}`);
  const issue = (holder: object): Promise<{ token: string; link: string }> =>
    clinic.post('/tokens', { ...holder, label: LABEL });
  const coordinator = await issue({ role: 'coordinator' });
  const hr = await issue({ role: 'hr' });
  const { link } = await issue({ role: 'employee', employee });

  const curl = (path: string, token: string): string =>
    `curl ${shellWord(clinic.base + path)} -H 'Authorization: Bearer ${token}'`;
  const absence = { id: `demo-${employee}-${date}`, employee, from: date, kind: 'malattia' };
  return {
    clinic: example.clinic,
    month: monthOfDate(today),
    signInLink: coordinator.link,
    nurse: { name: nurses.get(employee)!, shift, date, link },
    reportSick: `${curl('/absences', hr.token)} -H 'Content-Type: application/json' -d ${shellWord(JSON.stringify(absence))}`,
    seeResult: [
      curl('/outbox?limit=3', coordinator.token),
      curl(`/rosters/${month}/versions`, coordinator.token),
    ],
  };
}

/** With no address stored, nobody can be written to, whatever mail server a later start is given. */
const withoutEmails = (source: Case): Case => ({
  ...source,
  staff: source.staff.map((entry) => ({ ...entry, email: undefined })),
});

const shellWord = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

import { horizonOf } from '@turnario/clinic';
import { checkRoster, resolveCase } from '@turnario/roster';
import { clockAt, connectHr } from '../../bench/src/hr-system.ts';
import { startProcesses } from '../../bench/src/processes.ts';
import { wardCase } from '../../packages/engine/src/testing/ward.ts';
import { eventually } from './nats.ts';
import { startSmtp } from './smtp.ts';

export const NOW = '2026-12-10T10:00:00+01:00';
export const MONTH = '2026-12';
/** A reason for absence that is in no other text, to be searched for. */
export const KIND = 'varicella';

const isTrouble = (line: string) => !/^\{"level":[23]0,/.test(line);

export type System = Awaited<ReturnType<typeof startSystem>>;

/** The five built services as five processes, with their clock at `NOW`, a nats-server and a mail server. */
export async function startSystem(settings = {}) {
  const smtp = await startSmtp();
  const all = { ...clockAt(NOW), SMTP_URL: smtp.url, SOLVER_THREADS: '1', ...settings };
  const processes = await startProcesses(all, { sync: false });
  const stop = async () => {
    await processes.stop();
    await smtp.stop();
  };
  return { ...processes, smtp, stop };
}

/** A made-up ward of six nurses, whose addresses are `ID@CLINIC.example`. */
export function smallClinic(id: string, fields = {}, month = MONTH) {
  const source = wardCase(1, { clinic: id, horizon: horizonOf(month), ...fields });
  return {
    ...source,
    staff: source.staff.map((entry) => ({ ...entry, email: `${entry.id}@${id}.example` })),
  };
}

/** Creates a clinic, and gives what its coordinator and its HR system can do. */
export async function openClinic({ api: operator, smtp, services }: System, source, settings = {}) {
  const domain = `@${source.clinic}.example`;
  await operator.post('/clinics', {
    case: source,
    settings: { language: 'en', coordinatorEmails: [`coordinator${domain}`], ...settings },
  });
  const api = operator.clinic(source.clinic);
  const hr = await connectHr(api);

  /** Who has been written to, once for each email. */
  const emails = () =>
    smtp.messages
      .filter(({ to }) => to[0].endsWith(domain))
      .map((message) => ({ ...message, who: message.to[0].replace(domain, '') }));

  /** The roster, once nothing more is to happen to it. */
  const settled = (month = MONTH) =>
    eventually(async () => {
      const roster = await api.get(`/rosters/${month}`);
      expect(roster.repairPending).toBe(false);
      return roster;
    });

  return {
    api,
    hr,
    emails,
    settled,
    /** A short search of a month, and its publication. */
    publish: (month = MONTH) => api.planAndPublish({ month, seconds: 0.5 }, 60),
    reportSick: ({ employee, date }, fields = {}) => hr(sickness(employee, date, fields)),
    /** Waits for so many emails in all. */
    told: (count: number) =>
      eventually(() => expect(emails().length).toBeGreaterThanOrEqual(count)).catch((cause) => {
        const troubles = Object.values(services).flatMap(({ log }) => log.filter(isTrouble));
        throw new Error(`${emails().length} of ${count} emails came.\n${troubles.join('\n')}`, { cause });
      }),
    /** The checker's own verdict on a roster, against the month's case. */
    check: async ({ month, assignments }) =>
      checkRoster(resolveCase(await api.get(`/rosters/${month}/case`)), assignments),
  };
}

export const sickness = (employee: string, date: string, fields = {}) => ({
  type: 'absence.reported',
  timestamp: new Date(NOW).toISOString(),
  data: { id: `${employee}-${date}`, employee, from: date, kind: KIND, ...fields },
});

/** A night that only one nurse works, who will have to be replaced. */
export const loneNight = ({ assignments }, from: string, notOf?: string) => {
  const nights = assignments.filter(({ shift, date }) => shift === 'N' && date >= from);
  return nights
    .filter(({ date, employee }) => employee !== notOf && nights.filter((n) => n.date === date).length === 1)
    .sort((a, b) => a.date.localeCompare(b.date))[0];
};

export const works = ({ assignments }, { employee, date }) =>
  assignments.some((shift) => shift.employee === employee && shift.date === date);

/** Whose shifts differ between two rosters. */
export function peopleChanged(before, after): string[] {
  const [was, is] = [before, after].map(({ assignments }) =>
    assignments.map(({ employee, date, shift, ward }) => [employee, date, shift, ward].join(' ')),
  );
  const different = [...was.filter((key) => !is.includes(key)), ...is.filter((key) => !was.includes(key))];
  return [...new Set(different.map((key) => key.split(' ')[0]))].sort();
}

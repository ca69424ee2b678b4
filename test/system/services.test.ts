import { startProcess } from '../../bench/src/processes.ts';
import { startCollector } from '../support/collector.ts';
import { eventually, startPeer } from '../support/nats.ts';
import {
  KIND,
  loneNight,
  MONTH,
  openClinic,
  peopleChanged,
  sickness,
  smallClinic,
  startSystem,
  type System,
  works,
} from '../support/system.ts';
import { expectMonthsCarried } from './months.ts';
import { expectSickCallHandled } from './sick-call.ts';

const FIVE = ['balance-ledger', 'intake', 'model-builder', 'notifier', 'solver'];

let system: System;
let collector, peer;
const overheard: string[] = [];

beforeAll(async () => {
  collector = await startCollector();
  system = await startSystem({ OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, LOG_LEVEL: 'debug' });
  peer = await startPeer(system.nats.url);
  // Queues forget a message once it is handled, so they are overheard instead of read afterwards.
  peer.context.bus.link.connection.subscribe('turnario.>', {
    callback: (_, message) => void overheard.push(message.string()),
  });
});
afterAll(async () => {
  await peer?.stop();
  await system?.stop();
  collector.stop();
});

async function streamsHolding(text: string) {
  const { streams } = peer.context.bus.link.manager;
  const holders = new Set();
  for await (const { config, state } of streams.list()) {
    for (let seq = state.first_seq; state.messages > 0 && seq <= state.last_seq; seq++) {
      const message = await streams.getMessage(config.name, { seq }).catch(() => null);
      if (message?.string().includes(text)) holders.add(config.name);
    }
  }
  return [...holders];
}

test('a signed absence becomes a legal version, entries and notices, in one trace that hides its kind', async () => {
  await expectSickCallHandled(system, 'flow');

  const traceId = await eventually(() => {
    const { traceId } = collector.spans.find(({ name }) => name.includes('/hr/events'));
    const services = collector.spans.filter((span) => span.traceId === traceId).map(({ service }) => service);
    expect([...new Set(services)].sort()).toEqual(FIVE);
    return traceId;
  });
  const logs = Object.values(system.services).flatMap(({ log }) => log);
  expect(logs.some((line) => line.includes(`"trace_id":"${traceId}"`))).toBe(true);

  const emails = system.smtp.messages.map((message) => JSON.stringify(message));
  for (const texts of [logs, collector.bodies, emails, overheard]) {
    expect(texts.length).toBeGreaterThan(0);
    expect(texts.filter((text) => text.includes(KIND))).toEqual([]);
  }
  expect(await streamsHolding(KIND)).toEqual(['KV_intake-private']);
  expect(await streamsHolding('@flow.example')).toEqual(['KV_intake-private']);
});

test('three months in a row keep their borders, carry their accounts and take a late correction', () =>
  expectMonthsCarried(system, 'months'));

test('a repair that a second absence overtakes is never published', async () => {
  const clinic = await openClinic(system, smallClinic('race'));
  const before = await clinic.publish();
  const first = loneNight(before, '2026-12-14');
  const second = loneNight(before, '2026-12-21', first.employee);
  const jobs = [];
  const stopListening = peer.context.bus.listen('repairJobs', 'race', (job) => jobs.push(job));
  await peer.context.bus.link.connection.flush();

  // The solver is held still, so that the second event is sure to fall between the first's job and its result.
  const { pid } = system.services.solver;
  process.kill(pid, 'SIGSTOP');
  try {
    await clinic.reportSick(first);
    await eventually(() => expect(jobs).toHaveLength(1));
    await clinic.reportSick(second);
  } finally {
    process.kill(pid, 'SIGCONT');
  }
  const after = await clinic.settled();
  stopListening();
  expect(jobs.length).toBeGreaterThan(1);
  expect(after.version).toBe(before.version + 1);
  const stored = await clinic.api.get(`/rosters/${MONTH}/versions/${after.version}`);
  expect([works(stored, first), works(stored, second), stored.vacated]).toEqual([false, false, []]);
  expect((await clinic.check(after)).violations).toEqual([]);
});

test('a plan that two absences overtake gives a draft that knows of both', async () => {
  const clinic = await openClinic(system, smallClinic('overtaken'));
  const { id } = await clinic.api.post('/plans', { month: MONTH, seconds: 2, relax: true });
  const planIs = (pattern) =>
    eventually(async () => expect((await clinic.api.get(`/plans/${id}`)).state).toMatch(pattern));
  await planIs(/running|done/);
  await Promise.all([
    clinic.reportSick({ employee: 'W1a', date: '2026-12-14' }, { to: '2026-12-18' }),
    clinic.reportSick({ employee: 'W1b', date: '2026-12-21' }, { to: '2026-12-24' }),
  ]);
  await planIs(/done/);
  const draft = await clinic.settled();
  expect(draft).toMatchObject({ state: 'draft', vacated: [] });
  const away = ({ employee, date }) =>
    (employee === 'W1a' && date >= '2026-12-14' && date <= '2026-12-18') ||
    (employee === 'W1b' && date >= '2026-12-21' && date <= '2026-12-24');
  expect(draft.assignments.filter(away)).toEqual([]);
  expect(clinic.emails()).toEqual([]);
});

test('an event that is sent again tells nobody', async () => {
  const clinic = await openClinic(system, smallClinic('replay'));
  const before = await clinic.publish();
  const night = loneNight(before, '2026-12-14');
  const event = sickness(night.employee, night.date);
  await clinic.hr(event, 'delivery-1');
  const repaired = await clinic.settled();

  await clinic.hr(event, 'delivery-1');
  await clinic.hr(event, 'delivery-2');
  expect((await clinic.settled()).version).toBe(repaired.version);

  // A real change comes last: once it has been told, anything before it would have been too.
  await clinic.reportSick(loneNight(repaired, '2026-12-21'));
  const last = await clinic.settled();
  const everyone = smallClinic('replay').staff.map(({ id }) => id);
  const expected = [...everyone, ...peopleChanged(before, repaired), ...peopleChanged(repaired, last)];
  await clinic.told(expected.length);
  expect(
    clinic
      .emails()
      .map(({ who }) => who)
      .sort(),
  ).toEqual(expected.sort());
});

test('with approval, the absence shows at once and the repair waits for the coordinator', async () => {
  const clinic = await openClinic(system, smallClinic('approval'), { approveRepairs: true });
  const before = await clinic.publish();
  await clinic.told(6);
  const night = loneNight(before, '2026-12-14');
  await clinic.reportSick(night);
  const held = await eventually(() => clinic.api.get(`/rosters/${MONTH}?view=held`));
  const waiting = await clinic.api.get(`/rosters/${MONTH}`);
  expect(waiting.cause).toBe('absence');
  expect(peopleChanged(before, waiting)).toEqual([night.employee]);
  await clinic.told(8);
  const toldFrom = (nth) =>
    clinic
      .emails()
      .slice(nth)
      .map(({ who }) => who)
      .sort();
  expect(toldFrom(6)).toEqual([night.employee, 'coordinator']);

  await clinic.api.post(`/rosters/${MONTH}/approve`, { version: held.version });
  const after = await clinic.settled();
  expect(peopleChanged(held, after)).toEqual([]);
  expect((await clinic.check(after)).violations).toEqual([]);
  const changed = peopleChanged(waiting, after);
  await clinic.told(8 + changed.length);
  expect(toldFrom(8)).toEqual(changed);
});

test('a night that nobody can take is published as a gap, and the coordinator is alerted', async () => {
  const date = '2026-12-15';
  const locks = [...'bcdef'].map((letter) => ({ employee: `W1${letter}`, date, kind: 'forbid', shift: 'N' }));
  const clinic = await openClinic(system, smallClinic('gap', { locks }));
  await clinic.publish();
  await clinic.reportSick({ employee: 'W1a', date });
  const after = await clinic.settled();
  const gap = { rule: 'coverage', date, ward: 'W1', shift: 'N' };
  expect((await clinic.check(after)).violations).toMatchObject([gap]);
  expect((await clinic.api.get('/alerts')).alerts).toMatchObject([
    { kind: 'gap', version: after.version, violations: [gap], openShifts: [{ date, substitutes: [] }] },
  ]);
  const { text } = await eventually(() => {
    const alerts = clinic.emails().filter(({ who }) => who === 'coordinator');
    expect(alerts).toHaveLength(1);
    return alerts[0];
  });
  expect(text).toContain('21:00');
});

test('a service with bad settings names them all, and none of their values', async () => {
  const settings = { NATS_URL: system.nats.url, OPERATOR_TOKEN: 'hunter2', LOG_LEVEL: 'loud' };
  const { message } = await startProcess('intake', settings).catch((error) => error);
  expect(message).toMatch(/exited with 2:.*LOG_LEVEL: .*OPERATOR_TOKEN: /s);
  expect(message).not.toContain('hunter2');
});

test('each service is live but not ready without its bus, and stops cleanly with its metrics exported', async () => {
  const services = Object.values(system.services);
  const probe = (path) =>
    Promise.all(services.map(async ({ healthUrl }) => (await fetch(healthUrl + path)).status));
  const all = (status) => FIVE.map(() => status);
  await eventually(async () => expect(await probe('/readyz')).toEqual(all(200)));
  expect(await system.api.get('/dead-letters')).toMatchObject({ deadLetters: [] });

  process.kill(system.nats.pid, 'SIGSTOP');
  try {
    expect([await probe('/readyz'), await probe('/livez')]).toEqual([all(503), all(200)]);
  } finally {
    process.kill(system.nats.pid, 'SIGCONT');
  }
  await eventually(async () => expect(await probe('/readyz')).toEqual(all(200)));

  expect(await Promise.all(services.map((service) => service.stop()))).toEqual(all(0));
  expect([...new Set(collector.metrics.map(({ service }) => service))].sort()).toEqual(FIVE);
  expect(services.flatMap(({ log }) => log).filter((line) => !/^\{"level":[234]0,/.test(line))).toEqual([]);
});

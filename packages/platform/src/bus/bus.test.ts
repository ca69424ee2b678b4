import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { startCollector } from '../../../../test/support/collector.ts';
import { eventually, startNats, startPeer } from '../../../../test/support/nats.ts';
import { isRace, Refused, RetryLater, tokenOf, TOPICS } from '../index.ts';
import { generateMessages } from '../messages/generate.ts';
import { startTelemetry } from '../telemetry.ts';
import { observeBacklogs } from './backlog.ts';
import { consume } from './queues.ts';

let nats, peer, bus;
beforeAll(async () => {
  nats = await startNats();
  peer = await startPeer(nats.url);
  bus = peer.context.bus;
});
afterEach(() => bus.finish());
afterAll(async () => {
  await peer.stop();
  await nats.stop();
});

test('the generated types are current', () => {
  expect(readFileSync('packages/platform/src/messages/generated.ts', 'utf8')).toBe(generateMessages('proto'));
});

test('events are appended only after the position expected, and an id is never a wildcard', async () => {
  const event = (clinic) => ({ clinic, at: 1_800_000_000_000, facts: [{ lockRemoved: { id: 'x' } }] });
  const first = await bus.publish('clinicEvents', 'a', event('a'), { after: 0 });
  await bus.publish('clinicEvents', '*', event('*'), { after: 0 });
  expect(
    isRace(await bus.publish('clinicEvents', 'a', event('a'), { after: 0 }).catch((error) => error)),
  ).toBe(true);
  expect(await bus.next('clinicEvents', 'a', 0)).toEqual({ position: first, message: event('a') });
  expect(await bus.next('clinicEvents', 'a', first)).toBeUndefined();
  expect((await bus.next('clinicEvents', '*', 0)).message.clinic).toBe('*');
  expect((await bus.clinicsOn('clinicEvents')).sort()).toEqual(['*', 'a']);
});

test('a message that keeps failing becomes a dead letter, blocks nobody, and can be replayed', async () => {
  const done = [];
  let isBroken = true;
  bus.consume('ledger-reminders', 1, async ({ clinic }) => {
    if (clinic === 'bad' && isBroken) throw new Error('broken');
    done.push(clinic);
  });
  for (const clinic of ['bad', 'good']) await bus.publish('ledgerReminders', clinic, { clinic });
  await bus.link.jetStream.publish(
    `${TOPICS.ledgerReminders.subject}.${tokenOf('x')}`,
    Uint8Array.of(10, 200),
  );
  await eventually(async () => expect(await bus.deadLetters()).toHaveLength(2));
  expect(done).toEqual(['good']);

  const [undecodable, failing] = await bus.deadLetters();
  expect(failing).toMatchObject({ consumer: 'ledger-reminders', reason: 'Error: broken' });
  isBroken = false;
  expect(await bus.settleDeadLetter(failing.id, 'replay')).toBe(true);
  expect(await bus.settleDeadLetter(undecodable.id, 'discard')).toBe(true);
  expect(await bus.settleDeadLetter(failing.id, 'replay')).toBe(false);
  await eventually(() => expect(done).toEqual(['good', 'bad']));
  expect(await bus.deadLetters()).toEqual([]);
});

test('waiting for something else never makes a dead letter', async () => {
  let last = 0;
  bus.consume('notifier-notices', 1, async (_, { number }) => {
    if (number < 7) throw new RetryLater(1);
    last = number;
  });
  await bus.publish('notices', 'a', { clinic: 'a', month: '2027-03', position: 1, version: 1 });
  await eventually(() => expect(last).toBe(7));
});

test('a queue hands over no more than there is room for, and leaves the rest to other replicas', async () => {
  const [ends, others] = [[], []];
  bus.consume('ledger-results', 3, () => new Promise((end) => ends.push(end)));
  for (let nth = 0; nth < 8; nth++) await bus.publish('results', 'a', {});
  await eventually(() => expect(ends).toHaveLength(3));
  ends[0]();
  await eventually(() => expect(ends).toHaveLength(4));
  bus.consume('ledger-results', 3, async (result) => void others.push(result));
  await eventually(async () => expect(await bus.backlog('ledger-results')).toBe(3));
  expect([ends.length, others.length]).toEqual([4, 4]);
  for (const end of ends) end();
});

test('the backlog, the wait and the dead letters that alerts rest on are exported', async () => {
  const collector = await startCollector();
  const settings = { ...peer.context.settings, OTEL_EXPORTER_OTLP_ENDPOINT: collector.url };
  const { meter, close } = await startTelemetry('peer', settings);
  const link = { ...bus.link, meter };
  observeBacklogs(link);
  const plans = consume(link, 'solver-plans', 1, async () => {});
  for (const topic of ['planJobs', 'repairJobs', 'repairJobs']) await bus.publish(topic, 'a', {});
  await eventually(async () => expect(await bus.backlog('solver-plans')).toBe(0));
  await plans.stop();
  await close();
  collector.stop();

  const metrics = collector.bodies.flatMap(
    (body) => JSON.parse(body).resourceMetrics?.[0].scopeMetrics[0].metrics ?? [],
  );
  const named = (name) => metrics.findLast((metric) => metric.name === `turnario.${name}`);
  const backlogs = named('queue.backlog').gauge.dataPoints.map(({ attributes, asDouble }) => [
    attributes[0].value.stringValue,
    asDouble,
  ]);
  expect(Object.fromEntries(backlogs)).toMatchObject({ 'solver-plans': 0, 'solver-repairs': 2 });
  expect(named('dead_letters').gauge.dataPoints).toMatchObject([{ asDouble: 0 }]);
  expect(named('queue.wait').histogram.dataPoints[0].explicitBounds).toEqual(
    expect.arrayContaining([0.1, 30, 300]),
  );
});

test('a call carries a reply of any size, a refusal, or the news that nobody answers', async () => {
  const builder = bus.client('ModelBuilder');
  const ask = (clinic) => builder.Assemble({ clinic, month: '2027-03' });
  await expect(ask('a')).rejects.toMatchObject({ code: 'unavailable' });
  const json = randomBytes(1_500_000).toString('hex');
  bus.serve('ModelBuilder', {
    Assemble: async ({ clinic }) => {
      if (clinic === 'bug') throw new Error('a secret');
      if (clinic !== 'a') throw new Refused('not-found', 'No such clinic.');
      return { clinic, json };
    },
  });
  expect((await ask('a')).json === json).toBe(true);
  await expect(ask('b')).rejects.toMatchObject({ code: 'not-found', message: 'No such clinic.' });
  await expect(ask('bug')).rejects.toMatchObject({
    code: 'failed',
    message: 'ModelBuilder could not answer.',
  });
});

test('bad settings are all named, without their values', async () => {
  const error = await startPeer(nats.url, { NATS_REPLICAS: 'secret', LOG_LEVEL: 'secret' }).catch(
    (error) => error,
  );
  expect(error.message).toMatch(/NATS_REPLICAS[^]*LOG_LEVEL/);
  expect(error.message).not.toContain('secret');
});

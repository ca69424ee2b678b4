import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { tokenOf } from '@turnario/platform';
import { pino } from 'pino';
import { eventually, startNats } from '../../../../test/support/nats.ts';
import { day, idOf, OPERATOR, startIntake, storedIn } from '../testing/api.ts';

const [lines, exported] = [[], []];
const collector = createServer(async (request, response) => {
  exported.push(await text(request));
  response.end('{}');
});
let nats, api;
beforeAll(async () => {
  nats = await startNats();
  await once(collector.listen(0, '127.0.0.1'), 'listening');
  api = await startIntake(
    nats.url,
    { OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.address().port}` },
    { log: pino({ level: 'debug' }, { write: (line) => lines.push(line) }) },
  );
});
afterAll(async () => {
  await api.stop();
  collector.close().closeAllConnections();
  await nats.stop();
});

const spanIn = (traceId) =>
  eventually(() => {
    const spans = exported
      .flatMap((json) => JSON.parse(json).resourceSpans ?? [])
      .flatMap(({ scopeSpans }) => scopeSpans[0].spans);
    return spans.find((span) => span.traceId === traceId).name;
  });

const person = (id, word) => ({
  id,
  role: 'nurse',
  ward: 'W1',
  name: `PRIVATE ${word}`,
  email: `PRIVATE${word}@example.org`,
});
const sick = (kind) => ({ employee: 'a', from: day(3), kind: `PRIVATE ${kind}` });

test('no name, address, kind or token reaches an event, a receipt, a snapshot, a log or a trace', async () => {
  const path = await api.clinic(
    { staff: [person('a', 'one')], absences: [sick('flu')] },
    { coordinatorEmails: ['PRIVATE@example.org'] },
  );
  let key = 0;
  const write = (method, to, body) =>
    api.must(method, path + to, body, { 'idempotency-key': `PRIVATE${key++}` });
  await write('PUT', '/staff/b', person('b', 'two'));
  await write('POST', '/absences', sick('cold'));
  await write('PATCH', '/settings', { coordinatorEmails: ['PRIVATE2@example.org'] });
  const webhook = await write('POST', '/webhooks', { url: 'https://example.org/PRIVATE' });
  const hr = await write('POST', '/tokens', { role: 'hr', label: 'PRIVATE' });
  const link = await write('POST', '/tokens', { role: 'employee', employee: 'a' });
  const timestamp = new Date().toISOString();
  const events = [
    { type: 'staff.changed', timestamp, data: person('c', 'three') },
    { type: 'absence.reported', timestamp, data: { id: 'x', ...sick('fever') } },
  ];
  expect((await api.post(path, hr.secret, { events })).body.applied).toBe(2);
  await api.call('GET', `/v1/feeds/${link.token}/calendar.ics`);
  await api.call('GET', `/v1/PRIVATE/${link.token}`);
  await api.call('GET', `/v1/feeds/%zzPRIVATE/calendar.ics`);
  await api.call('POST', `${path}/absences?PRIVATE`, '{"kind": PRIVATE');
  for (let i = 0; i < 100; i++) await api.must('PATCH', `${path}/settings`, {});

  await spanIn((await api.call('GET', '/last')).body.traceId);
  const snapshot = await api.context.bus.stores.getBytes('intake-snapshots', tokenOf(idOf(path)));
  const places = {
    events: (await storedIn(api, 'CLINIC_EVENTS')).join(),
    receipts: (await storedIn(api, 'KV_intake-receipts')).join(),
    snapshot: Buffer.from(snapshot).toString(),
    log: lines.join(),
    spans: exported.join(),
  };
  for (const held of Object.values(places)) {
    expect(held.length).toBeGreaterThan(500);
    for (const secret of ['PRIVATE', OPERATOR, hr.token, hr.secret, link.token, webhook.secret])
      expect(held).not.toContain(secret);
  }
  expect(places.log).toContain('"route":"/v1/feeds/{token}/calendar.ics"');
  expect((await storedIn(api, 'KV_intake-tokens')).join()).not.toContain('trn_');

  const directory = await api.context.bus.client('Intake').GetDirectory({ clinic: idOf(path) });
  expect(directory).toMatchObject({
    staff: ['one', 'two', 'three'].map((word) => ({
      name: `PRIVATE ${word}`,
      email: `PRIVATE${word}@example.org`,
    })),
    coordinatorEmails: ['PRIVATE2@example.org'],
    webhooks: [webhook],
    settings: { language: 'en' },
  });
});

test('a replaced name and a withdrawn kind are gone from the erasable store', async () => {
  const path = await api.clinic({ staff: [person('a', 'before')] });
  await api.must('POST', `${path}/absences`, { id: 'x', ...sick('first') });
  await api.must('POST', `${path}/absences`, { id: 'x', ...sick('second') });
  await api.must('PUT', `${path}/staff/a`, person('a', 'after'));
  const words = async () =>
    (await storedIn(api, 'KV_intake-private')).join().match(/(?<=PRIVATE )(before|after|first|second)/g);
  expect(await words()).toEqual(['second', 'after']);
  await api.must('DELETE', `${path}/absences/x`);
  expect(await words()).toEqual(['after']);
});

test("a request's span continues the caller's trace, and its event carries it on", async () => {
  const path = await api.clinic();
  const traceId = '1234567890abcdef'.repeat(2);
  const traceparent = `00-${traceId}-${'a'.repeat(16)}-01`;
  await api.must('POST', `${path}/absences`, { employee: 'W1a', from: day(1) }, { traceparent });
  const { streams } = api.context.bus.link.manager;
  const event = await streams.getMessage('CLINIC_EVENTS', {
    last_by_subj: `turnario.v1.clinic.${tokenOf(idOf(path))}`,
  });
  expect(event.header.get('traceparent')).toContain(traceId);
  expect(await spanIn(traceId)).toBe('POST /v1/clinics/{clinic}/absences');
});

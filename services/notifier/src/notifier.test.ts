import { Webhook } from 'standardwebhooks';
import { eventually } from '../../../test/support/nats.ts';
import { DeliveryLog } from './log.ts';
import { MOST_ATTEMPTS } from './outcome.ts';
import { SECRET, startReceiver, startStage } from './testing/stage.ts';
import { change, GAP, M, REPAIR, version } from './testing/stories.ts';

let stage, notifier;
const receivers = [];
beforeAll(async () => void (stage = await startStage()));
afterAll(() => stage.stop());
afterEach(async () => {
  for (const receiver of receivers.splice(0)) receiver.stop();
  await notifier.stop();
});

async function hooked(answer?) {
  const receiver = await startReceiver(answer);
  receivers.push(receiver);
  const clinic = stage.clinic({ webhooks: [{ id: 'hook', url: receiver.url, secret: SECRET }] });
  const hooks = async () => (await clinic.log()).filter(({ notice }) => notice.webhook);
  return { ...clinic, requests: receiver.requests, hooks };
}
const ONE = { versions: [version([change('anna', 11, M)])] };

describe('webhooks', () => {
  test('each person and each alert is one signed event', async () => {
    notifier = await stage.notifier();
    const clinic = await hooked();
    await clinic.commit({ versions: [REPAIR], alerts: [GAP] });
    await stage.settled();
    const events = clinic.requests.map(({ body, headers }) => new Webhook(SECRET).verify(body, headers));
    expect(events).toHaveLength(3);
    expect(events.find(({ data }) => data.employee === 'anna')).toMatchObject({
      type: 'shifts.changed',
      timestamp: '2027-03-10T09:00:00.000Z',
      data: { version: 3, changes: [{ date: '2027-03-11', before: { start: '21:00' }, after: null }] },
    });
    const { data } = events.find(({ type }) => type === 'alert.raised');
    expect(data).toMatchObject({ kind: 'gap', explanation: { text: 'Bruno Neri ha già un turno.' } });
    expect(data.openShifts[0].substitutes[0]).toEqual({ employee: 'carla', name: 'Carla Galli' });
  });

  test('an error, a redirect and a silence are retried under one id; an endless answer is not read', async () => {
    notifier = await stage.notifier({ NOTICE_TIMEOUT_SECONDS: '1.5' });
    const clinic = await hooked((response, turn) => {
      if (turn === 1) response.writeHead(500).end();
      if (turn === 2) response.writeHead(307, { location: '/elsewhere' }).end();
      if (turn > 3) response.writeHead(202).write('and so on');
    });
    await clinic.commit(ONE);
    await stage.settled();
    const [{ id, state, attempts }] = await clinic.hooks();
    expect([state, attempts >= 4]).toEqual(['SENT', true]);
    for (const { path, headers } of clinic.requests)
      expect([path, headers['webhook-id']]).toEqual(['/hook', id]);
  });

  test.each([
    [410, 1],
    [503, MOST_ATTEMPTS],
  ])('status %d fails after %d attempts', async (status, attempts) => {
    notifier = await stage.notifier({ NOTICE_RETRY_SECONDS: '0.00001' });
    const clinic = await hooked((response) => response.writeHead(status).end());
    await clinic.commit(ONE);
    await stage.settled();
    expect(await clinic.hooks()).toMatchObject([{ state: 'FAILED', attempts, error: `HTTP ${status}` }]);
    expect(clinic.requests).toHaveLength(attempts);
  });

  test('a private target is refused unless allowed', async () => {
    notifier = await stage.notifier({ WEBHOOK_ALLOW_PRIVATE: undefined });
    const clinic = await hooked();
    await clinic.commit(ONE);
    await stage.settled();
    expect(await clinic.hooks()).toMatchObject([
      { state: 'FAILED', error: expect.stringMatching('private') },
    ]);
    expect(clinic.requests).toEqual([]);
  });

  test('a target that hangs, with more notices than there are workers, holds up no other', async () => {
    notifier = await stage.notifier({ NOTICE_TIMEOUT_SECONDS: '120' });
    let hanging = [];
    const slow = await hooked((response) => (hanging ? hanging.push(response) : response.end()));
    const prompt = await hooked();
    await slow.commit({ versions: [version(Array.from({ length: 80 }, (_, n) => change(`e${n}`, 11, M)))] });
    await eventually(() => expect(slow.requests).toHaveLength(1));
    await prompt.commit(ONE);
    await eventually(() => expect(prompt.requests).toHaveLength(1));
    expect(slow.requests).toHaveLength(1);
    hanging.forEach((response) => response.end());
    hanging = undefined;
    await stage.settled();
    expect(slow.requests).toHaveLength(80);
  });

  test('a notice whose replica died while sending it is taken up again', async () => {
    notifier = await stage.notifier();
    const clinic = await hooked();
    await clinic.commit(ONE);
    await stage.settled();
    const [{ notice }] = await clinic.hooks();
    const log = new DeliveryLog(stage.bus);
    const claim = { state: 'PENDING', attempts: 1, at: 0, notBefore: Date.now() + 300 };
    await log.advance(notice, claim, (await log.progress(notice)).revision);
    await stage.bus.publish('notices', clinic.id, notice);
    await stage.settled();
    expect(await clinic.hooks()).toMatchObject([{ state: 'SENT', attempts: 2 }]);
    expect(clinic.requests[1].headers['webhook-id']).toBe(clinic.requests[0].headers['webhook-id']);
  });
});

describe('with no mail server', () => {
  test("messages are kept, newest first, and written out from today's directory", async () => {
    notifier = await stage.notifier();
    const clinic = stage.clinic();
    await clinic.commit({ versions: [REPAIR] });
    await clinic.commit({ month: '2027-04', versions: [version([change('carla', 31, M)], { number: 5 })] });
    await stage.settled();
    const people = async (query) => (await clinic.log(query)).map(({ notice }) => notice.employee);
    expect(await people({ onlyKept: true })).toEqual(['carla', 'anna', 'bruno']);
    expect(await people({ limit: 2 })).toEqual(['carla', 'anna']);
    expect(await people({ month: '2027-03' })).toEqual(['anna', 'bruno']);
    expect(await people({ version: 5 })).toEqual(['carla']);
    expect(await people({ month: '>' })).toEqual([]);
    expect((await clinic.log())[0].text).toBeUndefined();

    const [kept] = await clinic.log({ withText: true });
    expect(kept).toMatchObject({ to: 'carla@example.org', text: expect.stringContaining('Carla Galli') });
    clinic.directory.staff.pop();
    expect(JSON.stringify(await clinic.log({ withText: true, limit: 1 }))).not.toMatch(/Galli|@/);
  });
});

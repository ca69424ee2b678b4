import { startService } from '@turnario/platform';
import { eventually, startNats, startPeer } from '../../../test/support/nats.ts';
import { service } from './index.ts';
import { absent, FOUNDING, requested } from './testing/given.ts';

test("a clinic's job is made while more of another's events wait than the builder can hold", async () => {
  const nats = await startNats();
  const peer = await startPeer(nats.url);
  const { bus } = peer.context;
  let release;
  const released = new Promise((resolve) => (release = resolve));
  bus.serve('Ledger', {
    ListMonths: async ({ clinic }) => (clinic === 'noisy' && (await released), { months: [] }),
    GetCarry: async () => ({ people: [] }),
  });
  const tell = (clinic, ...facts) => bus.publish('clinicEvents', clinic, { clinic, at: Date.now(), facts });
  await Promise.all(Array.from({ length: 600 }, () => tell('noisy')));
  await tell('quiet', ...FOUNDING, requested('p', '2099-04'));

  const builder = await startService(service, { NATS_URL: nats.url, LOG_LEVEL: 'silent' });
  try {
    await eventually(async () => expect(await bus.next('planJobs', 'quiet', 0)).toBeDefined());
    // The run that is stuck, and the one after it, each keep a message to be tried again by.
    await eventually(async () => expect(await bus.backlog('builder-events')).toBe(2));
    release();
    await eventually(async () => expect(await bus.backlog('builder-events')).toBe(0));
  } finally {
    release();
    await builder.stop();
    await peer.stop();
    await nats.stop();
  }
});

test('the ledger is not asked about leave in a month that has no plan', async () => {
  const nats = await startNats();
  const peer = await startPeer(nats.url);
  const { bus } = peer.context;
  let [asked, after] = [0, 0];
  const months = [{ month: '2099-04', plan: { planId: 'p' } }];
  bus.serve('Ledger', { ListMonths: async () => (asked++, { months }) });
  const builder = await startService(service, { NATS_URL: nats.url, LOG_LEVEL: 'silent' });
  const askedAfter = async (...facts) => {
    after = await bus.publish('clinicEvents', 'c', { clinic: 'c', at: Date.now(), facts }, { after });
    await eventually(async () => expect(await bus.backlog('builder-events')).toBe(0));
    return asked;
  };
  try {
    expect(await askedAfter(...FOUNDING, requested('p', '2099-04'))).toBe(1);
    expect(await askedAfter(absent('a', '2099-08-10'))).toBe(1);
    expect(await askedAfter(absent('a', '2099-04-10'))).toBe(2);
  } finally {
    await builder.stop();
    await peer.stop();
    await nats.stop();
  }
});

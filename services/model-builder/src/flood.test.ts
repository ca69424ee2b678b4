import { startService } from '@turnario/platform';
import { eventually, startNats, startPeer } from '../../../test/support/nats.ts';
import { service } from './index.ts';
import { FOUNDING, requested } from './testing/given.ts';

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

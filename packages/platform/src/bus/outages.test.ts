import { randomBytes } from 'node:crypto';
import { startNats, startPeer } from '../../../../test/support/nats.ts';
import { isOutage } from '../index.ts';

let nats, peer, bus;
beforeAll(async () => {
  nats = await startNats();
  peer = await startPeer(nats.url);
  bus = peer.context.bus;
});
afterAll(async () => {
  await peer.stop();
  await nats.stop();
});

test('an object is read whole with no consumer, which could be lost with its node', async () => {
  const bytes = randomBytes(300_000);
  await bus.stores.putBytes('payloads', 'large', Buffer.from('replaced'));
  await bus.stores.putBytes('payloads', 'large', bytes);
  const asked = bus.link.connection.subscribe('$JS.API.CONSUMER.CREATE.>');
  expect(bytes.equals(await bus.stores.getBytes('payloads', 'large'))).toBe(true);
  expect(await bus.stores.getBytes('payloads', 'missing')).toBeUndefined();
  expect(asked.getReceived()).toBe(0);
  asked.unsubscribe();
});

test('a stream that a node does not know yet is an outage, and a lost race is none', async () => {
  expect(isOutage(await bus.link.manager.streams.info('UNKNOWN').catch((error) => error))).toBe(true);
  const race = bus.publish('clinicEvents', 'a', { clinic: 'a' }, { after: 99 });
  expect(isOutage(await race.catch((error) => error))).toBe(false);
});

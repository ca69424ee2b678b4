import { tokenOf } from '@turnario/platform';
import { startNats, startPeer } from '../../../test/support/nats.ts';
import { Clinics, exists } from './index.ts';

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

const fresh = () => new Clinics(peer.context, 'intake-snapshots');
const publish = (clinic, fact) =>
  bus.publish('clinicEvents', clinic, { clinic, at: Date.now(), facts: [fact] });
const join = (clinic, id) =>
  publish(clinic, { staffChanged: { json: JSON.stringify({ id }), occurredAt: 1 } });
const staffOf = async (clinics, id) => [...(await clinics.load(id)).staff.keys()];

test('a load sees every event stored before it, and only its own clinic', async () => {
  const clinics = fresh();
  expect(exists(await clinics.load('a'))).toBe(false);
  await join('a', 'one');
  await join('a.b', 'other');
  expect(await staffOf(clinics, 'a')).toEqual(['one']);
  await join('a', 'two');
  expect(await staffOf(clinics, 'a')).toEqual(['one', 'two']);
});

test('a snapshot and the events after it give the same clinic, with no earlier event read', async () => {
  await join('long', '__proto__');
  for (let i = 0; i < 100; i++) await join('long', `n${i}`);
  const first = fresh();
  await first.load('long');
  const last = await join('long', 'last');
  const expected = await first.load('long');
  await bus.link.manager.streams.purge('CLINIC_EVENTS', {
    filter: `turnario.v1.clinic.${tokenOf('long')}`,
    seq: last,
  });
  expect(await fresh().load('long')).toEqual(expected);
  expect(expected.staff.size).toBe(102);
});

test('a snapshot of another format is ignored', async () => {
  await join('old', 'one');
  const snapshot = JSON.stringify({ format: 0, clinic: { position: 1e9 } });
  await bus.stores.putBytes('intake-snapshots', tokenOf('old'), Buffer.from(snapshot));
  expect(await staffOf(fresh(), 'old')).toEqual(['one']);
});

test('an event that cannot be read is passed over', async () => {
  await bus.link.jetStream.publish(`turnario.v1.clinic.${tokenOf('bad')}`, Uint8Array.of(255, 255));
  await publish('bad', { staffChanged: { json: '{', occurredAt: 1 } });
  await join('bad', 'one');
  expect(await staffOf(fresh(), 'bad')).toEqual(['one']);
});

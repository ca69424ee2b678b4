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

/** The clinics' reader, with a count of the events that it asks the broker for. */
function counted(settings = {}) {
  const reads = { count: 0 };
  const next = (...query) => (reads.count++, bus.next(...query));
  const context = {
    ...peer.context,
    bus: { stores: bus.stores, next },
    settings: { ...peer.context.settings, ...settings },
  };
  const clinics = new Clinics(context, 'intake-snapshots');
  return async (id) => ((reads.count = 0), await clinics.load(id), reads.count);
}

test('a new process reads as few events after five hundred as after one hundred', async () => {
  const [running, counts] = [fresh(), []];
  for (let hundreds = 0; hundreds < 5; hundreds++) {
    await Promise.all(Array.from({ length: 100 }, () => join('aged', 'one')));
    await running.load('aged');
    await join('aged', 'one');
    counts.push(await counted()('aged'));
  }
  expect(counts).toEqual([2, 2, 2, 2, 2]);
});

test('the cache is bounded by the size of its clinics, and keeps one that is larger than itself', async () => {
  const absences = Array.from({ length: 4000 }, (_, nth) => ({
    absenceWithdrawn: { id: `${nth}`, occurredAt: Date.now() },
  }));
  for (const clinic of ['big', 'bigger'])
    await bus.publish('clinicEvents', clinic, { clinic, at: Date.now(), facts: absences });
  const [readsOf, counts] = [counted({ CACHE_MEGABYTES: 0.5 }), []];
  for (const clinic of ['big', 'big', 'bigger', 'big']) counts.push(await readsOf(clinic));
  expect(counts).toEqual([2, 1, 2, 2]);
});

test('loads that come during a reading share one more, which sees what the first missed', async () => {
  await join('busy', 'one');
  let [reads, late] = [0, []];
  const next = async (...query) => {
    reads++;
    const found = await bus.next(...query);
    if (!found && late.length === 0) {
      await join('busy', 'two');
      late = Array.from({ length: 20 }, () => staffOf(clinics, 'busy'));
    }
    return found;
  };
  const clinics = new Clinics({ ...peer.context, bus: { stores: bus.stores, next } }, 'intake-snapshots');
  expect(await staffOf(clinics, 'busy')).toEqual(['one']);
  expect(await Promise.all(late)).toEqual(Array(20).fill(['one', 'two']));
  expect(reads).toBe(4);
});

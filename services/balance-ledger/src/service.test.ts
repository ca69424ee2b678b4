import { randomUUID } from 'node:crypto';
import { Refused, startService } from '@turnario/platform';
import { MongoClient } from 'mongodb';
import { hasMongo, startMongo } from '../../../test/support/mongo.ts';
import { eventually, startNats, startPeer } from '../../../test/support/nats.ts';
import { adjust } from './decide/accounts.ts';
import { service } from './index.ts';
import { CHECKPOINT_EVERY } from './journal/checkpoints.ts';
import { FollowUp } from './journal/follow-up.ts';
import { Journal } from './journal/journal.ts';
import { FORMAT, idOf, Shelf } from './journal/shelf.ts';
import { openStore } from './store/index.ts';
import { at, caseFor, COORDINATOR, MARCH, monthCaseOf, roster } from './testing/cases.ts';
import { Writer } from './writer.ts';

const NOW = at('2027-03-03T14:30');
const ROWS = { anna: 'M . P . M', bruno: '. N' };
const REPAIRED = { anna: 'M . P', bruno: '. N', carla: '. . . . M' };
const SICK = { absences: [{ employee: 'anna', from: '2027-03-05' }] };

/** Two replicas of the ledger on a bus of their own, with a peer in the model builder's place. */
async function install(MONGODB_URL?) {
  const nats = await startNats();
  const CLOCK_OFFSET_SECONDS = String(Math.round((NOW - Date.now()) / 1000));
  const settings = { NATS_URL: nats.url, LOG_LEVEL: 'silent', CLOCK_OFFSET_SECONDS, MONGODB_URL };
  const peer = await startPeer(nats.url);
  const { bus } = peer.context;
  const news = [];
  const touchedAt = new Map();
  bus.listen('ledgerNews', undefined, (message) => news.push(message));
  bus.serve('ModelBuilder', {
    CheckFreshness: async ({ clinic, eventPosition }) => ({
      current: eventPosition >= (touchedAt.get(clinic) ?? 0),
    }),
  });
  const start = () => Promise.all([1, 2].map(() => startService(service, settings)));
  let replicas = await start();
  const stopReplicas = () => Promise.all(replicas.map((replica) => replica.stop()));
  const ledger = bus.client('Ledger');

  function newClinic() {
    const clinic = randomUUID();
    const origin = (key = '', request = key) => ({ clinic, month: MARCH, actor: COORDINATOR, key, request });
    const heard = (job) => news.filter((each) => each.job?.id === job.id);
    const assemble = async (fields = {}, now = NOW) => {
      const version = (await ledger.ListMonths({ clinic })).months.find(
        ({ month }) => month === MARCH,
      )?.lastVersion;
      const basis = { eventPosition: 1, version: version ?? 0, earlierVersion: 0, laterVersion: 0 };
      return monthCaseOf(caseFor(MARCH, { clinic, ...fields }), basis, now);
    };
    const resultOf = async (kind, monthCase, rows) => {
      const { month } = monthCase;
      const input = await bus.stores.put('JobInput', { monthCase });
      const job = {
        id: randomUUID(),
        kind,
        clinic,
        month,
        input,
        planId: kind === 'PLAN' ? randomUUID() : undefined,
      };
      const outcome = await bus.stores.put('Outcome', {
        status: 'FEASIBLE',
        assignments: roster(rows, month),
      });
      return { job, outcome };
    };
    const send = async (result, times = 1) => {
      await Promise.all(Array.from({ length: times }, () => bus.publish('results', clinic, result)));
      await eventually(() => expect(heard(result.job).length).toBeGreaterThanOrEqual(times));
      return heard(result.job);
    };
    const publish = async () => {
      const plan = await resultOf('PLAN', await assemble(), ROWS);
      await send(plan);
      const decision = {
        origin: origin('publish'),
        action: 'PUBLISH',
        version: 1,
        monthCase: await assemble(),
      };
      return { plan, decision, commit: await ledger.Decide(decision) };
    };
    const adjustment = (key, request = key) => ({
      origin: origin(key, request),
      employee: 'anna',
      balanceMinutes: 1,
      nights: 0,
      weekends: 0,
      reason: 'Handover',
    });
    const adjusted = async () =>
      (await ledger.ListBalances({ clinic, employee: 'anna' })).balances[0].adjustedMinutes;
    return { clinic, origin, assemble, resultOf, send, publish, adjustment, adjusted };
  }

  return {
    ledger,
    news,
    touchedAt,
    newClinic,
    context: { ...peer.context, settings: { MONGODB_URL } },
    async restart() {
      await stopReplicas();
      replicas = await start();
    },
    async stop() {
      await stopReplicas();
      await peer.stop();
      await nats.stop();
    },
  };
}

describe('two replicas on JetStream', () => {
  let system, ledger;
  beforeAll(async () => void ({ ledger } = system = await install()));
  afterAll(() => system.stop());

  test('a result delivered many times makes one commit, announced every time', async () => {
    const { clinic, publish, assemble, resultOf, send } = system.newClinic();
    const { plan } = await publish();
    const heard = await send(await resultOf('REPAIR', await assemble(SICK), REPAIRED), 5);
    expect(new Set(heard.map(({ position }) => position))).toEqual(new Set([3]));

    const { commits } = await ledger.ListCommits({ clinic });
    expect(commits.map(({ what }) => what)).toEqual(['repaired', 'published', 'planned']);
    expect(await ledger.ListCommits({ clinic, month: MARCH, before: 3, limit: 1 })).toEqual({
      commits: [commits[1]],
    });
    expect(await ledger.GetCommit({ clinic, position: 3 })).toEqual(commits[0]);
    const { versions } = await ledger.ListVersions({ clinic, month: MARCH });
    expect(versions.map(({ number }) => number)).toEqual([3, 2, 1]);
    const stored = await ledger.GetRoster({ clinic, month: MARCH, number: 3 });
    expect(stored.assignments).toEqual(expect.arrayContaining(roster(REPAIRED)));
    expect(JSON.parse(stored.caseJson)).toMatchObject(SICK);
    expect(await ledger.GetPlanOutcome({ clinic, planId: plan.job.planId })).toMatchObject({ version: 1 });
    const { entries } = await ledger.ListEntries({ clinic, employee: 'carla' });
    expect(entries.map(({ kind, workedMinutes }) => [kind, workedMinutes])).toEqual([
      ['opening', 0],
      ['roster', 0],
      ['correction', 420],
    ]);
  });

  test('of two repairs of one version, one is published and the other dropped', async () => {
    const { publish, assemble, resultOf, send } = system.newClinic();
    await publish();
    const monthCase = await assemble(SICK);
    const other = { anna: 'M . P', bruno: '. N', dario: '. . . . M' };
    const results = await Promise.all([REPAIRED, other].map((rows) => resultOf('REPAIR', monthCase, rows)));
    const heard = await Promise.all(results.map((result) => send(result)));
    expect(heard.map(([{ position }]) => position).sort()).toEqual([0, 3]);
  });

  test.each(['an event', 'a neighbour', 'the clock', 'its payload expiring'])(
    'a result made stale by %s is dropped',
    async (cause) => {
      const { clinic, publish, assemble, resultOf, send } = system.newClinic();
      await publish();
      const monthCase = await assemble(SICK, cause === 'the clock' ? at('2027-03-03T13:00') : NOW);
      const result = await resultOf(
        'REPAIR',
        monthCase,
        cause === 'the clock' ? { ...REPAIRED, dario: '. . P' } : REPAIRED,
      );
      if (cause === 'an event') system.touchedAt.set(clinic, 2);
      if (cause === 'its payload expiring') result.job.input = { name: 'gone' };
      if (cause === 'a neighbour') {
        const basis = { eventPosition: 1, version: 0, earlierVersion: 0, laterVersion: 2 };
        await send(await resultOf('PLAN', monthCaseOf(caseFor('2027-02', { clinic }), basis, NOW), {}));
      }
      expect(await send(result)).toMatchObject([{ position: 0, dropped: result.outcome }]);
      expect((await ledger.ListMonths({ clinic })).months.at(-1).lastVersion).toBe(2);
    },
  );

  test('a retried key gives the same commit, and is refused for another request', async () => {
    const { publish, adjustment, adjusted } = system.newClinic();
    const { decision, commit } = await publish();
    const answers = await Promise.all(Array.from({ length: 6 }, () => ledger.Adjust(adjustment('once'))));
    expect(new Set(answers.map(({ position }) => position))).toEqual(new Set([3]));
    expect(await adjusted()).toBe(1);
    expect(await ledger.Decide(decision)).toEqual(commit);
    await expect(ledger.Adjust(adjustment('once', 'other'))).rejects.toMatchObject({ code: 'key-reused' });
  });

  test('what does not exist is empty or not found', async () => {
    const clinic = 'a.*.>';
    expect(await ledger.ListMonths({ clinic })).toEqual({ months: [] });
    for (const call of [
      () => ledger.GetRoster({ clinic, month: MARCH, number: 1 }),
      () => ledger.GetCommit({ clinic, position: 1 }),
      () => ledger.GetPlanOutcome({ clinic, planId: 'x' }),
    ])
      await expect(call()).rejects.toMatchObject({ code: 'not-found' });
    await expect(ledger.CloseMonth({ clinic, month: '2027-13' })).rejects.toMatchObject({ code: 'invalid' });
  });

  test.each([0, 1, 2, 3])(
    'a replica that dies after %i writes loses nothing and doubles nothing',
    async (writes) => {
      const { clinic, publish, adjustment, adjusted } = system.newClinic();
      await publish();
      const { context } = system;
      const real = await openStore(context);
      let left = writes;
      const whileAlive =
        (write) =>
        (...args) =>
          left-- > 0 ? write(...args) : Promise.reject(new Refused('unavailable', 'Dead.'));
      const store = { ...real, insert: whileAlive(real.insert) };
      const bus = { publish: whileAlive((...args) => context.bus.publish(...args)) };
      const journal = new Journal(new Shelf(store));
      const dying = new Writer({ ...context, bus }, journal, new FollowUp(journal, store, bus));
      const command = adjustment('key');
      await dying.command(command.origin, (situation) => adjust(situation, command)).catch(() => undefined);

      // The first write is the reminder and the second is the commit, which is announced with no retry.
      const announced = () => system.news.filter((each) => each.clinic === clinic && each.position === 3);
      if (writes >= 2) await eventually(() => expect(announced()).not.toEqual([]));
      expect(await adjusted()).toBe(Number(writes >= 2));
      expect((await ledger.Adjust(command)).position).toBe(3);
      expect(await adjusted()).toBe(1);
    },
  );

  test('a commit of a later format is refused', async () => {
    const { clinic } = system.newClinic();
    await (await openStore(system.context)).insert('commits', idOf(clinic, 1), { format: FORMAT + 1 });
    await expect(ledger.ListMonths({ clinic })).rejects.toThrow(/format 2.*Upgrade/);
  });

  test('racing commands leave no gap, and a restart keeps everything and reads only from the checkpoint', async () => {
    const { clinic, publish, adjustment, adjusted } = system.newClinic();
    await publish();
    const count = 2 * CHECKPOINT_EVERY + 4;
    for (let done = 0; done < count; done += 4)
      await Promise.all([0, 1, 2, 3].map((i) => ledger.Adjust(adjustment(`key-${done + i}`))));
    const read = () =>
      Promise.all([
        ledger.ListMonths({ clinic }),
        ledger.ListBalances({ clinic }),
        ledger.GetCarry({ clinic, month: '2027-04' }),
        ledger.GetRoster({ clinic, month: MARCH, number: 2 }),
      ]);
    const before = await read();
    await system.restart();
    expect(await read()).toEqual(before);
    expect((await ledger.Adjust(adjustment('key-0'))).position).toBeLessThanOrEqual(6);
    expect(await adjusted()).toBe(count);

    const real = await openStore(system.context);
    let reads = 0;
    const counting = { ...real, get: (...args) => (reads++, real.get(...args)) };
    expect((await new Journal(new Shelf(counting)).load(clinic)).position).toBe(count + 2);
    expect(reads).toBeLessThan(15);
  });
});

(hasMongo ? test : test.skip)('on MongoDB, HR can query the entries and the versions', async () => {
  const mongo = await startMongo();
  const url = `${mongo.url}ledger`;
  const system = await install(url);
  const client = await MongoClient.connect(url);
  try {
    const { clinic, publish } = system.newClinic();
    await publish();
    const find = (collection, query) =>
      client
        .db()
        .collection(collection)
        .find({ clinic, ...query })
        .toArray();
    expect(await find('entries', { employee: 'bruno', kind: 'roster' })).toMatchObject([
      { format: FORMAT, month: MARCH, workedMinutes: 600, nights: 1, version: 2 },
    ]);
    expect(await find('versions', { state: 'published' })).toMatchObject([
      { number: 2, assignments: expect.arrayContaining(roster(ROWS)) },
    ]);
  } finally {
    await client.close();
    await system.stop();
    await mongo.stop();
  }
});

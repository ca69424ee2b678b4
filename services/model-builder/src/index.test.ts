import { service as ledgerService } from '@turnario/balance-ledger';
import { addMonths } from '@turnario/clinic';
import { startService } from '@turnario/platform';
import { checkRoster, resolveCase, withPrevious } from '@turnario/roster';
import { service as solverService } from '@turnario/solver';
import { eventually, startNats, startPeer } from '../../../test/support/nats.ts';
import { service } from './index.ts';
import { keyOf, Marks } from './marks.ts';
import { absent, FOUNDING, nurse, requested } from './testing/given.ts';

const CLOCK_OFFSET_SECONDS = String((Date.parse('2027-03-10T10:00+01:00') - Date.now()) / 1000);
let nats, peer, bus, ledger, builder, solver;
let running = [];

const start = (which, settings = {}) =>
  startService(which, { NATS_URL: nats.url, LOG_LEVEL: 'silent', CLOCK_OFFSET_SECONDS, ...settings });
const startSolver = async () => (solver = await start(solverService, { SOLVER_THREADS: '1' }));

beforeAll(async () => {
  nats = await startNats();
  peer = await startPeer(nats.url, { CLOCK_OFFSET_SECONDS });
  ({ bus } = peer.context);
  [ledger, builder] = [bus.client('Ledger'), bus.client('ModelBuilder')];
  const replica = () => start(service, { JOB_EXPIRY_SECONDS: '1' });
  running = await Promise.all([replica(), replica(), start(ledgerService)]);
  await startSolver();
});
afterAll(async () => {
  await Promise.all([solver, ...running, peer].map((each) => each?.stop()));
  await nats.stop();
});

const tell = (clinic, ...facts) =>
  bus.publish('clinicEvents', clinic, { clinic, at: peer.context.now(), facts });
const headsOf = async (clinic, month) =>
  (await ledger.ListMonths({ clinic })).months.find((heads) => heads.month === month);
const plan = (month, id = month) => requested(id, month, { seconds: 1 });
const drafted = (clinic, month) => eventually(async () => (await headsOf(clinic, month)).draft.number);

/** Also the jobs that needed no solver. */
function jobsOf(clinic) {
  const inputs = new Set();
  for (const topic of ['planJobs', 'repairJobs'])
    bus.listen(topic, clinic, (job) => inputs.add(job.input.name));
  bus.listen('results', clinic, ({ job }) => inputs.add(job.input.name));
  return inputs;
}

async function publish(clinic, month) {
  await tell(clinic, plan(month));
  await eventually(async () =>
    ledger.Decide({
      origin: { clinic, month, key: '', request: '' },
      action: 'PUBLISH',
      version: await drafted(clinic, month),
      monthCase: await builder.Assemble({ clinic, month }),
      edits: [],
      acceptGaps: false,
    }),
  );
}

/** A head's roster once it has been judged on an event, and is legal by the month's case as it is now. */
const legalAfter = (position, clinic, month, slot = 'published') =>
  eventually(async () => {
    const { number, judgedOn } = (await headsOf(clinic, month))[slot];
    expect(judgedOn.eventPosition).toBeGreaterThanOrEqual(position);
    const { assignments } = await ledger.GetRoster({ clinic, month, number });
    const { json, firstFree } = await builder.Assemble({ clinic, month });
    const instance = withPrevious(resolveCase(JSON.parse(json)), assignments, firstFree);
    expect(checkRoster(instance, assignments).violations).toEqual([]);
    return assignments;
  });

test('an absence across two published months repairs both, with a legal border, and then all is quiet', async () => {
  await tell('two', ...FOUNDING);
  await publish('two', '2027-03');
  await publish('two', '2027-04');
  const position = await tell('two', absent('a', '2027-03-26', '2027-04-06'));
  for (const month of ['2027-03', '2027-04']) {
    const roster = await legalAfter(position, 'two', month);
    const during = roster.filter(({ date }) => date >= '2027-03-26' && date <= '2027-04-06');
    expect(new Set(during.map(({ employee }) => employee))).not.toContain('a');
  }
  await eventually(async () => expect(await new Marks(bus).keys()).toEqual([]));
});

test('a burst of 50 events gives few jobs', async () => {
  await tell('burst', ...FOUNDING);
  await publish('burst', '2027-04');
  const jobs = jobsOf('burst');
  const events = Array.from({ length: 50 }, (_, nth) =>
    absent('abcde'[nth % 5], `2027-04-${10 + 4 * (nth % 5)}`),
  );
  const positions = await Promise.all(events.map((fact) => tell('burst', fact)));
  await legalAfter(Math.max(...positions), 'burst', '2027-04');
  expect(jobs.size).toBeLessThanOrEqual(5);
});

test('a plan gives a draft while events keep coming, and the draft catches up', async () => {
  await tell('stream', ...FOUNDING, plan('2027-04'));
  let position;
  for (let nth = 0; !(await headsOf('stream', '2027-04'))?.draft; nth++) {
    position = await tell('stream', absent('a', '2027-04-15', undefined, { hoursPerDay: nth % 7 }));
    await new Promise((done) => setTimeout(done, 20));
  }
  await legalAfter(position, 'stream', '2027-04', 'draft');
});

test('a case that is not valid is refused, and ends its plan with the reason', async () => {
  const jobs = jobsOf('invalid');
  await tell('invalid', ...FOUNDING, nurse('a', { ward: 'nowhere' }), plan('2027-04'));
  const outcome = await eventually(async () => {
    const heads = await headsOf('invalid', '2027-04');
    expect(heads.plan.status).toBe('FAILED');
    return heads.plan;
  });
  expect(outcome.explanation.text).toContain('"nowhere"');
  expect(jobs.size).toBe(1);
  await expect(builder.Assemble({ clinic: 'invalid', month: '2027-04' })).rejects.toMatchObject({
    code: 'invalid',
  });
});

test.each([
  [{ clinic: 'nobody', month: '2027-04' }, 'not-found'],
  [{ clinic: 'nobody', month: '2027-13' }, 'invalid'],
])('%j is refused as %s', async (query, code) => {
  await expect(builder.Assemble(query)).rejects.toMatchObject({ code });
});

test('a job that waits is left alone, one that was never published is sent, and one that is lost is made again', async () => {
  await solver.stop();
  const marks = new Marks(bus);
  const slotOf = (clinic) =>
    eventually(async () => {
      const slot = await marks.read(keyOf({ clinic, month: '2027-04', kind: 'PLAN' }));
      expect(slot.mark.position).toBeGreaterThan(0);
      return slot;
    });
  const clinics = ['waiting', 'unsent', 'lost'];
  for (const clinic of clinics) await tell(clinic, ...FOUNDING, plan('2027-04'));
  const [waiting, unsent, lost] = await Promise.all(clinics.map(slotOf));

  // What a replica leaves when it is killed between marking and publishing.
  const input = await bus.stores.put('JobInput', await bus.stores.get('JobInput', unsent.mark.job.input));
  await marks.write(unsent, { ...unsent.mark, job: { ...unsent.mark.job, input }, position: undefined });
  for (const { mark } of [unsent, lost])
    await bus.link.manager.streams.deleteMessage('JOBS', mark.position, false);

  await eventually(async () => expect((await slotOf('lost')).mark.losses).toBe(1));
  expect((await slotOf('lost')).mark.job.id).toBe(lost.mark.job.id);
  expect((await slotOf('unsent')).mark.job.input).toEqual(input);
  expect(await slotOf('waiting')).toEqual(waiting);
  await startSolver();
  for (const clinic of clinics) expect(await drafted(clinic, '2027-04')).toBe(1);
});

test("a clinic's twelve plans do not come before another's one, and are all made in the order asked", async () => {
  await solver.stop();
  const months = Array.from({ length: 12 }, (_, nth) => addMonths('2029-03', -2 * nth));
  for (const month of months) await tell('greedy', ...(month === months[0] ? FOUNDING : []), plan(month));
  await tell('modest', ...FOUNDING, plan('2027-04'));
  await eventually(async () => expect(await bus.backlog('builder-events')).toBe(0));

  const order = [];
  bus.consume('solver-plans', 1, async (job) => {
    order.push(job);
    const outcome = await bus.stores.put('Outcome', { status: 'UNKNOWN', assignments: [] });
    await bus.publish('results', job.clinic, { job, outcome });
  });
  await eventually(() => expect(order).toHaveLength(13));
  expect(order.findIndex(({ clinic }) => clinic === 'modest')).toBeLessThanOrEqual(1);
  expect(order.filter(({ clinic }) => clinic === 'greedy').map(({ month }) => month)).toEqual(months);
  await bus.finish();
});

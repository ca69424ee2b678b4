import { fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { getPriority } from 'node:os';
import { Refused, startService } from '@turnario/platform';
import { checkRoster, resolveCase } from '@turnario/roster';
import { wardCase } from '../../../packages/engine/src/testing/ward.ts';
import { eventually, startNats, startPeer } from '../../../test/support/nats.ts';
import { service } from './index.ts';

const LONG = 600;
const WARD = wardCase();
let nats, peer, bus, solver;
const results = [];
const progress = [];
/** What the model builder would say of each plan, or of a repair by its event position. It is silent about any other. */
const verdicts = new Map();

const startSolver = async (settings = {}) =>
  (solver = await startService(service, {
    NATS_URL: nats.url,
    LOG_LEVEL: 'silent',
    SOLVER_THREADS: '1',
    ...settings,
  }));
const restart = async (settings = {}) => {
  await solver.stop();
  await startSolver(settings);
};

beforeAll(async () => {
  nats = await startNats();
  peer = await startPeer(nats.url);
  ({ bus } = peer.context);
  bus.consume('ledger-results', 1, async (result) => void results.push(result));
  bus.listen('progress', undefined, (heard) => progress.push(heard));
  bus.serve('ModelBuilder', {
    CheckFreshness: async ({ planId, eventPosition }) =>
      verdicts.get(planId ?? eventPosition) ?? Promise.reject(new Refused('unavailable', 'No answer.')),
  });
  await startSolver();
});
afterAll(async () => {
  await solver.stop();
  await peer.stop();
  await nats.stop();
});

async function queue({ kind = 'PLAN', source = WARD, language = 'en', id = randomUUID(), ...fields } = {}) {
  const monthCase = { json: JSON.stringify(source), settings: { language } };
  const input = await bus.stores.put('JobInput', { monthCase, seconds: 0.5, ...fields });
  const job = { id, kind, clinic: 'c', month: '2027-03', planId: kind === 'PLAN' ? id : undefined, input };
  await bus.publish(kind === 'PLAN' ? 'planJobs' : 'repairJobs', 'c', job);
  return id;
}
const resultsOf = (id) => results.filter(({ job }) => job.id === id);
const outcomeOf = (id) => eventually(() => bus.stores.get('Outcome', resultsOf(id)[0].outcome));
const hasProgress = (id, matches = () => true) =>
  eventually(() => expect(progress.some((heard) => heard.job.id === id && matches(heard))).toBe(true));
const tell = (fact) => bus.publish('clinicEvents', 'c', { clinic: 'c', at: 0, facts: [fact] });
const violationsOf = ({ assignments }, source = WARD) =>
  checkRoster(resolveCase(source), assignments).violations;
const isAlive = (pid) => {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
};
const planPidAfter = (old = undefined) =>
  eventually(() => {
    const { plans } = solver.handle.pids();
    expect([undefined, old]).not.toContain(plans);
    return plans;
  });

test('the plan process starts with the first plan, at a lower priority, and is used again', async () => {
  expect(solver.handle.pids()).toEqual({ repairs: expect.any(Number), plans: undefined });
  expect(violationsOf(await outcomeOf(await queue()))).toEqual([]);
  const pids = solver.handle.pids();
  expect(getPriority(pids.plans)).toBe(Math.min(19, getPriority() + 5));
  expect(getPriority(pids.repairs)).toBe(Math.min(19, getPriority() + 3));
  await outcomeOf(await queue());
  expect(solver.handle.pids()).toEqual(pids);
});

test('a repair is done while a plan runs, and keepBest then gives the best so far', async () => {
  const { assignments: previous } = await outcomeOf(await queue());
  const plan = await queue({ seconds: LONG });
  await hasProgress(plan, ({ legal, budgetSeconds }) => legal && budgetSeconds === LONG);

  const { employee, date } = previous.find((each) => each.date === '2027-03-08');
  const source = { ...WARD, absences: [{ employee, from: date }] };
  const repair = await queue({
    kind: 'REPAIR',
    source,
    previous,
    from: '2027-03-05',
    relax: true,
    seconds: 60,
  });
  expect(violationsOf(await outcomeOf(repair), source)).toEqual([]);
  expect(resultsOf(plan)).toEqual([]);

  await tell({ planCancelled: { id: plan, keepBest: true } });
  const best = await outcomeOf(plan);
  expect([best.status, violationsOf(best)]).toEqual(['FEASIBLE', []]);
});

test.each([
  ['hears that it is cancelled', (id) => tell({ planCancelled: { id, keepBest: false } })],
  ['hears that it is replaced', () => tell({ planRequested: { id: 'next', month: '2027-03' } })],
  ['finds out by asking', (id) => verdicts.set(id, { cancelled: true })],
])('a running plan ends when it %s', async (_, cancel) => {
  const id = await queue({ seconds: LONG });
  await hasProgress(id);
  await cancel(id);
  expect(await outcomeOf(id)).toEqual({ status: 'CANCELLED', assignments: [] });
});

test('a plan that was cancelled in the queue never starts', async () => {
  verdicts.set('queued', { cancelled: true, keepBest: true });
  expect((await outcomeOf(await queue({ id: 'queued', seconds: LONG }))).status).toBe('CANCELLED');
  expect(progress.filter(({ job }) => job.id === 'queued')).toEqual([]);
});

test('a repair that events have overtaken in the queue is passed over, with no outcome', async () => {
  verdicts.set(7, { current: false });
  const id = await queue({ kind: 'REPAIR', monthCase: { basis: { eventPosition: 7 } } });
  await eventually(() => expect(resultsOf(id)).toEqual([{ job: expect.anything() }]));
  expect(progress.filter(({ job }) => job.id === id)).toEqual([]);
});

test("a relaxed plan keeps its explanation, and a bad case fails, in the clinic's language", async () => {
  const source = { ...WARD, absences: WARD.staff.map(({ id }) => ({ employee: id, from: '2027-03-08' })) };
  const relaxed = await outcomeOf(await queue({ source, relax: true, seconds: 3, language: 'it' }));
  expect(relaxed.status).toBe('RELAXED');
  expect(relaxed.explanation.text).toContain('marzo');
  expect(relaxed.explanation.conflicts).toContainEqual(expect.objectContaining({ rule: 'coverage' }));

  const failed = await outcomeOf(await queue({ source: { ...WARD, wards: [] }, language: 'it' }));
  expect([failed.status, failed.explanation.text]).toEqual([
    'FAILED',
    expect.stringContaining('non sono validi'),
  ]);
});

test('when the process is killed mid-run the service lives, the job is retried, and there is one result', async () => {
  const id = await queue({ seconds: 2 });
  await hasProgress(id, ({ objective }) => objective !== undefined);
  const { plans } = solver.handle.pids();
  process.kill(plans, 'SIGKILL');
  await planPidAfter(plans);
  expect(violationsOf(await outcomeOf(id))).toEqual([]);
  await eventually(async () => expect(await bus.next('planJobs', 'c', 0)).toBeUndefined());
  expect([resultsOf(id).length, await solver.isReady()]).toEqual([1, true]);
});

test('a job that kills the process every time fails, and is no dead letter', async () => {
  const id = await queue({ seconds: LONG });
  await hasProgress(id);
  for (let attempt = 0, pid; attempt < 3; attempt++) process.kill((pid = await planPidAfter(pid)), 'SIGKILL');
  expect(await outcomeOf(id)).toMatchObject({
    status: 'FAILED',
    explanation: { text: expect.stringContaining('3') },
  });
  expect(await bus.deadLetters()).toEqual([]);
});

test('on shutdown a short solve finishes, a long one is handed back, and no process is left', async () => {
  const short = await queue({ seconds: 2 });
  await hasProgress(short, ({ legal }) => legal);
  const pids = Object.values(solver.handle.pids());
  await solver.stop();
  expect(pids.filter(isAlive)).toEqual([]);
  expect((await outcomeOf(short)).status).toBe('FEASIBLE');

  await startSolver();
  const long = await queue({ seconds: LONG });
  await hasProgress(long);
  await solver.stop();
  expect(resultsOf(long)).toEqual([]);
  verdicts.set(long, { cancelled: true });
  await startSolver();
  expect((await outcomeOf(long)).status).toBe('CANCELLED');
});

test('a process that overruns is killed, and an idle one is stopped', async () => {
  await restart({ SOLVER_OVERRUN_SECONDS: '2', SOLVER_IDLE_SECONDS: '0.1' });
  const id = await queue({ seconds: 2 });
  await hasProgress(id, ({ objective }) => objective !== undefined);
  const stuck = await planPidAfter();
  process.kill(stuck, 'SIGSTOP');
  await outcomeOf(id);
  expect([isAlive(stuck), resultsOf(id).length]).toEqual([false, 1]);
  await eventually(() => expect(solver.handle.pids().plans).toBeUndefined());
});

test('a process ends in mid-solve when its parent goes', async () => {
  const child = fork(new URL('../dist/child.js', import.meta.url), ['1'], { execArgv: [] });
  const input = { monthCase: { json: JSON.stringify(WARD) }, hint: [], seconds: LONG, seed: 0 };
  child.send({ kind: 'solve', task: { input, isRepair: false } });
  expect((await once(child, 'message'))[0].kind).toBe('searching');
  child.disconnect();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

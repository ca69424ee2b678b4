import { type Attempt, type Context, type proto, RetryLater } from '@turnario/platform';
import { watchPlan } from './cancellation.ts';
import { failure } from './failure.ts';
import { type Lane, whenAborted } from './lane.ts';
import type { Best } from './protocol.ts';

const PROGRESS_EVERY_MS = 250;
/** On shutdown, a solve that should end within this long is waited for, and any other is handed back. */
const SHORT_SECONDS = 3;
const SHUTDOWN_WAIT_MS = 5000;

const CANCELLED: proto.Outcome = { status: 'CANCELLED', assignments: [] };

/** Handles a queue's jobs in one lane: each ends in one result, or goes back to the queue. */
export function jobHandler(
  context: Context,
  lane: Lane,
): (job: proto.Job, attempt: Attempt) => Promise<void> {
  const { bus, log, meter } = context;
  const durations = meter.createHistogram('turnario.solver.duration', { unit: 's' });
  const crashes = meter.createCounter('turnario.solver.crashes');

  return async (job, attempt) => {
    const { id, clinic, month, kind } = job;
    const began = performance.now();
    const input = await bus.stores.get('JobInput', job.input);
    if (await isOvertaken(context, job, input)) {
      // With no outcome, the ledger drops it, and the model builder makes it again from the newer events.
      await bus.publish('results', clinic, { job }, { id: job.input?.name });
      return log.info({ job: id, clinic, month, kind }, 'A stale job was passed over');
    }
    const outcome = await outcomeOf(context, lane, job, input, attempt.stopping).catch((error: unknown) => {
      if (attempt.stopping.aborted) throw new RetryLater(0);
      crashes.add(1, { kind });
      if (!attempt.isLast) throw error;
      log.error({ err: error, job: id, clinic, month }, 'A job failed for the last time');
      return failure(input, (say) => say.solverFailed(attempt.number));
    });
    const result = { job, outcome: await bus.stores.put('Outcome', outcome) };
    await bus.publish('results', clinic, result, { id: job.input?.name });
    const seconds = (performance.now() - began) / 1000;
    durations.record(seconds, { kind, status: outcome.status });
    log.info({ job: id, clinic, month, kind, status: outcome.status, seconds }, 'A job was solved');
  };
}

/** Whether the ledger is sure to drop a repair's result. A plan's is worth having, as its next attempt's hint. */
async function isOvertaken(
  { bus }: Context,
  { kind, clinic, month }: proto.Job,
  input: proto.JobInput,
): Promise<boolean> {
  const eventPosition = input.monthCase?.basis?.eventPosition;
  if (kind === 'PLAN' || eventPosition === undefined) return false;
  const asking = bus.client('ModelBuilder').CheckFreshness({ clinic, month, eventPosition });
  return asking.then(
    ({ current }) => !current,
    () => false,
  );
}

async function outcomeOf(
  { bus }: Context,
  lane: Lane,
  job: proto.Job,
  input: proto.JobInput,
  stopping: AbortSignal,
): Promise<proto.Outcome> {
  const isRepair = job.kind !== 'PLAN';
  const [over, finish, abandon] = [new AbortController(), new AbortController(), new AbortController()];
  let isCancelled = false;
  let best: Best = { legal: false };
  const began = performance.now();
  const elapsed = (): number => (performance.now() - began) / 1000;
  const report = (): void =>
    bus.signal('progress', job.clinic, { job, seconds: elapsed(), budgetSeconds: input.seconds, ...best });

  let [reporting, handingBack]: (NodeJS.Timeout | undefined)[] = [];
  const stopWatching = whenAborted(stopping, () => {
    const isShort = isRepair || input.seconds - elapsed() <= SHORT_SECONDS;
    handingBack = setTimeout(() => abandon.abort(), isShort ? SHUTDOWN_WAIT_MS : 0);
  });
  try {
    if (job.planId !== undefined)
      await watchPlan(bus, job, over.signal, ({ keepBest }) => {
        isCancelled ||= !keepBest;
        (keepBest ? finish : abandon).abort();
      });
    if (isCancelled || finish.signal.aborted) return CANCELLED;

    report();
    reporting = setInterval(report, PROGRESS_EVERY_MS);
    const outcome = await lane.solve(
      { input, isRepair },
      { finish: finish.signal, abandon: abandon.signal, onProgress: (latest) => (best = latest) },
    );
    return isCancelled || (finish.signal.aborted && outcome.status === 'UNKNOWN') ? CANCELLED : outcome;
  } catch (error) {
    if (isCancelled) return CANCELLED;
    throw error;
  } finally {
    over.abort();
    stopWatching();
    clearInterval(reporting);
    clearTimeout(handingBack);
  }
}

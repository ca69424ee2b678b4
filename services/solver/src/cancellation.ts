import { setTimeout as sleep } from 'node:timers/promises';
import type { Bus, proto } from '@turnario/platform';

export interface Cancellation {
  keepBest: boolean;
}

const ASK_EVERY_MS = 1000;
/** An event is overheard on its way to the stream, a moment before it is stored. */
const STORING_MS = 25;

/** What an event does to a plan that is being solved. */
function cancellationIn({ facts }: proto.ClinicEvent, job: proto.Job): Cancellation | undefined {
  for (const { planCancelled, planRequested } of facts.toReversed()) {
    if (planRequested?.month === job.month && planRequested.id !== job.planId) return { keepBest: false };
    if (planCancelled && planCancelled.id === job.planId) return { keepBest: planCancelled.keepBest };
  }
  return undefined;
}

/**
 * Tells of a plan's cancellation until `over` aborts. Resolves after asking once, so that a plan that was
 * cancelled in the queue need not start.
 */
export async function watchPlan(
  bus: Bus,
  job: proto.Job,
  over: AbortSignal,
  cancel: (cancellation: Cancellation) => void,
): Promise<void> {
  const { clinic, month, planId } = job;
  const builder = bus.client('ModelBuilder');
  // The stream may refuse an event that was overheard, so it is believed only if nobody can confirm it.
  const ask = async (overheard?: Cancellation): Promise<void> => {
    const cancellation = await builder.CheckFreshness({ clinic, month, planId, eventPosition: 0 }).then(
      ({ cancelled, keepBest }) => (cancelled ? { keepBest } : undefined),
      () => overheard,
    );
    if (cancellation && !over.aborted) cancel(cancellation);
  };
  const stopListening = bus.listen('clinicEvents', clinic, (event) => {
    const overheard = cancellationIn(event, job);
    if (overheard) void sleep(STORING_MS).then(() => ask(overheard));
  });
  const asking = setInterval(() => void ask(), ASK_EVERY_MS);
  over.addEventListener('abort', () => {
    clearInterval(asking);
    stopListening();
  });
  await ask();
}

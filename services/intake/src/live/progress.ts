import type { proto } from '@turnario/platform';
import { LRUCache } from 'lru-cache';
import { perReplica } from '../rosters/per-replica.ts';

const RUNNING_PLANS = 2000;
/** A plan that has been silent for this long has lost its solver, and is queued again. */
const KEPT_MS = 30_000;

const keyOf = (clinic: string, plan: string): string => JSON.stringify([clinic, plan]);

/** The last word from each running plan. A replica starts listening when it is first asked. */
export const progressIn = perReplica(({ context }) => {
  const heard = new LRUCache<string, proto.JobProgress>({ max: RUNNING_PLANS, ttl: KEPT_MS });
  context.bus.listen('progress', undefined, (progress) => {
    const { job } = progress;
    if (job?.planId) heard.set(keyOf(job.clinic, job.planId), progress);
  });
  return (clinic: string, plan: string) => heard.get(keyOf(clinic, plan));
});

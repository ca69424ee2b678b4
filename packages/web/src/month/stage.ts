import type { PlanView } from '@turnario/intake/shapes';
import type { MonthData } from './data.ts';

export type Stage = 'none' | 'planning' | 'draft' | 'published' | 'repairing' | 'held' | 'closed';
export type Setback = 'infeasible' | 'unknown' | 'failed' | 'cancelled' | 'stands';

export function stageOf({ heads, plan, roster }: MonthData): Stage {
  if (heads.closed) return 'closed';
  if (plan?.state === 'queued' || plan?.state === 'running') return 'planning';
  if (!roster) return 'none';
  return roster.state === 'published' && roster.repairPending ? 'repairing' : roster.state;
}

const SETBACKS: PlanView['status'][] = ['infeasible', 'unknown', 'failed', 'cancelled', 'stands'];

/** Why the last plan gave no draft, unless the roster has moved on since. */
export function setbackOf({ heads, plan, roster }: MonthData): Setback | undefined {
  if (heads.closed || !plan?.endedAt || plan.version || !SETBACKS.includes(plan.status)) return undefined;
  return roster && roster.at > plan.endedAt ? undefined : (plan.status as Setback);
}

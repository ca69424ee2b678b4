import type { Status } from '@turnario/roster';

export const EXIT = { ok: 0, violations: 1, badInput: 2, infeasible: 3, unknown: 4, internal: 70 } as const;

export const EXIT_OF_STATUS: Record<Status, number> = {
  optimal: EXIT.ok,
  feasible: EXIT.ok,
  relaxed: EXIT.violations,
  infeasible: EXIT.infeasible,
  unknown: EXIT.unknown,
};

import { daysOf } from '../calendar/days.ts';
import type { Instance } from '../instance/instance.ts';
import type { Assignment } from '../roster.ts';
import { timelinesOf } from './placing.ts';

/** For a grid: by employee id, the state of each day of the horizon (a shift's code, F, SN or R). */
export function statesOf(instance: Instance, assignments: readonly Assignment[]): Map<string, string[]> {
  const days = daysOf(instance.horizon);
  return new Map(
    timelinesOf(instance, assignments).map((timeline) => [
      timeline.employee.id,
      days.map((day) => timeline.state(day)),
    ]),
  );
}

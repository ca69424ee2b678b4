import { toMinutes } from '../instance/limits.ts';
import type { Findings } from './findings.ts';
import type { Timeline } from './timeline.ts';

/** Short rests, and the rest days of each sliding week. */
export function chargeRest(timeline: Timeline, found: Findings): void {
  const { instance, employee } = timeline;
  const { name, limits } = employee;
  for (let day = instance.horizon.from; day <= instance.horizon.to; day++) {
    if (timeline.hasShortRest(day))
      found.charge(
        { term: 'shortRest', employee, day },
        found.soft.shortRest(
          name,
          day,
          Math.max(0, timeline.restBefore(day)),
          toMinutes(limits.minRestHours),
        ),
      );
    const window = { from: day - 6, to: day };
    const restDays = timeline.restDaysIn(window, limits.minRestDaysIn7);
    if (restDays < limits.minRestDaysIn7)
      found.charge(
        { term: 'weeklyRest', employee, day },
        found.hard.tooFewRestDays(name, window, restDays, limits.minRestDaysIn7),
      );
  }
}

export function checkRestDaysIn14(timeline: Timeline, found: Findings): void {
  const { instance, employee } = timeline;
  const least = employee.limits.minRestDaysIn14;
  // The last window that can feel the plan starts on the SN after a night on the horizon's last day.
  const last = Math.min(employee.lastKnownDay, instance.horizon.to + 14);
  for (let day = instance.firstFree; day <= last; day++) {
    const window = { from: day - 13, to: day };
    const restDays = timeline.restDaysIn(window, least);
    if (restDays < least && restDays < timeline.fixed.restDaysIn(window, least))
      found.breach(
        { rule: 'minRestDaysIn14', employee, day },
        found.hard.tooFewRestDays(employee.name, window, restDays, least),
      );
  }
}

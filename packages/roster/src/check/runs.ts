import { type Day, daysOf } from '../calendar/days.ts';
import type { Findings } from './findings.ts';
import type { Timeline } from './timeline.ts';

type RunRule = 'maxConsecutiveDays' | 'maxConsecutiveNights' | 'maxConsecutiveShortRests';

/** The limits on days, nights and short rests in a row. */
export function checkRuns(timeline: Timeline, found: Findings): void {
  checkRun(timeline, found, 'maxConsecutiveDays', (t, day) => t.works(day));
  checkRun(timeline, found, 'maxConsecutiveNights', (t, day) => t.has('night', day));
  checkRun(timeline, found, 'maxConsecutiveShortRests', (t, day) => t.hasShortRest(day));
}

function checkRun(
  timeline: Timeline,
  found: Findings,
  rule: RunRule,
  holds: (timeline: Timeline, day: Day) => boolean,
): void {
  const { instance, employee } = timeline;
  const limit = employee.limits[rule];
  let length = 0;
  while (holds(timeline, instance.firstFree - length - 1)) length++;
  for (let day = instance.firstFree; day <= instance.horizon.to + 1 || length > 0; day++) {
    length = holds(timeline, day) ? length + 1 : 0;
    // The last days of the run, one more than the limit, are the plan's doing unless all of them are fixed.
    if (
      length > limit &&
      !daysOf({ from: day - limit, to: day }).every((each) => holds(timeline.fixed, each))
    )
      found.breach(
        { rule, employee, day },
        found.hard[rule](employee.name, { from: day - length + 1, to: day }, length, limit),
      );
  }
}

import { whyIneligible } from './eligibility.ts';
import type { Findings } from './findings.ts';
import type { Timeline, Worked } from './timeline.ts';

/** The rules and costs of each shift by itself, and of shifts that collide. */
export function checkShifts(timeline: Timeline, found: Findings): void {
  const { instance, employee } = timeline;
  for (const shift of timeline.shifts) {
    const { day, post } = shift;
    if (post.ward.id !== employee.ward.id)
      found.charge(
        { term: 'crossWard', employee, day, ward: post.ward.id },
        found.soft.crossWard(employee.name, post, day),
      );
    if (!timeline.isFree(day)) continue;
    checkEligibility(timeline, shift, found);
    checkAbsence(timeline, shift, found);
    checkOverlap(timeline, shift, found);
    if (shift === timeline.on(day)[1])
      found.breach(
        { rule: 'oneShiftPerDay', employee, day, amount: timeline.on(day).length - 1 },
        found.hard.oneShiftPerDay(employee.name, timeline.postsOn(day), day),
      );
  }
  const last = instance.horizon.to;
  if (timeline.isFree(last)) for (const later of timeline.on(last + 1)) checkOverlap(timeline, later, found);
}

function checkEligibility({ instance, employee }: Timeline, { day, post }: Worked, found: Findings): void {
  const reason = whyIneligible(instance, employee, post, day);
  if (reason)
    found.breach(
      { rule: 'eligibility', employee, day, post },
      found.hard.eligibility(employee.name, post, day, found.hard.because[reason]),
    );
}

function checkAbsence({ employee }: Timeline, { day, post, start, end }: Worked, found: Findings): void {
  const { name, absentDays, absentHours } = employee;
  if (absentDays.size + absentHours.length === 0) return;
  const about = { employee, day, post };
  const hours = absentHours.find((away) => away.start < end && start < away.end);
  if (absentDays.has(day)) found.breach({ rule: 'absence', ...about }, found.hard.absentDay(name, post, day));
  else if (hours)
    found.breach({ rule: 'absence', ...about }, found.hard.absentHours(name, post, day, hours.day));
  if (post.kind === 'night' && absentDays.has(day + 1))
    found.breach({ rule: 'nightBeforeAbsence', ...about }, found.hard.nightBeforeAbsence(name, post, day));
}

function checkOverlap(timeline: Timeline, shift: Worked, found: Findings): void {
  const { employee } = timeline;
  const { day, post, start } = shift;
  const isRunning = ({ end }: Worked): boolean => start < end;
  // A shift is itself running when it starts, so the search of its own day stops there at the latest.
  const running = timeline.on(day - 1).find(isRunning) ?? timeline.on(day).find(isRunning);
  if (running && running !== shift)
    found.breach(
      { rule: 'overlap', employee, day, post },
      found.hard.overlap(employee.name, post, day, running.post, running.end - start),
    );
}

import type { Day } from '../calendar/days.ts';
import type { Findings } from './findings.ts';
import type { Timeline } from './timeline.ts';

/** What a lock and a preference have in common. */
interface Request {
  day: Day;
  shift?: string;
  ward?: string;
}

const isMatched = (timeline: Timeline, { day, shift, ward }: Request): boolean =>
  timeline
    .postsOn(day)
    .some(
      (post) => (shift ?? post.shift.code) === post.shift.code && (ward ?? post.ward.id) === post.ward.id,
    );

function targetOf({ instance: { source } }: Timeline, request: Request, { hard, words }: Findings): string {
  const shift = source.shifts.find(({ code }) => code === request.shift);
  const ward = source.wards.find(({ id }) => id === request.ward);
  return hard.target(shift && words.shift(shift), ward && words.ward(ward));
}

export function checkLocks(timeline: Timeline, found: Findings): void {
  const { employee } = timeline;
  for (const lock of employee.locks) {
    const { day, kind } = lock;
    if (!timeline.isFree(day) || isMatched(timeline, lock) === (kind === 'must')) continue;
    found.breach(
      { rule: 'lock', employee, day },
      found.hard[kind](employee.name, targetOf(timeline, lock, found), day, timeline.postsOn(day)),
    );
  }
}

export function checkPreferences(timeline: Timeline, found: Findings): void {
  const { employee } = timeline;
  for (const preference of employee.preferences) {
    const { day, kind, weight } = preference;
    if (isMatched(timeline, preference) === (kind === 'want')) continue;
    found.charge(
      { term: 'preference', employee, day, units: weight },
      found.soft[kind](employee.name, targetOf(timeline, preference, found), day),
    );
  }
}

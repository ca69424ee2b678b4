import { type Day, dateOf, dayOf, daysOf } from '../calendar/days.ts';
import type { Instance, Post } from '../instance/instance.ts';
import { postName } from '../messages/violations.ts';
import type { Change, ShiftInWard } from '../roster.ts';
import type { Findings } from './findings.ts';
import type { Timeline } from './timeline.ts';

/** What must be taken from a day, and put on it, to turn `before` into the roster's shifts. */
function differenceOn(timeline: Timeline, day: Day, before?: Post): { removed: Post[]; added: Post[] } {
  const posts = timeline.postsOn(day);
  if (!before) return { removed: [], added: posts };
  const kept = posts.indexOf(before);
  return kept < 0 ? { removed: [before], added: posts } : { removed: [], added: posts.toSpliced(kept, 1) };
}

/** One person against the previous roster: frozen days may not differ, and free ones pay for it. */
export function checkAgainstPrevious(timeline: Timeline, found: Findings): void {
  const { instance, employee } = timeline;
  for (const day of daysOf(instance.horizon)) {
    const free = timeline.isFree(day);
    const before = !free && employee.absentDays.has(day) ? undefined : employee.previous.get(day);
    const difference = differenceOn(timeline, day, before);
    if (free) {
      for (const how of ['removed', 'added'] as const)
        for (const post of difference[how])
          found.charge(
            { term: 'stability', employee, day, ward: post.ward.id },
            found.soft[how](employee.name, postName(found.words, post), day),
          );
    } else if (difference.removed.length + difference.added.length > 0) {
      found.breach(
        { rule: 'frozen', employee, day },
        found.hard.frozen(employee.name, day, timeline.postsOn(day), before ? [before] : []),
      );
    }
  }
}

/** A previous shift that the case cannot hold is removed whatever the roster does. */
export function chargeOrphans(instance: Instance, found: Findings): void {
  for (const { employee: id, date, shift, ward } of instance.recalculation?.orphans ?? []) {
    const day = dayOf(date);
    found.charge(
      { term: 'stability', employee: { id }, day, ward },
      found.soft.removed(instance.employee(id)?.name ?? id, `${shift} (${ward})`, day),
    );
  }
}

const shiftInWard = (post: Post | undefined): ShiftInWard | null =>
  post ? { shift: post.shift.code, ward: post.ward.id } : null;

/** Every person's day that differs from the previous roster, frozen or free. */
export function changesOf(instance: Instance, timelines: readonly Timeline[]): Change[] {
  const changes = new Map<string, Change>();
  for (const timeline of timelines) {
    const { id, previous } = timeline.employee;
    for (const day of daysOf(instance.horizon)) {
      const { removed, added } = differenceOn(timeline, day, previous.get(day));
      if (removed.length + added.length === 0) continue;
      const date = dateOf(day);
      changes.set(date + id, {
        employee: id,
        date,
        before: shiftInWard(removed[0]),
        after: shiftInWard(added[0]),
      });
    }
  }
  for (const { employee, date, shift, ward } of instance.recalculation?.orphans ?? []) {
    const after = changes.get(date + employee)?.after ?? null;
    changes.set(date + employee, { employee, date, before: { shift, ward }, after });
  }
  return [...changes.values()];
}

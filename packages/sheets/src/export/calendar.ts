import { dateOf, type Day, type Employee, type Post, timeOf, words } from '@turnario/roster';
import { type CalendarShift, icalendarOf } from '../icalendar.ts';
import type { Selection } from './selection.ts';

/** A file has no versions, so its entries are numbered by the second, from here: a later file always wins. */
const SEQUENCE_START = Date.UTC(2025, 0);

/** One person's calendar, or everyone's entries in one, each under the person's name. */
export function rosterCalendar(selection: Selection): Promise<string> {
  const { instance, view, language, only } = selection;
  const { clinic, timezone } = instance.source;
  const word = words(language);
  const changedAt = Date.now();
  const sequence = Math.max(0, Math.floor((changedAt - SEQUENCE_START) / 1000));
  const entry = (employee: Employee, day: Day, post: Post, removed: boolean): CalendarShift => ({
    date: dateOf(day),
    start: timeOf(post.start),
    end: timeOf(post.end),
    shiftName: (only.employee === undefined ? `${employee.name}: ` : '') + word.shift(post.shift),
    wardName: word.ward(post.ward),
    sequence,
    changedAt,
    removed,
  });
  const shifts = instance.staff
    .filter((employee) => selection.shows(employee))
    .flatMap((employee) =>
      view.months.flat().flatMap((day) => {
        const posts = view.shifts.of(employee, day);
        const before = posts.length === 0 ? employee.previous.get(day) : undefined;
        return (before ? [before] : posts)
          .map((post, nth) => ({ post, nth }))
          .filter(({ post }) => selection.isHere(post) || selection.isHere(employee))
          .map(({ post, nth }) => ({
            ...entry(employee, day, post, before !== undefined),
            // A second shift on a day needs an identity of its own, and no id has a line break.
            employee: nth === 0 ? employee.id : `${employee.id}\n${nth}`,
          }));
      }),
    );
  const title =
    only.employee === undefined ? clinic : `${clinic} · ${instance.employee(only.employee)!.name}`;
  return icalendarOf({ clinic, employee: only.employee ?? '', timezone, title, shifts });
}

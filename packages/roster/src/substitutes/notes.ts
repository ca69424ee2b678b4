import type { DatedPost } from '../check/timeline.ts';
import { dateOf } from '../calendar/days.ts';
import type { Post } from '../instance/instance.ts';
import type { Language } from '../messages/language.ts';
import { SUBSTITUTES } from '../messages/substitutes.ts';
import { postName } from '../messages/violations.ts';
import { words } from '../messages/words.ts';
import type { Outcome } from './baseline.ts';

const PLAIN_TERMS = ['weeklyRest', 'consecutiveNights', 'singleNightRecovery', 'nightThenAfternoon'] as const;

/** What taking a shift entails for one person, in short sentences. */
export function notesOf(
  { people, terms }: Outcome,
  { day, post }: DatedPost,
  leaves: readonly Post[],
  language: Language,
): string[] {
  const say = SUBSTITUTES[language].notes;
  const w = words(language);
  const { before, after } = people[0]!;
  const { timeline, totals } = after;
  const { ward } = timeline.employee;
  const notes: string[] = [];
  if (leaves.length > 0) notes.push(say.moves(w.list(leaves.map((each) => postName(w, each)))));
  if (post.ward.id !== ward.id) notes.push(say.otherWard(w.ward(ward)));
  if (timeline.hasShortRest(day)) notes.push(say.restBefore(w.hours(Math.max(0, timeline.restBefore(day)))));
  if (timeline.hasShortRest(day + 1))
    notes.push(say.restAfter(w.hours(Math.max(0, timeline.restBefore(day + 1)))));
  for (const term of PLAIN_TERMS) if ((terms[term] ?? 0) > 0) notes.push(say[term]);
  if (terms.preference) notes.push(terms.preference > 0 ? say.unwanted : say.wanted);

  const month = totals.months.findIndex(({ month }) => dateOf(day).startsWith(month));
  const change = totals.months[month]!.changeMinutes;
  if (change !== before.totals.months[month]!.changeMinutes) {
    const hours = w.hours(Math.abs(change));
    const when = w.inMonth(day);
    notes.push(change === 0 ? say.even(when) : change > 0 ? say.over(hours, when) : say.under(hours, when));
  }
  return notes;
}

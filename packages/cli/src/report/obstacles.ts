import type { Roster } from '@turnario/roster';
import { wrap } from '../terminal/text.ts';
import { requirementLines, titled } from './findings.ts';
import { sections, type View } from './view.ts';

/** Why there is no legal roster, and what to do about it. */
export function obstacleLines(roster: Roster, view: View): string[] {
  const { explanation, conflicts = [], blockers = [], fixes = [] } = roster;
  const { text, width } = view;
  const listed = (title: string, items: readonly { message: string }[]): string[] =>
    titled(
      title,
      items.flatMap(({ message }) => wrap(message, width, '  - ')),
      view,
    );
  const paragraphs = explanation?.split('\n').flatMap((paragraph) => wrap(paragraph, width));
  // The explanation says in a few lines what the conflicts say one by one. Of blockers, it only gives the counts.
  const why = paragraphs
    ? titled(text.why, paragraphs, view)
    : titled(text.conflicts, requirementLines(conflicts, view), view);
  return sections([
    blockers.length > 0 ? listed(text.blockers, blockers) : why,
    listed(
      text.certainFixes,
      fixes.filter(({ certain }) => certain),
    ),
    listed(
      text.possibleFixes,
      fixes.filter(({ certain }) => !certain),
    ),
  ]);
}

/** What `--relax` could do for a case with no roster, or why it did not. */
export function relaxAdvice({ status }: Roster, wasAsked: boolean, view: View): string[] {
  const { instance, text, words, width } = view;
  if (wasAsked) return status === 'infeasible' ? wrap(text.relaxFellShort, width) : [];
  return instance.relax.length > 0 ? wrap(text.tryRelax(words.list(instance.relax)), width) : [];
}

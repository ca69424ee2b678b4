import type { Heads, State } from '@turnario/intake/shapes';

/** What a month's page reads, as paths under its clinic. */

/** What waits for a decision comes first. */
export const viewsOf = (heads: Heads): State[] =>
  (['held', 'draft', 'published'] as const).filter((view) => heads[view]);

export const headsIn = (rosters: Heads[], month: string): Heads =>
  rosters.find((each) => each.month === month) ?? { month, closed: false, lastVersion: 0 };

export function readsOf(
  heads: Heads,
  wanted?: State,
): Record<'roster' | 'published' | 'plan', string | undefined> {
  const views = viewsOf(heads);
  const view = views.find((each) => each === wanted) ?? views[0];
  const rosterAs = (state: State): string => `/rosters/${heads.month}?view=${state}`;
  return {
    roster: view && rosterAs(view),
    published: heads.published && view !== 'published' ? rosterAs('published') : undefined,
    plan: heads.plan && `/plans/${encodeURIComponent(heads.plan.id)}`,
  };
}

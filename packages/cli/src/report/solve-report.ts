import { checkRoster, type Roster } from '@turnario/roster';
import { wrap } from '../terminal/text.ts';
import { requirementLines, termLines, titled, verdict } from './findings.ts';
import { sections, type View } from './view.ts';
import { wardGrids } from './wards.ts';

const EXAMPLES_PER_TERM = 2;

export const hasRoster = ({ status }: Roster): boolean => status !== 'infeasible' && status !== 'unknown';

/** The grids, then how good the roster is, and what could still be better. */
export function solveReport(roster: Roster, view: View): string[] {
  const { instance, language, text, width, colours, cost } = view;
  const status = verdict(text.status[roster.status], hasRoster(roster) && roster.status !== 'relaxed', view);
  const conflicts = titled(text.conflicts, requirementLines(roster.conflicts ?? [], view), view);
  if (!hasRoster(roster)) return sections([status, conflicts]);

  const report = checkRoster(instance, roster.assignments, language);
  const bound = roster.bound && roster.status !== 'optimal' ? ` ${text.bound(cost(roster.bound))}` : '';
  const penalties = termLines(report, view, (all, column) => {
    const shown = all.length > EXAMPLES_PER_TERM + 1 ? all.slice(0, EXAMPLES_PER_TERM) : all;
    const rest = all.length - shown.length;
    return [
      ...shown.flatMap(({ message }) => column.detail(message)),
      ...(rest > 0 ? column.detail(text.more(rest)).map(colours.dim) : []),
    ];
  });
  return sections([
    wardGrids(roster.assignments, report.people, view),
    [...status, ...wrap(text.objective(cost(report.objective)) + bound, width)],
    titled(text.violations, requirementLines(report.violations, view), view),
    conflicts,
    titled(text.remaining, penalties, view),
    penalties.length > 0 ? [colours.dim(text.checkListsAll)] : [],
  ]);
}

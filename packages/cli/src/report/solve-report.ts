import { checkRoster, type Report, type Roster } from '@turnario/roster';
import { wrap } from '../terminal/text.ts';
import { changeLines } from './changes.ts';
import { requirementLines, termLines, titled, verdict } from './findings.ts';
import { obstacleLines, relaxAdvice } from './obstacles.ts';
import { sections, type View } from './view.ts';
import { wardGrids } from './wards.ts';

const EXAMPLES_PER_TERM = 2;

export const hasRoster = ({ status }: Roster): boolean => status !== 'infeasible' && status !== 'unknown';

/** The grids, then how good the roster is, and last what the reader should act on. */
export function solveReport(roster: Roster, view: View, { relax = false } = {}): string[] {
  const { instance, language, text, width, cost } = view;
  const status = verdict(text.status[roster.status], hasRoster(roster) && roster.status !== 'relaxed', view);
  const obstacles = obstacleLines(roster, view);
  if (!hasRoster(roster)) return sections([status, obstacles, relaxAdvice(roster, relax, view)]);

  const report = checkRoster(instance, roster.assignments, language);
  const { objective, violations, changes } = report;
  const gap = (bound: number): string => cost(Math.ceil((1000 * (objective - bound)) / bound) / 10);
  const bound =
    roster.bound && roster.status !== 'optimal'
      ? ` ${text.bound(cost(roster.bound), gap(roster.bound))}`
      : '';
  const summary = [
    wardGrids(roster.assignments, report, view),
    [...status, ...wrap(text.objective(cost(objective)) + bound, width)],
  ];
  if (!changes && roster.status !== 'relaxed')
    return sections([...summary, ...penaltySections(report, view)]);
  // Changes and breaches are urgent: a page of penalties would push them off the screen.
  return sections([
    ...summary,
    changes ? changeLines(changes, view) : [],
    titled(text.violations, requirementLines(violations, view), view),
    obstacles,
  ]);
}

function penaltySections(report: Report, view: View): string[][] {
  const { text, colours } = view;
  const penalties = termLines(report, view, (all, column) => {
    const shown = all.length > EXAMPLES_PER_TERM + 1 ? all.slice(0, EXAMPLES_PER_TERM) : all;
    const rest = all.length - shown.length;
    return [
      ...shown.flatMap(({ message }) => column.detail(message)),
      ...(rest > 0 ? column.detail(text.more(rest)).map(colours.dim) : []),
    ];
  });
  return penalties.length > 0
    ? [titled(text.remaining, penalties, view), [colours.dim(text.checkListsAll)]]
    : [];
}

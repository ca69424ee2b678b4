import { groupBy, type Report, sumOf } from '@turnario/roster';
import { wrap } from '../terminal/text.ts';
import { CostColumn, costliestFirst, requirementLines, termLines, titled, verdict } from './findings.ts';
import { sections, type View } from './view.ts';

/** From the detail to the verdict, so that what matters most is still on the screen at the end. */
export function checkReport(report: Report, view: View): string[] {
  const { text, width, cost } = view;
  const { violations, changes } = report;
  const isLegal = violations.length === 0;
  return sections([
    titled(text.byPerson, personLines(report, view), view),
    titled(text.byTerm, termLines(report, view), view),
    titled(text.violations, requirementLines(violations, view), view),
    [
      ...verdict(isLegal ? text.status.feasible : text.illegal(violations.length), isLegal, view),
      ...wrap(text.objective(cost(report.objective)), width),
      ...(changes ? wrap(text.changes(changes.length), width) : []),
    ],
  ]);
}

function personLines({ objective, penalties }: Report, view: View): string[] {
  const { instance, text, words, width } = view;
  const column = new CostColumn(objective, view);
  const penaltiesOf = groupBy(penalties, ({ employee = '', line }) =>
    line === undefined ? (instance.employee(employee) ?? text.formerStaff) : text.staffing,
  );
  const charged = [...penaltiesOf].map(([payer, own]) => ({
    heading: typeof payer === 'string' ? payer : `${payer.name} · ${words.ward(payer.ward)}`,
    own,
    cost: sumOf(own, ({ cost }) => cost),
  }));
  const spared = instance.staff.filter((employee) => !penaltiesOf.has(employee)).map(({ name }) => name);
  return [
    ...costliestFirst(charged).flatMap(({ heading, own, cost }) => [
      ...column.heading(cost, heading),
      ...costliestFirst(own).flatMap(({ message, cost }) => column.detail(message, cost)),
    ]),
    ...(spared.length > 0 ? wrap(text.noPenalty(words.list(spared)), width) : []),
  ];
}

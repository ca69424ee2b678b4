import { type Candidate, type Exclusion, groupBy, SUBSTITUTES, type Substitutes } from '@turnario/roster';
import { alignRight, widest, wrap } from '../terminal/text.ts';
import { titled, verdict } from './findings.ts';
import { sections, type View } from './view.ts';

/** Most of a large clinic works in other wards. `--json` names them all. */
const MAX_NAMES = 8;

/** From those who cannot to those who can, so that the answer is still on the screen at the end. */
export function substitutesReport(answer: Substitutes, view: View): string[] {
  const { instance, words, width, colours, language } = view;
  const say = SUBSTITUTES[language].report;
  const { date, replacing, candidates, excluded } = answer;
  const { shift, ward } = instance.post(answer.ward, answer.shift)!;
  const title = [say.title(`${words.shift(shift)} (${words.ward(ward)})`, words.fullDate(date))];
  if (replacing !== undefined) title.push(say.replacing(nameOf(replacing, view)));
  const [best] = candidates;
  return sections([
    wrap(title.join(', '), width).map((line) => colours.bold(line)),
    titled(
      say.unfit,
      unfitLines(
        excluded.filter(({ fits }) => !fits),
        view,
      ),
      view,
    ),
    titled(
      say.stopped,
      excluded.filter(({ fits }) => fits).flatMap((each) => stoppedLines(each, view)),
      view,
    ),
    titled(say.candidates, candidateLines(candidates, view), view),
    [
      ...verdict(best ? say.best(candidates.length, nameOf(best.employee, view)) : say.nobody, !!best, view),
      ...(answer.short ? [] : wrap(say.notShort, width)),
    ],
  ]);
}

function nameOf(id: string, { instance }: View): string {
  const { name } = instance.employee(id)!;
  return name === id ? id : `${name} (${id})`;
}

function unfitLines(excluded: readonly Exclusion[], view: View): string[] {
  const { words, width, language } = view;
  return [...groupBy(excluded, ({ reasons }) => reasons[0]!.message)].flatMap(([message, group]) => {
    const names = group.map(({ employee }) => nameOf(employee, view));
    const more = names.length - MAX_NAMES;
    if (more > 1) names.splice(MAX_NAMES, more, SUBSTITUTES[language].report.others(more));
    return [...wrap(message, width, '  '), ...wrap(words.list(names), width, '    ')];
  });
}

function stoppedLines({ employee, reasons }: Exclusion, view: View): string[] {
  return [
    ...wrap(nameOf(employee, view), view.width, '  '),
    ...reasons.flatMap(({ message }) => wrap(message, view.width, '    - ')),
  ];
}

function candidateLines(candidates: readonly Candidate[], view: View): string[] {
  const { instance, words, width, colours } = view;
  const costs = candidates.map(({ cost }) => (cost < 0 ? '−' : '+') + view.cost(Math.abs(cost)));
  const column = widest(costs) + 2;
  return candidates.flatMap(({ employee, notes }, i) => {
    const { role, ward } = instance.employee(employee)!;
    const heading = [nameOf(employee, view), words.role(role), words.ward(ward)].join(' · ');
    return [
      ...wrap(heading, width, `${alignRight(costs[i]!, column)}  `).map((line) => colours.bold(line)),
      ...notes.flatMap((note) => wrap(note, width, ' '.repeat(column + 4))),
    ];
  });
}

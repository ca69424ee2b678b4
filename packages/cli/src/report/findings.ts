import {
  groupBy,
  type Penalty,
  type Report,
  type Requirement,
  RULE_LABELS,
  TERM_LABELS,
  TERMS,
} from '@turnario/roster';
import { alignRight, widthOf, wrap } from '../terminal/text.ts';
import type { View } from './view.ts';

export const titled = (title: string, lines: string[], { colours }: View): string[] =>
  lines.length > 0 ? [colours.bold(colours.underline(title)), ...lines] : [];

/** Violations or conflicts in sentences, rule by rule. */
export function requirementLines(requirements: readonly Requirement[], view: View): string[] {
  const { colours, width, language } = view;
  return [...groupBy(requirements, ({ rule }) => rule)].flatMap(([rule, group]) => [
    `${colours.red(RULE_LABELS[language][rule])} ${colours.dim(`(${rule})`)}`,
    // Each person missing from a shift is a violation of its own, in the same words.
    ...[...groupBy(group, ({ message }) => message)].flatMap(([message, { length }]) =>
      wrap(length > 1 ? `${message} (×${length})` : message, width, '  - '),
    ),
  ]);
}

/** Lines that start with a cost, in a column wide enough for the whole objective. */
export class CostColumn {
  private readonly width: number;

  constructor(
    objective: number,
    private readonly view: View,
  ) {
    this.width = widthOf(view.cost(objective));
  }

  heading(cost: number, label: string): string[] {
    return this.lines(this.view.cost(cost), '  ', label).map((line) => this.view.colours.bold(line));
  }

  detail(sentence: string, cost?: number): string[] {
    return this.lines(cost === undefined ? '' : this.view.cost(cost), '    ', sentence);
  }

  private lines(figure: string, gap: string, sentence: string): string[] {
    return wrap(sentence, this.view.width, alignRight(figure, this.width) + gap);
  }
}

export const costliestFirst = <Item extends { cost: number }>(items: readonly Item[]): Item[] =>
  items.toSorted((a, b) => b.cost - a.cost);

/** Each term that costs anything, the costliest first, followed by what `details` says of its penalties. */
export function termLines(
  { objective, terms, penalties }: Report,
  view: View,
  details: (penalties: Penalty[], column: CostColumn) => string[] = () => [],
): string[] {
  const column = new CostColumn(objective, view);
  const penaltiesOf = groupBy(penalties, ({ term }) => term);
  const costs = TERMS.map((term) => ({ term, cost: terms[term] })).filter(({ cost }) => cost > 0);
  return costliestFirst(costs).flatMap(({ term, cost }) => [
    ...column.heading(cost, TERM_LABELS[view.language][term]),
    ...details(costliestFirst(penaltiesOf.get(term) ?? []), column),
  ]);
}

export function verdict(sentence: string, isLegal: boolean, { colours, width }: View): string[] {
  return wrap(sentence, width).map((line) => colours.bold((isLegal ? colours.green : colours.red)(line)));
}

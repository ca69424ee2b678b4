import type { Verdict } from '@turnario/intake/shapes';
import { CELL_PAGE, TERM_LABELS, TERMS } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useText, useWords } from '../../app/index.ts';

/** What a change adds to the objective, and the terms that it comes from. */
export function Cost({ cost, terms, isOpen }: Pick<Verdict, 'cost' | 'terms'> & { isOpen?: boolean }): VNode {
  const [say, labels, w] = [useText(CELL_PAGE), useText(TERM_LABELS), useWords()];
  const rounded = (value = 0): number => Math.round(value * 10) / 10;
  const signed = (value?: number): string =>
    ['−', '', '+'][Math.sign(rounded(value)) + 1]! + w.number(Math.abs(rounded(value)));
  return (
    <details class="cost small" open={isOpen}>
      <summary title={say.costHelp}>{say.cost(signed(cost))}</summary>
      {TERMS.filter((term) => rounded(terms[term]) !== 0).map((term) => (
        <p>
          {labels[term]} <span class="number">{signed(terms[term])}</span>
        </p>
      ))}
      <p class="muted">{say.costHelp}</p>
    </details>
  );
}

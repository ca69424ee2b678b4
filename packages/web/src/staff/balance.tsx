import type { Balance } from '@turnario/intake/shapes';
import { STAFF_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useText, useWords } from '../app/index.ts';
import { Empty } from '../ui/index.ts';

/** A month as a sum that can be followed line by line. */
function Sum({ row, isOpen }: { row: Balance; isOpen: boolean }): VNode {
  const say = useText(STAFF_PAGE);
  const words = useWords();
  const { workedMinutes, creditedMinutes, dueMinutes, adjustedMinutes, balanceMinutes } = row;
  const start = balanceMinutes - (workedMinutes + creditedMinutes + adjustedMinutes - dueMinutes);
  const line = (label: string, figure: string, kind?: string): VNode => (
    <div class={kind}>
      <dt>{label}</dt>
      <dd class="number">{figure}</dd>
    </div>
  );
  return (
    <details class="card own-sum" open={isOpen}>
      <summary class="own-date">{words.month(`${row.month}-01`)}</summary>
      <dl>
        {line(say.broughtForward, words.signedHours(start))}
        {line(say.worked, words.signedHours(workedMinutes))}
        {creditedMinutes !== 0 && line(say.credited, words.signedHours(creditedMinutes))}
        {adjustedMinutes !== 0 && line(say.adjusted, words.signedHours(adjustedMinutes))}
        {line(say.due, words.signedHours(-dueMinutes))}
        {line(say.atEnd, words.signedHours(balanceMinutes), 'own-total')}
        {line(say.nights, words.number(row.nights))}
        {line(say.weekends, words.number(row.weekends))}
      </dl>
    </details>
  );
}

export function OwnBalance({ balances, today }: { balances: Balance[]; today: string }): VNode {
  const say = useText(STAFF_PAGE);
  const words = useWords();
  const thisMonth = today.slice(0, 7);
  const shown = balances.find(({ month }) => month >= thisMonth) ?? balances.at(-1);
  if (!shown) return <Empty>{say.noBalance}</Empty>;
  const minutes = Math.round(shown.balanceMinutes);
  const size = words.hours(Math.abs(minutes));
  return (
    <>
      <div class="card">
        <h2>{say.atEndOf(words.month(`${shown.month}-01`))}</h2>
        <p class="own-times">{words.signedHours(minutes)}</p>
        <p>{minutes === 0 ? say.even : minutes > 0 ? say.above(size) : say.below(size)}</p>
        {shown.month >= thisMonth && <p class="muted small">{say.forecast}</p>}
      </div>
      {balances.toReversed().map((row) => (
        <Sum key={row.month} row={row} isOpen={row === shown} />
      ))}
    </>
  );
}

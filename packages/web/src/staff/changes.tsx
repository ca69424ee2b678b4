import type { OwnChange } from '@turnario/intake/shapes';
import { STAFF_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useText, useWords } from '../app/index.ts';
import { Empty } from '../ui/index.ts';
import { clockIn, type Shift, timesOf } from './own-days.ts';

interface Props {
  /** By date. */
  changes: OwnChange[];
  today: string;
  timezone: string;
}

export function Changes({ changes, today, timezone }: Props): VNode {
  const say = useText(STAFF_PAGE);
  const words = useWords();
  if (changes.length === 0) return <Empty>{say.noChanges}</Empty>;
  const told = (shift: Shift | null): string =>
    shift ? `${shift.shiftName} ${timesOf(shift)} · ${shift.wardName}` : say.noShift;
  const when = (at: string): string => {
    const [date, time] = clockIn(timezone, new Date(at)).split(' ');
    return `${words.on(date!)}, ${time}`;
  };
  const list = (title: string, some: OwnChange[]): VNode | false =>
    some.length > 0 && (
      <>
        <h2>{title}</h2>
        <ol class="own-list" aria-label={title}>
          {some.map(({ date, before, after, at }) => (
            <li key={date} class="own-change">
              <h3 class="own-date">{words.fullDate(date)}</h3>
              <dl>
                <dt>{say.is}</dt>
                <dd>
                  <b>{told(after)}</b>
                </dd>
                <dt>{say.was}</dt>
                <dd class="muted">{told(before)}</dd>
              </dl>
              <p class="muted small">{say.changedOn(when(at))}</p>
            </li>
          ))}
        </ol>
      </>
    );
  return (
    <>
      {list(
        say.comingChanges,
        changes.filter(({ date }) => date >= today),
      )}
      {list(say.pastChanges, changes.filter(({ date }) => date < today).reverse())}
    </>
  );
}

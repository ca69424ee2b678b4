import type { OwnChange, OwnDay } from '@turnario/intake/shapes';
import { APP_PAGE, STAFF_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useLanguage, useText, useWords } from '../app/index.ts';
import { Badge, Button, Icon } from '../ui/index.ts';
import { dayAfter, nextShift, timesOf } from './own-days.ts';

interface Props {
  /** At least one. */
  days: OwnDay[];
  changes: OwnChange[];
  now: string;
}

export function NextShift({ days, changes, now }: Props): VNode {
  const say = useText(STAFF_PAGE);
  const words = useWords();
  const today = now.slice(0, 10);
  const next = nextShift(days, now);
  if (!next) return <p class="card muted">{say.noNext}</p>;
  const { date, shift, hasBegun } = next;
  const near = date === today ? say.today : date === dayAfter(today) && say.tomorrow;
  return (
    <section class="own-next" aria-labelledby="own-next">
      <div class="row">
        <h2 id="own-next">{hasBegun ? say.now : say.next}</h2>
        {changes.some((change) => change.date === date) && <Badge tone="warning">{say.changed}</Badge>}
      </div>
      <p class="own-date">{near ? `${near}, ${words.date(date)}` : words.fullDate(date)}</p>
      <p class="own-times">{timesOf(shift)}</p>
      <p>
        {shift.shiftName} · {shift.wardName}
      </p>
    </section>
  );
}

function Day({ day, isToday, hasChanged }: { day: OwnDay; isToday: boolean; hasChanged: boolean }): VNode {
  const say = useText(STAFF_PAGE);
  const { date, shift, state, weekend, holiday } = day;
  const weekday = new Date(date).toLocaleDateString(useLanguage(), { weekday: 'short', timeZone: 'UTC' });
  return (
    <li class={weekend || holiday ? 'own-day shaded' : 'own-day'} aria-current={isToday ? 'date' : undefined}>
      <time dateTime={date}>
        <span class="muted small">{weekday}</span> <b>{Number(date.slice(8))}</b>
      </time>
      {shift ? (
        <span>
          <b>{shift.shiftName}</b> <span class="own-hours">{timesOf(shift)}</span>
          <span class="muted small own-ward">{shift.wardName}</span>
        </span>
      ) : (
        <span class="muted">{say.off[state as keyof typeof say.off] ?? state}</span>
      )}
      <span class="own-badges">
        {isToday && <Badge tone="info">{say.today}</Badge>}
        {holiday && <Badge>{say.holiday}</Badge>}
        {hasChanged && <Badge tone="warning">{say.changed}</Badge>}
      </span>
    </li>
  );
}

export function Shifts({ days, changes, now }: Props): VNode {
  const say = useText(STAFF_PAGE);
  const common = useText(APP_PAGE);
  const words = useWords();
  const [chosen, choose] = useState<string>();
  const [showsPast, setShowsPast] = useState(false);
  const today = now.slice(0, 10);
  const months = [...new Set(days.map(({ date }) => date.slice(0, 7)))];
  const month = months.find((each) => each >= (chosen ?? today.slice(0, 7))) ?? months.at(-1)!;
  const all = days.filter(({ date }) => date.startsWith(month));
  const shown = showsPast || !today.startsWith(month) ? all : all.filter(({ date }) => date >= today);
  const changed = new Set(changes.map(({ date }) => date));
  const step = (by: number, label: string): VNode => {
    const to = months[months.indexOf(month) + by];
    return (
      <Button variant="quiet" aria-label={label} disabled={!to} onClick={() => choose(to)}>
        <Icon name={by < 0 ? 'left' : 'right'} />
      </Button>
    );
  };
  return (
    <>
      <div class="own-month">
        {step(-1, common.previousMonth)}
        <h2 id="own-month" class="own-date" aria-live="polite">
          {words.month(`${month}-01`)}
        </h2>
        {step(1, common.nextMonth)}
      </div>
      {shown.length < all.length && <Button onClick={() => setShowsPast(true)}>{say.earlierDays}</Button>}
      <ol class="own-list" aria-labelledby="own-month">
        {shown.map((day) => (
          <Day key={day.date} day={day} isToday={day.date === today} hasChanged={changed.has(day.date)} />
        ))}
      </ol>
    </>
  );
}

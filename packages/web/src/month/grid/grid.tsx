import { dayOf, weekdayOf } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { todayIn } from '../../app/index.ts';
import { GAPS_ROW, keyOf, type Place, TOTALS, type Ward } from '../month.ts';
import type { Wording } from '../wording.ts';
import { moved } from './keys.ts';
import type { Group, Row } from './sheet.ts';

/** The grid's one tab stop. With `focus`, it also takes the focus. */
export interface Cursor extends Place {
  focus?: boolean;
}

interface RowProps {
  row: Row;
  /** The look of each date's column. */
  looks: Map<string, string>;
  fresh: ReadonlySet<string>;
  cursor?: string;
  open?: string;
}

/** Memoised, so that a key redraws two rows and not the ward. */
const GridRow = ({ row, looks, fresh, cursor, open }: RowProps): VNode =>
  useMemo(
    () => (
      <tr data-row={row.id} class={cursor && 'current'}>
        {row.cells.map(({ column, text, aside, label, look, marks }) => {
          const Tag = column === 'name' ? 'th' : 'td';
          const isFresh = fresh.has(keyOf({ row: row.id, column }));
          return (
            <Tag
              key={column}
              role={column === 'name' ? 'rowheader' : 'gridcell'}
              class={`${look} ${looks.get(column) ?? ''}${isFresh ? ' fresh' : ''}${marks.length > 0 ? ' marked' : ''}`}
              data-column={column}
              tabIndex={column === cursor ? 0 : -1}
              aria-selected={column === open || undefined}
              aria-label={label}
              title={label}
            >
              {aside || marks.length > 0
                ? [
                    text,
                    aside && <small>{aside}</small>,
                    ...marks.map((mark) => <i class={`mark mark-${mark}`} />),
                  ]
                : text}
            </Tag>
          );
        })}
        {!row.person && <td class="filler" colSpan={TOTALS.length} aria-hidden="true" />}
      </tr>
    ),
    [row, looks, fresh, cursor, open],
  );

interface Props {
  wording: Wording;
  ward: Ward;
  groups: Group[];
  fresh: ReadonlySet<string>;
  cursor: Cursor;
  open?: Place;
  onCursor: (cursor: Cursor) => void;
  onOpen: (place: Place) => void;
}

function placeAt({ target }: Event): Place | undefined {
  const cell = (target as HTMLElement).closest<HTMLElement>('[data-column]');
  return cell ? { row: cell.parentElement!.dataset.row!, column: cell.dataset.column! } : undefined;
}

export function Grid({ wording, ward, groups, fresh, cursor, open, onCursor, onOpen }: Props): VNode {
  const { say, w, month } = wording;
  const { days, timezone } = month.roster;
  const table = useRef<HTMLTableElement>(null);
  const today = todayIn(timezone);
  const looks = useMemo(() => {
    const lookOf = ({ date, weekend, holiday }: (typeof days)[number]): string =>
      Object.entries({
        day: true,
        monday: weekdayOf(dayOf(date)) === 0,
        weekend,
        holiday,
        today: date === today,
        past: date < today,
      })
        .flatMap(([name, holds]) => (holds ? name : []))
        .join(' ');
    return new Map(days.map((day) => [day.date, lookOf(day)]));
  }, [days, today]);

  // If the focused row goes, as a guest's can, the focus moves to the new tab stop.
  const hadFocus = table.current?.contains(document.activeElement);
  const stop = (): HTMLElement | null => table.current!.querySelector('[tabindex="0"]');
  useLayoutEffect(() => {
    if (hadFocus && document.activeElement === document.body) stop()?.focus();
  });
  useLayoutEffect(() => {
    if (!cursor.focus) return;
    stop()?.focus({ preventScroll: true });
    stop()?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [cursor]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const from = placeAt(event);
    if (!from || event.altKey || event.metaKey) return;
    const to = moved(
      groups.flatMap(({ rows }) => rows),
      from,
      event,
    );
    if (to) onCursor({ ...to, focus: true });
    else if (event.key === 'Enter' || event.key === ' ') onOpen(from);
    else return;
    event.preventDefault();
  };
  const onClick = (event: MouseEvent): void => {
    const place = placeAt(event);
    if (place) onOpen(place);
  };
  const longestCode = Math.max(2, ...month.roster.shifts.map(({ code }) => code.length));

  return (
    <div class="grid-scroll">
      <table
        ref={table}
        class="roster"
        role="grid"
        aria-label={say.label(ward.name, w.month(days[0]!.date))}
        style={{ '--days': days.length, '--letters': longestCode }}
        onKeyDown={onKeyDown}
        onClick={onClick}
      >
        <thead>
          <tr>
            <th scope="col" class="name">
              {say.person}
            </th>
            {days.map(({ date, holiday }) => {
              const label = [wording.date(date), holiday && say.holiday, date === today && say.today]
                .filter(Boolean)
                .join(', ');
              return (
                <th
                  key={date}
                  scope="col"
                  class={`${looks.get(date)}${date === cursor.column ? ' current' : ''}`}
                  aria-label={label}
                  title={label}
                >
                  <small>{say.initials[weekdayOf(dayOf(date))]}</small>
                  <b>{Number(date.slice(8))}</b>
                </th>
              );
            })}
            {TOTALS.map((total) => (
              <th key={total} scope="col" class={`total ${total}`} title={say.totalNames[total]}>
                {say.totals[total]}
              </th>
            ))}
          </tr>
        </thead>
        {groups.map(({ id, title, note, rows }) => (
          <tbody key={id} class={id === GAPS_ROW ? 'gaps' : id === 'coverage' ? id : undefined}>
            {title && (
              <tr class="group">
                <th scope="rowgroup" colSpan={1 + days.length + TOTALS.length}>
                  <span>
                    {title} <small>{note ?? rows.length}</small>
                  </span>
                </th>
              </tr>
            )}
            {rows.map((row) => (
              <GridRow
                key={row.id}
                row={row}
                looks={looks}
                fresh={fresh}
                cursor={row.id === cursor.row ? cursor.column : undefined}
                open={row.id === open?.row ? open.column : undefined}
              />
            ))}
          </tbody>
        ))}
      </table>
    </div>
  );
}

import { OFF_STATES, type Post, timeOf } from '@turnario/roster';
import { flow, printable } from '../terminal/text.ts';
import type { Paint, Row } from './grid.ts';
import { BORDER, MARKS, offPaint, shiftPaint } from './marks.ts';
import type { View } from './view.ts';

/** The ward's shifts with their times, the states of a day off, and those marks that the rows use. */
export function legend(
  posts: readonly Post[],
  rows: readonly Row[],
  hasBorder: boolean,
  { text, colours, width }: View,
): string[] {
  const entry = (key: string, meaning: string, paint: Paint = String): string =>
    `${paint(printable(key))} ${colours.dim(printable(meaning))}`;
  const shifts = posts.map(({ shift, kind, start, end }) =>
    entry(
      shift.code,
      `${shift.name ?? ''} ${timeOf(start)}–${timeOf(end)}`.trim(),
      shiftPaint(colours, kind),
    ),
  );
  const states = OFF_STATES.map((state) => entry(state, text.states[state], offPaint(colours, state)));
  const used = new Set(rows.flatMap(({ days }) => days.map(({ mark }) => mark)));
  const marks = (Object.keys(MARKS) as (keyof typeof MARKS)[])
    .filter((name) => used.has(MARKS[name]))
    .map((name) => entry(MARKS[name], text.legend[name]));
  if (hasBorder) marks.push(entry(BORDER, text.legend.border));
  const weekend = entry(text.weekdays.slice(5).join(' ').toUpperCase(), text.legend.weekend, colours.red);
  return flow([...shifts, ...states, weekend, entry('≥', text.legend.onDuty), ...marks], width, '   ');
}

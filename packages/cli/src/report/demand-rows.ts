import {
  type Day,
  type DemandLine,
  demandKey,
  fitsLine,
  groupBy,
  type Post,
  remember,
} from '@turnario/roster';
import { printable } from '../terminal/text.ts';
import type { Cell, Row } from './grid.ts';
import { MARKS } from './marks.ts';
import type { Shifts } from './shifts.ts';
import type { View } from './view.ts';

/** A row for each thing that a post asks for, with the people on duty under each day. */
export function demandRows(
  post: Post,
  days: readonly Day[],
  shifts: Shifts,
  view: View,
): (Row & { roles: readonly string[] })[] {
  const { instance, colours } = view;
  const applying = days.flatMap((day) => instance.demand(post, day).map((line) => ({ day, line })));
  const keys = new Map<number, string>();
  const keyOf = (index: number): string =>
    remember(keys, index, () => demandKey(instance.source.demand[index]!));

  return [...groupBy(applying, ({ line }) => keyOf(line.index)).values()].map((group) => {
    const { roles, skill } = group[0]!.line;
    const lineOn = new Map(group.map(({ day, line }) => [day, line]));
    const minimums = group.map(({ line }) => line.min);
    const range = new Set([Math.min(...minimums), Math.max(...minimums)]);
    const cellOn = (day: Day): Cell => {
      const line = lineOn.get(day);
      if (!line) return { text: '' };
      const count = shifts.onDuty(post, day).filter((employee) => fitsLine(employee, line)).length;
      // Demand is not judged on a frozen day.
      return day < instance.firstFree
        ? { text: String(count), paint: colours.dim }
        : countCell(count, line, view);
    };
    return {
      roles,
      label: printable(` ${post.shift.code}${skill === undefined ? '' : ` ${skill}`}`),
      suffix: ` ≥ ${[...range].join('–')}`,
      paint: colours.dim,
      days: days.map(cellOn),
    };
  });
}

function countCell(count: number, { min, cap }: DemandLine, { colours }: View): Cell {
  const text = String(count);
  if (count < min || count > cap) return { text, mark: MARKS.breach, paint: colours.red };
  // A line with no cap, such as a skill, is a floor that it is normal to pass.
  return { text, mark: count > min && cap < Infinity ? MARKS.above : undefined, paint: colours.dim };
}

import type { CoverageRow, Headcount } from '@turnario/roster';
import { printable } from '../terminal/text.ts';
import type { Cell, Row } from './grid.ts';
import { MARKS } from './marks.ts';
import type { View } from './view.ts';

/** One thing that a post asks for, with the people on duty under each day. */
export function demandRow({ post, skill, minimum, days }: CoverageRow, view: View): Row {
  return {
    label: printable(` ${post.shift.code}${skill === undefined ? '' : ` ${skill}`}`),
    suffix: ` ≥ ${minimum}`,
    paint: view.colours.dim,
    days: days.map((count) => (count ? countCell(count, view) : { text: '' })),
  };
}

function countCell({ present, verdict }: Headcount, { colours }: View): Cell {
  const text = String(present);
  if (verdict === 'short' || verdict === 'over') return { text, mark: MARKS.breach, paint: colours.red };
  if (verdict === 'below') return { text, mark: MARKS.below, paint: colours.yellow };
  return { text, mark: verdict === 'above' ? MARKS.above : undefined, paint: colours.dim };
}

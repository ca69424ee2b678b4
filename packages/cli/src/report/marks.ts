import type { ShiftKind } from '@turnario/roster';
import type { Colours } from '../terminal/output.ts';
import type { Paint } from './grid.ts';

/** Whatever colour tells, one of these or the text itself tells too. */
export const MARKS = {
  holiday: '^',
  otherWard: '*',
  changed: '~',
  changedOtherWard: '#',
  above: '+',
  below: '-',
  breach: '!',
};

/** Stands before the first free day of a recalculation. */
export const BORDER = '|';

export const shiftPaint = ({ green, blue, magenta }: Colours, kind: ShiftKind): Paint =>
  ({ morning: green, afternoon: blue, night: magenta })[kind];

export const offPaint = ({ yellow, dim }: Colours, state: string): Paint => (state === 'F' ? yellow : dim);

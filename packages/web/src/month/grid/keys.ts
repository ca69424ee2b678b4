import type { Place } from '../month.ts';
import type { Row } from './sheet.ts';

const PAGE_ROWS = 10;

const clamp = (index: number, { length }: readonly unknown[]): number =>
  Math.max(0, Math.min(index, length - 1));

/** Where a key leads from a cell, as in the ARIA grid pattern. Nothing for any other key. */
export function moved(
  rows: readonly Row[],
  from: Place,
  { key, ctrlKey }: Pick<KeyboardEvent, 'key' | 'ctrlKey'>,
): Place | undefined {
  const y = rows.findIndex(({ id }) => id === from.row);
  const x = rows[y]?.cells.findIndex(({ column }) => column === from.column) ?? 0;
  const targets: Record<string, [number, number]> = {
    ArrowLeft: [y, x - 1],
    ArrowRight: [y, x + 1],
    ArrowUp: [y - 1, x],
    ArrowDown: [y + 1, x],
    PageUp: [y - PAGE_ROWS, x],
    PageDown: [y + PAGE_ROWS, x],
    Home: [ctrlKey ? 0 : y, 0],
    End: [ctrlKey ? Infinity : y, Infinity],
  };
  const target = targets[key];
  const row = target && rows[clamp(target[0], rows)];
  return row && { row: row.id, column: row.cells[clamp(target[1], row.cells)]!.column };
}

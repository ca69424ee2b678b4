import { cellAt, type Sheet } from '../cells/index.ts';
import { type DayRow, type LabelKind, labelKindOf } from './headings.ts';
import type { Month } from './months.ts';

/** A row of days, for as long as it applies. */
export interface Block extends DayRow {
  row: number;
  /** Set once a person's row needs them; null if the month cannot be told. */
  months?: Month[] | null;
  panels?: Panel[];
}

/** Days with the columns that name their people. There are several when months stand side by side. */
export interface Panel {
  labels: { column: number; kind?: LabelKind }[];
  /** Positions among the block's headings. */
  days: number[];
}

/** The headings of names may be in the row of days, or in a title row next to it. */
export function panelsOf({ row, headings }: Block, sheet: Sheet, titleRows: readonly number[]): Panel[] {
  const rows = [row, row + 1, row - 1].filter((each) => each === row || titleRows.includes(each));
  const labelAt = (column: number): Panel['labels'][number] => ({
    column,
    kind: rows.map((each) => labelKindOf(cellAt(sheet, each, column).text)).find(Boolean),
  });
  const panels: Panel[] = [];
  headings.forEach(({ column }, i) => {
    const from = (headings[i - 1]?.column ?? -1) + 1;
    const labels = Array.from({ length: column - from }, (_, nth) => labelAt(from + nth));
    if (i === 0 || labels.some(({ kind }) => kind === 'name')) panels.push({ labels, days: [] });
    panels.at(-1)!.days.push(i);
  });
  return panels;
}

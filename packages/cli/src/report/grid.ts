import { alignLeft, alignRight, shorten, widest, widthOf } from '../terminal/text.ts';
import { BORDER } from './marks.ts';
import type { View } from './view.ts';

export type Paint = (text: string) => string;

export interface Cell {
  text: string;
  /** One character, which takes the place of the space after the cell. */
  mark?: string;
  paint?: Paint;
}

export interface Row {
  label: string;
  /** Ends the label, and is kept when the label is shortened. */
  suffix?: string;
  paint?: Paint;
  days: Cell[];
  totals?: string[];
}

export interface Group {
  title: string;
  rows: Row[];
}

const LABEL_WIDTH = { wide: 24, narrow: 16, least: 8 };
const WEEK = 7;

/** The days and totals that are drawn side by side. */
interface Strip {
  from: number;
  to: number;
  hasTotals: boolean;
}

/**
 * Lays out rows of days and totals, with a line before the day at position `border`. What is too wide is cut into
 * strips, each under its own header.
 */
export function drawGrid(header: Row[], groups: Group[], view: View, border?: number): string[] {
  const { colours } = view;
  const width = view.width - (border === undefined ? 0 : BORDER.length);
  const rows = [...header, ...groups.flatMap((group) => group.rows)];
  const dayCount = header[0]?.days.length ?? 0;
  const cellWidth = widest(rows.flatMap(({ days }) => days.map(({ text }) => text)));
  const totalWidths = (header.at(-1)?.totals ?? []).map(
    (_, i) => widest(rows.map((row) => row.totals?.[i] ?? '')) + 1,
  );
  const totalsWidth = totalWidths.reduce((sum, each) => sum + each, 0);

  // Names give up some room when that keeps the month in one piece.
  const spare = width - 1 - dayCount * (cellWidth + 1);
  const labelRoom =
    [spare - totalsWidth, spare].find((room) => room >= LABEL_WIDTH.narrow) ?? LABEL_WIDTH.narrow;
  const longestLabel = widest(rows.map(({ label, suffix = '' }) => label + suffix));
  const besideTotals = Math.max(LABEL_WIDTH.least, width - 1 - totalsWidth);
  const labelWidth = Math.min(longestLabel, labelRoom, besideTotals, LABEL_WIDTH.wide);

  const draw = ({ label, suffix = '', paint = String, days, totals }: Row, strip: Strip): string => {
    const cells = days.slice(strip.from, strip.to).map(({ text, mark, paint = String }, i) => {
      const edge = strip.from + i === border ? BORDER : '';
      return edge + ' '.repeat(cellWidth - widthOf(text)) + (mark ? paint(text + mark) : `${paint(text)} `);
    });
    const figures = strip.hasTotals && totals?.map((total, i) => alignRight(total, totalWidths[i]!));
    const name = alignLeft(shorten(label, labelWidth - suffix.length) + suffix, labelWidth);
    return `${paint(name)} ${cells.join('')}${figures ? paint(figures.join('')) : ''}`.trimEnd();
  };

  return stripsOf(dayCount, cellWidth + 1, totalsWidth, width - labelWidth - 1).flatMap((strip, i) => {
    const linesOf = (rows: Row[]): string[] =>
      rows.filter((row) => strip.to > strip.from || row.totals).map((row) => draw(row, strip));
    const body = groups.flatMap((group) => {
      const lines = linesOf(group.rows);
      return lines.length > 0 ? [colours.bold(shorten(group.title, width)), ...lines] : [];
    });
    return [...(i > 0 ? [''] : []), ...linesOf(header), ...body];
  });
}

function stripsOf(dayCount: number, dayWidth: number, totalsWidth: number, room: number): Strip[] {
  const fit = Math.max(1, Math.floor(room / dayWidth));
  // Whole weeks keep each weekday in the same column from strip to strip.
  const step = fit >= dayCount || fit < WEEK ? fit : fit - (fit % WEEK);
  const strips: Strip[] = [];
  for (let from = 0; from < dayCount; from += step) {
    const to = Math.min(dayCount, from + step);
    strips.push({ from, to, hasTotals: to === dayCount && (to - from) * dayWidth + totalsWidth <= room });
  }
  return strips.at(-1)?.hasTotals ? strips : [...strips, { from: 0, to: 0, hasTotals: true }];
}

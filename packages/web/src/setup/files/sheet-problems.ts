import { groupBy } from '@turnario/roster/pages';

/** A to Z, then AA, as a spreadsheet heads the columns that it counts from 1. */
export const columnLetters = (column: number): string =>
  column < 1
    ? ''
    : columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));

/** Problems in no cell come first; then each sheet's, in reading order. */
export function bySheet<Problem extends { cell?: { sheet: string; row: number; column: number } }>(
  problems: Problem[],
): [sheet: string | undefined, problems: Problem[]][] {
  const inOrder = ({ cell: a }: Problem, { cell: b }: Problem): number =>
    a && b ? a.row - b.row || a.column - b.column : 0;
  return [...groupBy(problems, ({ cell }) => cell?.sheet)]
    .sort(([a], [b]) => Number(b === undefined) - Number(a === undefined))
    .map(([sheet, found]) => [sheet, found.sort(inOrder)]);
}

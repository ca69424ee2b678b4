import { cellsOf, chargesOf, FREE, type Grid, HARD, type Model } from '@turnario/roster';
import { modelSize } from './cp-sat/index.ts';

/** The model with a grid's values fixed in all but some cells. */
export function subModel(model: Model, grid: Grid, staysFree: (row: number, day: number) => boolean): Model {
  const rows = model.rows.map((row, r) => {
    const cells = cellsOf(model, grid, r);
    return { ...row, fixed: row.fixed.map((value, day) => (staysFree(r, day) ? value : cells[day]!)) };
  });
  return { ...model, rows };
}

/**
 * The largest sub-model, of at most `size` choices, round a recalculated grid's changes and faults: first those
 * cells, then ever more days and ever less close colleagues. Undefined if even those cells are too many.
 */
export function neighbourhoodOf(model: Model, grid: Grid, size: number): Model | undefined {
  const spots = chargesOf(model, grid).filter(({ rule, price }) => rule === 'stability' || price === HARD);
  const short = model.covers.filter(({ day }) =>
    spots.some((spot) => spot.row === undefined && spot.day === day),
  );
  const moved = spots.flatMap(({ row }) => (row === undefined ? [] : model.rows[row]!));
  const wards = new Set([
    ...moved.map(({ ward }) => ward),
    ...short.map(({ value }) => model.posts[value]?.ward),
  ]);
  const roles = new Set(moved.map(({ role }) => role));
  const remoteness = model.rows.map((row) => {
    if (moved.includes(row)) return 0;
    return 1 + (wards.has(row.ward) ? 0 : 2) + (roles.size === 0 || roles.has(row.role) ? 0 : 3);
  });
  const daysAway = Array.from({ length: model.dayCount }, (_, day) =>
    Math.min(...spots.map((spot) => Math.abs(spot.day - day))),
  );

  let largest: Model | undefined;
  for (let reach = 0; reach < model.dayCount; reach++) {
    const isNear = (row: number, day: number): boolean => remoteness[row]! + daysAway[day]! <= reach;
    const next = subModel(model, grid, isNear);
    if (modelSize(next) > size) break;
    largest = next;
  }
  return largest?.rows.some(({ fixed }) => fixed.includes(FREE)) ? largest : undefined;
}

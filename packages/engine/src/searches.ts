import {
  type Assignment,
  assignmentsOf,
  buildModel,
  cellsOf,
  dateOf,
  type Grid,
  gridOf,
  HARD,
  type Instance,
  type Model,
  OFF,
  type Part,
  partsOf,
} from '@turnario/roster';
import { repairModel, withStability } from './goals/repair.ts';
import type { SolveOptions } from './options.ts';
import { Search } from './search/search.ts';

/** A search for each independent part of a case, starting from the hint, or else the previous roster. */
export function searchesOf(
  instance: Instance,
  options: Pick<SolveOptions, 'hint' | 'repair' | 'relax'>,
): Search[] {
  // Once eligibility gives way, anyone may be sent anywhere.
  const parts = options.relax && instance.relax.includes('eligibility') ? [instance] : partsOf(instance);
  return parts.map((part) => {
    if (options.repair) return repairOf(withStability(instance), part, options.hint);
    const model = buildModel(instance, part);
    const { stability } = instance.weights;

    const previous = instance.recalculation && previousGrid(model, part);
    const hinted = options.hint && gridOf(model, options.hint);
    const temper = previous && stability > 0 ? { change: stability } : {};
    const search = new Search(model, hinted ?? previous ?? gridOf(model), temper);
    for (const grid of [hinted, previous]) if (grid) search.consider(grid);
    return search;
  });
}

function repairOf(instance: Instance, part: Part, hint: readonly Assignment[] | undefined): Search {
  const plain = buildModel(instance, part);
  const previous = previousGrid(plain, part);
  const { model, change } = repairModel(plain, previous, instance);
  const start = withoutBannedShifts(model, previous);
  const search = new Search(model, start, { change }, plain);
  search.consider(start);
  // Every repair removes those shifts. If that is enough, any other change would only add to it.
  if (search.isLegal) search.bound = search.best.cost;
  else if (hint) search.consider(gridOf(model, hint));
  return search;
}

function previousGrid(model: Model, { staff }: Part): Grid {
  const shifts = staff.flatMap(({ id, previous }) =>
    [...previous].map(([day, { shift, ward }]) => ({
      employee: id,
      date: dateOf(day),
      shift: shift.code,
      ward: ward.id,
    })),
  );
  return gridOf(model, shifts);
}

function withoutBannedShifts(model: Model, grid: Grid): Grid {
  const cleared = grid.slice();
  model.rows.forEach((row, r) => {
    const cells = cellsOf(model, cleared, r);
    for (const { from, to, units } of row.cells.filter(({ price }) => price === HARD)) {
      for (let day = from; day <= to; day++) if (units[cells[day]!]! > 0) cells[day] = OFF;
    }
  });
  return cleared;
}

export const assignmentsIn = (searches: Search[]): Assignment[] =>
  searches.flatMap(({ model, best }) => assignmentsOf(model, best.grid));

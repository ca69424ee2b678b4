import { type Cover, FREE, type Grid, HARD, type Model } from '@turnario/roster';

/** The model with every free cell held at its value in the grid by a statement, so that nothing folds away. */
export function pinned(model: Model, grid: Grid): Model {
  const pins = model.rows.flatMap(({ fixed }, row) =>
    [...fixed.keys()]
      .filter((day) => fixed[day] === FREE)
      .map((day): Cover => ({
        day,
        value: grid[row * model.dayCount + day]!,
        rows: [row],
        line: 0,
        bounds: [{ rule: 'lock', price: HARD, side: 'under', at: 1, day }],
      })),
  );
  return { ...model, covers: [...model.covers, ...pins] };
}

export { subModel } from '../neighbourhood.ts';

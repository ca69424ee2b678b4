import { FREE, HARD, type Model, type Row } from '@turnario/roster/model';

const DAYS = 5;
const WORKS = 1;
const range = { from: 0, to: DAYS - 1 };
const byDay = <Item>(item: Item): Item[] => Array.from({ length: DAYS }, () => item);

const row = (position: number): Row => ({
  employee: String(position),
  role: '',
  ward: '',
  fixed: Int16Array.from(byDay(FREE)),
  marks: byDay(Int32Array.from({ length: 9 }, (_, pair) => (pair % 3 === 0 ? 0 : WORKS))),
  cells: [{ rule: 'preference', price: 1 + position, ...range, units: Int32Array.of(0, 1, 0) }],
  patterns: [
    {
      rule: 'weeklyRest',
      price: 9,
      from: 2,
      to: range.to,
      steps: [0, 1, 2].map(() => ({ mark: WORKS, is: true })),
      most: 2,
      raised: new Map(),
    },
  ],
  tallies: [
    {
      ...range,
      adds: byDay(Int32Array.of(0, 7, 10)),
      bounds: (['over', 'under'] as const).map((side) => ({
        rule: 'finalBalance',
        price: 1,
        side,
        at: 25 + position,
        day: 0,
      })),
    },
  ],
});

/** Just hard enough to outlast presolve: the solver's code is compiled as it is first run. */
export const WARM_UP_MODEL: Model = {
  firstDay: 0,
  dayCount: DAYS,
  horizon: range,
  posts: [undefined, { shift: 'day', ward: '' }, { shift: 'night', ward: '' }],
  rows: [0, 1, 2].map(row),
  covers: [1, 2].flatMap((value) =>
    byDay(value).map((_, day) => ({
      day,
      value,
      rows: [0, 1, 2],
      line: value,
      bounds: [{ rule: 'coverage', price: HARD, side: 'under', at: 1, day }],
    })),
  ),
  spreads: [],
};

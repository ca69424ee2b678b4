import { type Bound, FREE, HARD, type Model, type Pattern, type Row } from '@turnario/roster/model';

const DAYS = 21;
const ROWS = 12;
const SHIFTS = ['M', 'P', 'N'];
const [WORK, NIGHT, QUICK_RETURN] = [1, 2, 4];

/**
 * A made-up ward with a statement of every kind. A thread that searches it while the real case is still being read
 * has its code compiled by the time that case arrives, which saves about half a second.
 */
export function rehearsalModel(): Model {
  const span = { from: 7, to: DAYS - 1 };
  const free = DAYS - span.from;
  const marks = Int32Array.from({ length: 16 }, (_, at) => {
    const [yesterday, today] = [at >> 2, at & 3];
    return today === 0 ? 0 : WORK | (today === 3 ? NIGHT : 0) | (today < yesterday ? QUICK_RETURN : 0);
  });
  const pattern = (price: number, most: number, ...steps: number[]): Pattern => ({
    rule: 'shortRest',
    price,
    ...span,
    steps: steps.map((mark) => ({ mark, is: true })),
    most,
    raised: new Map(),
  });
  const bound = (price: number, side: Bound['side'], at: number): Bound => ({
    rule: 'coverage',
    price,
    side,
    at,
    day: span.to,
  });
  const adding = (...amounts: number[]): Int32Array[] =>
    Array<Int32Array>(free).fill(Int32Array.from(amounts));
  const rows = Array.from({ length: ROWS }, (_, nth): Row => ({
    employee: `${nth}`,
    role: `${nth % 2}`,
    ward: 'A',
    fixed: new Int16Array(DAYS).fill(FREE, span.from),
    marks: Array<Int32Array>(DAYS).fill(marks),
    cells: [
      { rule: 'absence', price: HARD, from: 7 + nth, to: 7 + nth, units: Int32Array.of(0, 1, 1, 1) },
      { rule: 'preference', price: 3.5, from: 9, to: 11, units: Int32Array.of(0, 1, 0, 1) },
    ],
    patterns: [
      pattern(20.5, 0, QUICK_RETURN),
      pattern(HARD, 1, NIGHT, WORK),
      pattern(HARD, 5, ...Array<number>(7).fill(WORK)),
    ],
    tallies: [
      { ...span, adds: adding(0, 0, 0, 1), bounds: [bound(HARD, 'over', 3)] },
      {
        ...span,
        adds: adding(0, 420, 420, 600),
        bounds: [bound(HARD, 'over', 4400), bound(0.03, 'over', 3700), bound(0.04, 'under', 3700)],
      },
      { ...span, adds: { mark: QUICK_RETURN }, bounds: [bound(HARD, 'over', 1)] },
    ],
  }));
  const covers = Array.from({ length: free * 6 }, (_, at) => ({
    day: span.from + Math.floor(at / 6),
    value: 1 + (at % 3),
    rows: [...rows.keys()].filter((row) => row % 2 === at % 2),
    line: at % 6,
    bounds: [bound(HARD, 'under', 1), bound(HARD, 'over', 2)],
  }));
  const members = rows.map((_, row) => ({
    row,
    tally: 0,
    offset: row % 3,
    weight: 1,
    share: 1 / ROWS,
    mix: 1,
  }));
  return {
    firstDay: 0,
    dayCount: DAYS,
    horizon: span,
    posts: [undefined, ...SHIFTS.map((shift) => ({ shift, ward: 'A' }))],
    rows,
    covers,
    spreads: [{ rule: 'nightFairness', price: 2.5, members }],
  };
}

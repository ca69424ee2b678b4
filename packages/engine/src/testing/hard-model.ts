import { FREE, type Model, type Row } from '@turnario/roster';

/**
 * Every grid is legal, and no solver proves which is best: 60 days must be chosen so that each of 8 unrelated sums
 * comes to half its total (a market split problem).
 */
export function unprovableModel(): Model {
  const dayCount = 60;
  const range = { from: 0, to: dayCount - 1 };
  const tallies = Array.from({ length: 8 }, (_, tally) => {
    const amounts = Array.from({ length: dayCount }, (_, day) => ((day + 3 + 61 * tally) ** 3 % 1009) % 100);
    const at = Math.floor(amounts.reduce((a, b) => a + b) / 2);
    return {
      ...range,
      adds: amounts.map((amount) => Int32Array.of(0, amount)),
      bounds: (['over', 'under'] as const).map((side) => ({
        rule: 'finalBalance' as const,
        price: 1,
        side,
        at,
        day: 0,
      })),
    };
  });
  const row: Row = {
    employee: 'e1',
    role: 'role1',
    ward: 'ward1',
    fixed: new Int16Array(dayCount).fill(FREE),
    marks: Array.from({ length: dayCount }, () => new Int32Array(4)),
    cells: [],
    patterns: [],
    tallies,
  };
  const posts = [undefined, { shift: 'M', ward: 'ward1' }];
  return { firstDay: 0, dayCount, horizon: range, posts, rows: [row], covers: [], spreads: [] };
}

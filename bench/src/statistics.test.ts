import { gap, median } from './statistics.ts';

test('a run with no value counts as the worst', () => {
  expect(median([4, 1, 2, 9])).toBe(3);
  expect(median([undefined, 1, 5])).toBe(5);
  expect(median([undefined, 1, undefined])).toBeUndefined();
  expect(median([undefined, 1])).toBeUndefined();
});

test('the gap is in per cent of the reference', () => {
  expect(gap(150, 200)).toBe(-25);
  expect(gap(150, undefined)).toBeUndefined();
});

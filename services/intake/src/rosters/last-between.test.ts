import fc from 'fast-check';
import { lastBetween } from './last-between.ts';

function streamOf(positions) {
  const stream = {
    reads: 0,
    next: async (after) => {
      stream.reads++;
      const position = positions.find((each) => each > after);
      return position && { position };
    },
  };
  return stream;
}

test('it gives the last items of a range, newest first, however they are spaced', async () => {
  const gaps = fc.array(fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 5000 })), { maxLength: 80 });
  await fc.assert(
    fc.asyncProperty(gaps, fc.nat(3000), fc.nat(90_000), fc.nat(20), async (steps, after, before, count) => {
      let last = 0;
      const positions = steps.map((step) => (last += step));
      const found = await lastBetween(streamOf(positions).next, after, before, count);
      const inRange = positions.filter((position) => after < position && position < before);
      expect(found.map(({ position }) => position)).toEqual(inRange.reverse().slice(0, count));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('a page of a long history takes no more reads than one of a short history', async () => {
  const readsFor = async (length) => {
    const stream = streamOf(Array.from({ length }, (_, nth) => 200 * (nth + 1)));
    await lastBetween(stream.next, 0, 200 * length + 1, 50);
    return stream.reads;
  };
  expect(await readsFor(50_000)).toBe(await readsFor(500));
  expect(await readsFor(500)).toBeLessThan(150);
});

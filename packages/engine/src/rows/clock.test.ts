import { Clock } from './clock.ts';
import { Desk } from './desk.ts';

/** Runs a stage whose rounds each take the next of these shares of the run, and then the last one again. */
function stageOf(lengths, ...terms) {
  const clock = new Clock(new Desk());
  const stint = clock.stint(...terms);
  const late = [];
  while (!stint.isOver) {
    stint.next();
    clock.progress += lengths[late.length] ?? lengths.at(-1);
    late.push(stint.isLate);
  }
  return { rounds: late.length, late, isHopeless: stint.isHopeless, progress: clock.progress };
}

test('a stage with time to spare takes all its rounds, and none is late', () => {
  expect(stageOf([0.001], 50, 0.4, { fewest: 13 })).toMatchObject({
    late: Array(50).fill(false),
    isHopeless: false,
  });
});

test('slow rounds are fewer, so that the stage ends within two of them of its share', () => {
  const { rounds, progress, isHopeless } = stageOf([0.021], 50, 0.4, { fewest: 13 });
  expect({ rounds, isHopeless }).toEqual({ rounds: 21, isHopeless: false });
  expect(progress).toBeLessThan(0.4 + 2 * 0.021);
});

test('a stage with no time for its fewest rounds is given up early', () => {
  const { progress, isHopeless } = stageOf([0.05], 50, 0.4, { fewest: 13 });
  expect(isHopeless).toBe(true);
  expect(progress).toBeLessThan(0.3);
});

test('slow first rounds alone do not make a stage hopeless', () => {
  expect(stageOf([0.06, 0.06, 0.005], 50, 0.4, { fewest: 13 }).isHopeless).toBe(false);
});

test('one long round is late, and the stage then catches up', () => {
  expect(stageOf([0.001, 0.2, 0.001], 50, 0.4).late.slice(0, 4)).toEqual([false, true, false, false]);
});

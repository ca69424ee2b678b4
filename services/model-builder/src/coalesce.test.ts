import { coalesced } from './coalesce.ts';

test('calls during a run share one more, which a failure does not prevent, and keys do not wait for each other', async () => {
  const runs = [];
  const wake = coalesced(async (key) => {
    const nth = runs.push(key);
    await Promise.resolve();
    if (nth === 1) throw new Error('first');
  });
  const calls = [...'aaaab'].map(wake);
  expect(runs).toEqual(['a', 'b']);
  const ends = await Promise.allSettled(calls);
  expect(ends.map(({ status }) => status)).toEqual(['rejected', ...Array(4).fill('fulfilled')]);
  expect(runs).toEqual(['a', 'b', 'a']);
});

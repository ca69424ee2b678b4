import { Turns } from './turns.ts';

function recorded(atOnce, fails = (nth) => nth < 0) {
  const runs = [];
  const turns = new Turns(async (clinic) => {
    const nth = runs.push(clinic);
    await new Promise(setImmediate);
    if (fails(nth)) throw new Error('failed');
  }, atOnce);
  return { runs, turns };
}
const endsOf = async (calls) => (await Promise.allSettled(calls)).map(({ status }) => status === 'fulfilled');

test('calls during a run share one more, which a failure does not prevent', async () => {
  const { runs, turns } = recorded(2, (nth) => nth === 1);
  expect(await endsOf([...'aaaab'].map((clinic) => turns.take(clinic)))).toEqual([
    false,
    true,
    true,
    true,
    true,
  ]);
  expect(runs).toEqual(['a', 'b', 'a']);
});

test('a clinic that asks a thousand times has two turns before one that asks once', async () => {
  const { runs, turns } = recorded(1);
  await Promise.all([...'a'.repeat(1000), ...'bcab'].map((clinic) => turns.hold(clinic)));
  expect(runs).toEqual(['a', 'a', 'b', 'c']);
});

test('of the messages that share a run, the last is held to hear of its failure', async () => {
  const { turns } = recorded(1, (nth) => nth === 2);
  const calls = [turns.hold('a'), turns.take('a'), turns.hold('a'), turns.hold('a')];
  expect(await endsOf(calls)).toEqual([true, false, true, false]);
});

test('a message that is delivered twice is not acknowledged by either delivery before its run', async () => {
  const { turns } = recorded(1, (nth) => nth === 2);
  const calls = [turns.hold('a'), turns.hold('a'), turns.hold('a', false)];
  expect(await endsOf(calls)).toEqual([true, false, false]);
});

test('a clinic that rests keeps its place, and holds up nobody', async () => {
  const runs = [];
  const turns = new Turns(
    async (clinic) => void runs.push(clinic),
    1,
    (clinic) => (clinic === 'a' ? 20 : 0),
  );
  await Promise.all([...'aabc'].map((clinic) => turns.hold(clinic)));
  expect(runs).toEqual(['a', 'b', 'c', 'a']);
});

import { Floods } from './floods.ts';

function after(count, everyMs) {
  const floods = new Floods();
  for (let nth = 1; nth <= count; nth++) floods.count('a', nth * everyMs);
  return floods;
}

test('a short burst is no flood, and nor is a steady pace', () => {
  expect(after(40, 0).has('a', 0)).toBe(false);
  expect(after(1000, 200).has('a', 200_000)).toBe(false);
});

test("a flood is one clinic's, and ends a second after its last event", () => {
  const floods = after(10_000, 5);
  expect([floods.has('a', 50_500), floods.has('b', 50_500), floods.has('a', 51_000)]).toEqual([
    true,
    false,
    false,
  ]);
});

import { Lines, shared } from './concurrency.ts';

test('work under one key takes turns, through a failure, while other keys go on', async () => {
  const [lines, began] = [new Lines(), []];
  let fail;
  const first = lines.join('a', () => new Promise((_, reject) => (fail = reject)));
  const second = lines.join('a', async () => began.push('a'));
  await lines.join('b', async () => began.push('b'));
  expect(began).toEqual(['b']);
  fail(new Error('lost'));
  await expect(first).rejects.toThrow('lost');
  await second;
  expect(began).toEqual(['b', 'a']);
});

test('work is shared and its result kept, but a failure is tried again', async () => {
  const cache = new Map();
  let tries = 0;
  const ask = () =>
    shared(cache, 'key', async () => (++tries > 1 ? tries : Promise.reject(new Error('down'))));
  const failed = await Promise.allSettled([ask(), ask()]);
  expect(failed.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  expect([await ask(), await ask()]).toEqual([2, 2]);
});

import { publicOnly } from './webhook.ts';

// The answers are made up: nothing is resolved, and nothing connects.
const verdict = (found) =>
  new Promise((done) =>
    publicOnly((_name, _options, answer) => answer(null, found, 4))('example.org', {}, (error) =>
      done(error?.code ?? 'allowed'),
    ),
  );

test('a name is refused if any of its addresses is private', async () => {
  expect(await verdict('11.0.0.1')).toBe('allowed');
  expect(await verdict([{ address: '11.0.0.1' }, { address: '2a00:1::1' }])).toBe('allowed');
  expect(await verdict('10.0.0.1')).toBe('EPRIVATE');
  expect(await verdict([{ address: '11.0.0.1' }, { address: '::ffff:127.0.0.1' }])).toBe('EPRIVATE');
});

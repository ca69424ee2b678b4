import { refuse } from './mongo.ts';

const failure = (code) => () => refuse(Object.assign(new Error('As the driver passes it on.'), { code }));

test.each(['EPIPE', 'ECONNRESET', 'ERR_STREAM_DESTROYED'])("a socket's own %s is an outage", (code) => {
  expect(failure(code)).toThrow(expect.objectContaining({ code: 'unavailable' }));
});

test('a fault in the code is none', () => {
  expect(failure('ERR_INVALID_ARG_TYPE')).toThrow('As the driver passes it on.');
});

import { parseCase } from './parse.ts';

const withCodes = (codes) => () =>
  parseCase({
    clinic: 'c',
    horizon: { from: '2027-03-01', to: '2027-03-07' },
    shifts: [{ code: 'M', start: '07:00', end: '14:00' }],
    roles: [{ id: 'r' }],
    wards: [{ id: 'w' }],
    staff: [],
    demand: [],
    codes,
  });

test("a ward's letter stands for a shift or a state", () => {
  const codes = { 1: 'M', S: 'SN', '/': 'R', Fe: 'F' };
  expect(withCodes(codes)().codes).toEqual(codes);
});

test.each([
  [/^codes.S: unknown shift or state "N"/, { S: 'N' }],
  [/^codes.__proto__: found 1/, JSON.parse('{"__proto__": 1}')],
  [/^codes: .*10,000/, Object.fromEntries(Array.from({ length: 10_001 }, (_, i) => [i, 'M']))],
])('codes are refused with %p', (message, codes) => {
  expect(withCodes(codes)).toThrow(message);
});

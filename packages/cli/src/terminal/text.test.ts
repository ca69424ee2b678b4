import { printable, printableJson, shorten, widthOf, wrap } from './text.ts';

const hostile = 'a\u001b[2Jb\u009bc\u202ed\r\ne';

test('control characters are replaced in text, and escaped in JSON', () => {
  expect(printable(hostile)).toBe('a\uFFFD[2Jb\uFFFDc\uFFFDd e');
  expect(printableJson(hostile)).toMatch(/^[ -~]+$/);
  expect(JSON.parse(printableJson(hostile))).toBe(hostile);
});

test('width counts columns, not characters', () => {
  expect(['Niccolò', 'Niccolo\u0300', '病棟'].map(widthOf)).toEqual([7, 7, 4]);
  expect(shorten('病棟病棟', 6)).toBe('病棟…');
});

test('a sentence hangs under its prefix', () => {
  expect(wrap('one two three', 9, '- ')).toEqual(['- one two', '  three']);
});

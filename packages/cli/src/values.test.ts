import { COMMAND } from '@turnario/roster';
import { languageOf } from './language.ts';
import { valueReaders } from './values.ts';

const read = valueReaders({ language: 'en', text: COMMAND.en });

test('seconds may have a decimal point or comma', () => {
  expect(['10', '.5', '2.5', '2,5'].map(read.seconds('--time'))).toEqual([10, 0.5, 2.5, 2.5]);
});

test.each(['', '0', '-1', '10s', '0x10', 'Infinity', '1,000', '604801'])('"%s" is not a time', (typed) => {
  expect(() => read.seconds('--time')(typed)).toThrow(`--time: found "${typed}", expected`);
});

test('whole numbers keep within their range', () => {
  const steps = read.whole('--steps', 1, 1e6);
  expect(['1', '1e6'].map(steps)).toEqual([1, 1e6]);
  for (const typed of ['', '0', '1.5', '1000001']) expect(() => steps(typed)).toThrow('from 1 to 1000000');
});

test('a date must exist', () => {
  expect(read.date('--from')('2028-02-29')).toBe('2028-02-29');
  for (const typed of ['2027-02-29', '16/03/2027'])
    expect(() => read.date('--from')(typed)).toThrow('YYYY-MM-DD');
});

test.each([
  [[], {}, 'en'],
  [[], { LANG: 'it_IT.UTF-8' }, 'it'],
  [[], { LANG: 'it_IT', LC_ALL: 'C' }, 'en'],
  [[], { LANG: 'de_DE', LC_MESSAGES: 'it_CH', LC_ALL: '' }, 'it'],
  [['solve', '--lang', 'en'], { LANG: 'it_IT' }, 'en'],
  [['--lang=it', 'solve'], {}, 'it'],
])('the language of %j with %j is %s', (args, env, language) => {
  expect(languageOf(args, env)).toBe(language);
});

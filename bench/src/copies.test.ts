import { parseCase, partsOf, resolveCase } from '@turnario/roster';
import { copiesOf } from './copies.ts';
import { generateCase } from './generate.ts';

test('copies of a case are valid, and as many independent parts of the same size', () => {
  const source = generateCase({ style: 'three-shift', wards: 2 });
  const sizes = (of) =>
    partsOf(resolveCase(parseCase(JSON.parse(JSON.stringify(of))))).map(({ staff }) => staff.length);
  expect(sizes(copiesOf(source, 3))).toEqual([...sizes(source), ...sizes(source), ...sizes(source)]);
});

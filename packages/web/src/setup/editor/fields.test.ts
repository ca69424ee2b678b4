import { applyEdits, keyOf, placeProblems, typedOf } from './fields.ts';
import { matches } from './search.ts';

const field = (kind, path = ['x'], more = {}) => ({ kind, path, label: '', ...more });
const edit = (base, ...pairs) =>
  applyEdits(
    pairs.map(([each]) => each),
    new Map(pairs.map(([each, typed]) => [keyOf(each), typed])),
    base,
  );

test.each([
  ['number', '7,5', 7.5],
  ['number', ' −12 ', -12],
  ['number', '0', 0],
  ['share', '83,33 %', 0.8333],
  ['time', '7.30', '07:30'],
  ['time', '730', '07:30'],
  ['time', '21', '21:00'],
  ['time', '24:00', '00:00'],
  ['dayMonth', '7/12', '12-07'],
  ['dayMonth', '29.02', '02-29'],
  ['words', 'BLSD; triage avanzato, BLSD,', ['BLSD', 'triage avanzato']],
])('a %s typed as %j is %j, and reads the same when shown again', (kind, typed, x) => {
  expect(edit({}, [field(kind), typed])).toEqual({ value: { x }, faults: new Map() });
  expect(edit({}, [field(kind), typedOf(field(kind), x, ',')]).value).toEqual({ x });
});

test.each([
  [field('number'), '7:30', 'notNumber'],
  [field('number'), '0x10', 'notNumber'],
  [field('number'), '1.000', 'ambiguous'],
  [field('number'), '1,500', 'ambiguous'],
  [field('time'), '7.5', 'notTime'],
  [field('time'), '24:30', 'notTime'],
  [field('dayMonth'), '31/04', 'notDayMonth'],
  [field('dayMonth'), '06/24', 'notDayMonth'],
  [field('text', ['x'], { required: true }), '  ', 'required'],
  [field('text', ['x'], { taken: ['a'] }), 'a ', 'taken'],
])('%j refuses %j as %s', (each, typed, fault) => {
  expect([...edit({}, [each, typed]).faults.values()]).toEqual([fault]);
});

test('only what was touched is written over the newest value', () => {
  const [name, holidays] = [field('text', ['name']), field('list', ['holidays'], { of: { kind: 'date' } })];
  const newest = { name: 'a', holidays: [], fte: 0.5 };
  expect(applyEdits([name, holidays], new Map([[keyOf(name), 'b']]), newest).value).toEqual({
    ...newest,
    name: 'b',
  });
});

test('emptying a field removes it, and what that leaves empty; false is kept', () => {
  const enabled = field('select', ['shifts', 'N', 'enabled'], { choices: [{ value: false }] });
  const ward = edit({ id: 'w' }, [enabled, 'false']).value;
  expect(ward).toEqual({ id: 'w', shifts: { N: { enabled: false } } });
  expect(edit(ward, [enabled, '']).value).toStrictEqual({ id: 'w' });
});

test('a shift may be called __proto__', () => {
  const { value } = edit({}, [field('time', ['shifts', '__proto__', 'end']), '8']);
  expect(JSON.stringify(value)).toBe('{"shifts":{"__proto__":{"end":"08:00"}}}');
});

test('a problem goes to the field that it names, in this row only', () => {
  const roles = field('checks', ['roles']);
  const problems = [3, 4].map((row) => ({ path: ['demand', row, 'roles', 1], message: `row ${row}` }));
  expect(placeProblems([roles], problems, ['demand', 3])).toEqual({
    byField: new Map([[keyOf(roles), 'row 3']]),
    elsewhere: [problems[1]],
  });
});

test('a search ignores order, case, accents and the kind of apostrophe', () => {
  expect(matches('Niccolò D’Amico OSS', "oss d'amico NICCOLO")).toBe(true);
  expect(matches('Niccolò D’Amico OSS', 'amico nurse')).toBe(false);
});

import { caseSchema } from '@turnario/roster';
import { applyEdits, keyOf, NONE, typedOf } from './editor/fields.ts';
import { limitGroups, limitsText } from './limit-fields.ts';

const shifts = [{ code: 'M' }, { code: 'N' }];
const placeholders = (level) =>
  Object.fromEntries(
    limitGroups({ shifts, ...level }, 'it').flatMap(({ fields }) =>
      fields.map(({ path, placeholder }) => [path[1], placeholder]),
    ),
  );

test('every limit of the case format has a field', () => {
  expect(Object.keys(placeholders({ above: [] })).sort()).toEqual(
    Object.keys(caseSchema.shape.rules.unwrap().shape).sort(),
  );
});

test('a placeholder is what would hold without the field, scaled by FTE', () => {
  const above = [
    { maxNightsPerMonth: 5, canWorkNights: false },
    undefined,
    { maxNightsPerMonth: 6, weeklyHours: 38 },
  ];
  expect(placeholders({ own: { maxNightsPerMonth: 1 }, above, fte: 0.75 })).toMatchObject({
    weeklyHours: '28,5',
    maxNightsPerMonth: '5',
    canWorkNights: 'Predefinito (No)',
    maxCrossShiftsPerMonth: 'Nessun limite',
  });
});

test('hours a month put the hours a week out of use', () => {
  expect(placeholders({ own: { monthlyHours: 150 }, above: [] }).weeklyHours).toBe('Non usate');
});

test('limits that go by shift, and lists of rules, are typed into their own shapes', () => {
  const fields = limitGroups({ shifts, above: [] }, 'en').flatMap((group) => group.fields);
  const typed = [
    [['maxShifts', 'N'], '4'],
    [['forbiddenSuccessions', 'N'], ['M']],
    [['switchedOff'], ['coverage']],
  ];
  const edits = new Map(typed.map(([path, text]) => [JSON.stringify(['rules', ...path]), text]));
  const { rules } = applyEdits(fields, edits, {}).value;
  expect(caseSchema.shape.rules.parse(rules)).toEqual({
    maxShifts: { N: 4 },
    forbiddenSuccessions: { N: ['M'] },
    switchedOff: ['coverage'],
  });
  expect(limitsText(rules, 'en')).toMatch(/: N 4; .*: N → M; .*: Minimum staffing/);
});

test("a person can be let off an inherited list, but not off a ward's rules", () => {
  const above = [{ switchedOff: ['restAfterNights'], forbiddenSuccessions: { N: ['M'] } }];
  const fields = limitGroups({ shifts, above, isOfPeople: true }, 'en').flatMap((group) => group.fields);
  const lists = fields.filter((field) => typedOf(field, []).includes(NONE));
  const { rules } = applyEdits(fields, new Map(lists.map((field) => [keyOf(field), [NONE]])), {}).value;
  expect(rules).toEqual({ forbiddenSuccessions: { N: [] }, switchedOff: [] });
  expect(limitsText(rules, 'en')).toMatch(/: N → None; .*: None$/);
  expect(lists[1].of.choices.map(({ value }) => value)).not.toContain('coverage');
});

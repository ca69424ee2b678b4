import { caseSchema } from '@turnario/roster';
import { limitGroups } from './limit-fields.ts';

const placeholders = (level) =>
  Object.fromEntries(
    limitGroups(level, 'it').flatMap(({ fields }) =>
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

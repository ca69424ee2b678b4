import { buildModel, gridOf, HARD, sumOf, totalsOf } from '@turnario/roster';
import fc from 'fast-check';
import { instanceOf, scenarios, seeded, subModel, withRoster } from '../testing/index.ts';
import { modelSize } from './choices.ts';
import { Encoding } from './encoding.ts';
import { reachOf } from './reach.ts';
import { repriced } from './reprice.ts';
import { commonScale } from './scale.ts';
import { WARM_UP_MODEL } from './warm-up.ts';

const dot = ({ vars, coeffs }, values) => sumOf(vars.keys(), (i) => coeffs[i] * values[vars[i]]);
const inDomain = (value, [min, max]) => min <= value && value <= max;

function holds({ boolOr, atMostOne, exactlyOne, linear }, values) {
  if (linear) return inDomain(dot(linear, values), linear.domain);
  const { literals } = boolOr ?? atMostOne ?? exactlyOne;
  const count = sumOf(literals, (literal) => (literal < 0 ? 1 - values[~literal] : values[literal]));
  return inDomain(count, [atMostOne ? 0 : 1, boolOr ? Infinity : 1]);
}

test('whatever cells are fixed, the hint is a whole solution that costs what its grid does', () => {
  const masks = fc.array(fc.boolean(), { minLength: 1, maxLength: 11 });
  fc.assert(
    fc.property(withRoster(scenarios), masks, ({ roster, ...scenario }, free) => {
      const whole = repriced(buildModel(instanceOf(scenario)), ({ price }) => (price === HARD ? 17 : price));
      const hint = gridOf(whole, roster);
      const model = subModel(whole, hint, (row, day) => free[(row * 3 + day) % free.length]);
      const encoding = new Encoding(model, { hint });
      const { variables, constraints, solutionHint, objective } = encoding.proto;
      const { values } = solutionHint;

      expect(variables.filter(({ domain }, i) => !inDomain(values[i], domain))).toEqual([]);
      expect(constraints.filter((constraint) => !holds(constraint, values))).toEqual([]);
      expect(encoding.gridOf(values)).toEqual(hint);
      const { cost } = totalsOf(model, hint);
      const stated = (dot(objective, values) + objective.offset) * objective.scalingFactor;
      for (const encoded of [encoding.costOf(values), stated]) {
        expect(Math.abs(encoded - cost)).toBeLessThanOrEqual(1e-6 * cost + 1e-9);
      }
    }),
    seeded(40),
  );
});

describe('three people, five days and two shifts that each need someone', () => {
  const { rows, dayCount } = WARM_UP_MODEL;
  const legal = Int16Array.from({ length: rows.length * dayCount }, (_, cell) => Math.floor(cell / dayCount));

  test('fixed cells make no variable and no constraint', () => {
    const { proto } = new Encoding(subModel(WARM_UP_MODEL, legal, () => false));
    expect(proto).toMatchObject({ variables: [], constraints: [] });
  });

  test('a hard statement that fixed cells break is a contradiction', () => {
    const nobodyWorks = new Int16Array(legal.length);
    expect(new Encoding(subModel(WARM_UP_MODEL, nobodyWorks, (_, day) => day > 0)).contradictory).toBe(true);
    expect(new Encoding(subModel(WARM_UP_MODEL, legal, (_, day) => day > 0)).contradictory).toBe(false);
  });

  test('a banned value is no choice and gets no variable', () => {
    const noDayShifts = repriced(WARM_UP_MODEL, ({ rule }) => (rule === 'preference' ? HARD : 0));
    expect(modelSize(WARM_UP_MODEL)).toBe(3 * 5 * 3);
    expect(modelSize(noDayShifts)).toBe(3 * 5 * 2);
    expect(new Encoding(noDayShifts).proto.variables).toHaveLength(3 * 5);
  });
});

test('fractions are scaled by their least common denominator, or by about the limit', () => {
  expect(commonScale([3, 0.25, -1 / 3, 0], 1000)).toBe(12);
  expect(commonScale([1 / 7, Math.PI], 1000)).toBe(1001);
});

test('two days of 7 or 10 hours reach 7, 10, 14, 17 and 20', () => {
  const reach = reachOf([0, 1].map(() => [0, 7, 10]));
  expect(reach(0)).toEqual({ below: 0, above: 7 });
  expect(reach(13)).toEqual({ below: 10, above: 14 });
  expect(reach(17)).toEqual({ below: 17, above: 20 });
});

import {
  buildModel,
  chargesOf,
  checkRoster,
  dayOf,
  gridOf,
  HARD_RULES,
  resolveCase,
  STRUCTURAL_RULES,
  TERMS,
} from '@turnario/roster';
import fc from 'fast-check';
import { solve } from './api.ts';
import { instanceOf, scenarios, seeded, withRoster } from './testing/index.ts';
import { oneOf } from './testing/clinics.ts';
import { wardCase } from './testing/ward.ts';

const OPTIONS = { threads: 1, steps: 1_500_000 };

test('the checker and the model find the same days without a weekly rest', () => {
  let found = 0;
  fc.assert(
    fc.property(
      withRoster(scenarios),
      oneOf([8, 24, 33.5, 35, 47, 58, 72]),
      ({ roster, ...scenario }, hours) => {
        for (const entry of scenario.source.staff)
          entry.rules = { minWeeklyRestHours: hours, switchedOff: [] };
        const instance = instanceOf(scenario);
        const model = buildModel(instance, { staff: instance.staff, posts: instance.posts });
        const own = (findings) => findings.filter(({ rule }) => rule === 'minWeeklyRestHours');
        const expected = own(checkRoster(instance, roster).violations).map(
          ({ employee, date }) => `${employee} ${dayOf(date)}`,
        );
        const charged = own(chargesOf(model, gridOf(model, roster))).map(
          ({ row, day }) => `${model.rows[row].employee} ${model.firstDay + day}`,
        );
        expect(charged.sort()).toEqual(expected.sort());
        found += expected.length;
      },
    ),
    seeded(60),
  );
  expect(found).toBeGreaterThan(100);
});

test('rules that are switched off, and weights of 0, leave nothing in the model', () => {
  const source = wardCase(1, {
    rules: {
      minConsecutiveDays: 2,
      maxWeekends: 1,
      minWeeklyRestHours: 35,
      switchedOff: HARD_RULES.filter((rule) => !STRUCTURAL_RULES.includes(rule)),
    },
    pairs: [{ employee: 'W1a', colleague: 'W1b', kind: 'apart' }],
    weights: Object.fromEntries(TERMS.map((term) => [term, 0])),
  });
  const { rows, covers, spreads } = buildModel(resolveCase(source));
  const left = rows.flatMap(({ cells, patterns, tallies, marks }) => [
    ...cells,
    ...patterns,
    ...tallies,
    ...marks.filter((table) => table.some(Boolean)),
  ]);
  expect([...left, ...covers, ...spreads]).toEqual([]);
});

test('a ward is planned under all of them at once', async () => {
  const source = wardCase(1, {
    horizon: { from: '2027-03-22', to: '2027-04-04' },
    rules: {
      minConsecutiveDays: 2,
      minConsecutiveDaysOff: 2,
      minTotalHours: 42,
      maxTotalHours: 80,
      maxShifts: { N: 4 },
      forbiddenSuccessions: { P: ['M'] },
      minWeeklyRestHours: 35,
    },
    pairs: [
      { employee: 'W1a', colleague: 'W1b', kind: 'together' },
      { employee: 'W1c', colleague: 'W1d', kind: 'apart' },
    ],
  });
  source.staff[5].rules = { maxWeekends: 1 };
  expect(await solve(source, OPTIONS)).toMatchObject({ status: 'feasible', violations: [] });
});

const locked = (employee, day, kind, shift) => ({ employee, date: `2027-03-0${day}`, kind, shift });
const short = (fields) => wardCase(1, { horizon: { from: '2027-03-01', to: '2027-03-03' }, ...fields });

test.each([
  [
    'together',
    {
      pairs: [{ employee: 'W1a', colleague: 'W1b', kind: 'together' }],
      locks: [locked('W1a', 2, 'must', 'M'), locked('W1b', 2, 'forbid')],
    },
    'may work only together with W1b on 2 March',
    'Let W1a work without W1b.',
  ],
  [
    'minConsecutiveDays',
    {
      rules: { minConsecutiveDays: 2 },
      locks: [locked('W1a', 1, 'forbid'), locked('W1a', 2, 'must'), locked('W1a', 3, 'forbid')],
    },
    'must work at least 2 days in a row',
    'Change “Fewest working days in a row” from 2 to 1 for W1a.',
  ],
  [
    'forbiddenSuccessions',
    {
      rules: { forbiddenSuccessions: { M: ['P'] } },
      locks: [locked('W1a', 1, 'must', 'M'), locked('W1a', 2, 'must', 'P')],
    },
    'on the day after others (M: P)',
    'Switch off “Forbidden successions” for W1a.',
  ],
])(
  'a conflict with %s is explained, has a fix, and can give way',
  async (rule, fields, reason, message) => {
    const { status, explanation, fixes } = await solve(short(fields), OPTIONS);
    expect([status, explanation]).toEqual(['infeasible', expect.stringContaining(reason)]);
    expect(fixes).toContainEqual(expect.objectContaining({ rule, message, certain: true }));
    const relaxed = await solve(short({ ...fields, relax: [rule] }), { ...OPTIONS, relax: true });
    expect(relaxed).toMatchObject({ status: 'relaxed', violations: [{ rule, employee: 'W1a' }] });
  },
  60_000,
);

test('a cap on shifts is raised only as far as it takes, and only on the shift in question', async () => {
  const locks = [1, 2, 3].map((day) => locked('W1a', day, 'must', 'M'));
  const { fixes } = await solve(short({ rules: { maxShifts: { M: 2, P: 2 } }, locks }), OPTIONS);
  expect(fixes).toContainEqual(
    expect.objectContaining({
      message: 'Loosen “Most shifts of each kind (M)” by 1 for W1a.',
      certain: true,
    }),
  );
});

test.each([
  ['maxTotalHours', 8, 'Most hours in a roster'],
  ['minTotalHours', 40, 'Fewest hours in a roster'],
])(
  'a fix for %s names the limit once, however many steps and people it takes',
  async (rule, hours, label) => {
    const { fixes } = await solve(short({ rules: { [rule]: hours } }), OPTIONS);
    const mentions = fixes.map(({ message }) => message.split(label).length - 1);
    expect(Math.max(...mentions)).toBe(1);
  },
  60_000,
);

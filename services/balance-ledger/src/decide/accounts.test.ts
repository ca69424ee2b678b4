import fc from 'fast-check';
import { Refused } from '@turnario/platform';
import { checkRoster, resolveCase, sumOf } from '@turnario/roster';
import { caseFor, MARCH, nurse, STAFF } from '../testing/cases.ts';
import { refusalOf, Story } from '../testing/story.ts';

/** Owes 10 hours a month, and comes with 5 in hand. */
const anna = nurse('anna', {
  balanceHours: 5,
  nightsToDate: 3,
  rules: { monthlyHours: 10, maxMonthlyHours: 99, maxWeeklyHours: 60 },
});
const given = () => new Story({ staff: [anna] });

test('an account opens once, in the first published month, whichever is published first', () => {
  const story = given().published({ anna: 'M' }, '2027-04');
  expect(story.carried('anna', MARCH)).toBeUndefined();
  expect(story.carried('anna', '2027-04')).toMatchObject({ balanceMinutes: 300, nights: 3 });
  story.published({ anna: 'N' }, MARCH);
  expect(story.carried('anna', MARCH)).toMatchObject({ balanceMinutes: 300, nights: 3 });
  expect(story.carried('anna', '2027-05')).toMatchObject({ balanceMinutes: 300 + 0 - 180, nights: 4 });
});

test('someone whose contract has not begun has no account yet', () => {
  const story = new Story({ staff: [anna, nurse('bruno', { from: '2027-04-10' })] }).published({});
  expect(story.carried('bruno', '2027-04')).toBeUndefined();
  expect(story.published({}, '2027-04').carried('bruno', '2027-05')).toBeDefined();
});

test('counters restart in January unless kept, and the balance carries over', () => {
  const story = given().published({ anna: 'N' }, '2027-12');
  expect(story.carried('anna', '2028-01')).toMatchObject({ balanceMinutes: 300, nights: 0 });
  expect(story.carried('anna', '2028-01', true)).toMatchObject({ balanceMinutes: 300, nights: 4 });
  story.published({ anna: '. . . N' }, '2028-01');
  expect(story.balance('anna', '2028-01')).toMatchObject({ nights: 1, nightsToDate: 1 });
});

test('a closed month takes no edit, plan or adjustment, but a late absence flows into later months', () => {
  const story = given().published({ anna: 'N' }).published({ anna: 'N' }, '2027-04');
  expect(refusalOf(() => story.at('2027-03-31T22:00').close()).code).toBe('conflict');
  story.at('2027-04-01T09:00').close();
  const edits = [{ employee: 'anna', date: '2027-03-01' }];
  expect(refusalOf(() => story.decide('EDIT', 'published', { edits })).code).toBe('closed');
  expect(refusalOf(() => story.adjust(MARCH, { nights: 1 })).code).toBe('closed');
  expect(story.result('PLAN', { anna: 'N' }).plan).toMatchObject({ status: 'CANCELLED', version: 0 });

  story.change({ absences: [{ employee: 'anna', from: '2027-03-01', hoursPerDay: 6 }] });
  const { entries } = story.result('REPAIR', {}, { status: 'STANDS' });
  expect(entries).toMatchObject([{ kind: 'correction', month: MARCH, balanceMinutes: -240, nights: -1 }]);
  expect(story.carried('anna', '2027-05')).toMatchObject({ balanceMinutes: 60, nights: 4 });
});

test('an adjustment counts from the start of its month, and survives a restatement', () => {
  const story = given().published({ anna: 'N' });
  story.adjust(MARCH, { balanceMinutes: 90 });
  story.change({}).result('REPAIR', { anna: 'N' }, { status: 'STANDS' });
  expect(story.carried('anna', MARCH).balanceMinutes).toBe(390);
  expect(story.balance('anna')).toMatchObject({ adjustedMinutes: 90, balanceMinutes: 390 });
});

test.each([
  [{ balanceMinutes: 1, reason: ' ' }, 'invalid'],
  [{ balanceMinutes: NaN }, 'invalid'],
  [{ nights: Infinity }, 'invalid'],
  [{}, 'invalid'],
  [{ balanceMinutes: 1, employee: '__proto__' }, 'conflict'],
])('the adjustment %j is refused as %s', (fields, code) => {
  expect(refusalOf(() => given().published({}).adjust(MARCH, fields)).code).toBe(code);
});

test('after any commands, entries sum to what the published rosters say, and versions have no gap', () => {
  const MONTHS = ['2027-02', MARCH, '2027-04'];
  const command = fc.record({
    name: fc.constantFrom(
      'plan',
      'publish',
      'publish',
      'edit',
      'absence',
      'approve',
      'discard',
      'adjust',
      'close',
      'wait',
    ),
    month: fc.constantFrom(...MONTHS),
    employee: fc.constantFrom(...STAFF),
    day: fc.integer({ min: 1, max: 6 }),
    shift: fc.constantFrom('M', 'P', 'N'),
    flag: fc.boolean(),
  });
  const kinds = new Set();

  function carryOut(story, { name, month, employee, day, shift, flag }) {
    const date = `${month}-0${day}`;
    const extra = { employee: STAFF[day % STAFF.length], date, shift, ward: 'A' };
    const shifts = (story.situation(month).published?.assignments ?? []).filter((each) => each.date !== date);
    if (name === 'plan' || name === 'publish') story.result('PLAN', [...shifts, extra], { month });
    if (name === 'publish') story.decide('PUBLISH', 'draft', { month });
    if (name === 'edit')
      story.decide('EDIT', flag ? 'published' : 'draft', { month, edits: [{ employee, date, shift }] });
    if (name === 'absence') {
      story.change({ absences: [...(story.fields.absences ?? []), { employee, from: date }] });
      story.settings = { approveRepairs: flag };
      story.result('REPAIR', [...shifts, extra], { month, status: shift === 'N' ? 'UNKNOWN' : 'FEASIBLE' });
    }
    if (name === 'approve') story.decide('APPROVE', 'held', { month });
    if (name === 'discard') story.decide('DISCARD', flag ? 'held' : 'draft', { month });
    if (name === 'adjust') story.adjust(month, { employee, balanceMinutes: day });
    if (name === 'close') story.close(month);
    if (name === 'wait') story.now += day * 4.3 * 86_400_000;
  }

  fc.assert(
    fc.property(fc.array(command, { minLength: 10, maxLength: 30 }), (commands) => {
      const story = new Story({ staff: STAFF.map((id) => nurse(id, { balanceHours: 2 })) }).at(
        '2027-01-28T10:00',
      );
      for (const each of commands) {
        try {
          carryOut(story, each);
        } catch (error) {
          if (!(error instanceof Refused)) throw error;
        }
      }
      const entries = story.steps.flatMap((step) => step.entries);
      const versions = story.steps.flatMap((step) => step.commit.versions);
      for (const { kind } of entries) kinds.add(kind);
      const finalBalances = new Map();
      for (const month of MONTHS) {
        const numbers = versions.filter((each) => each.month === month).map(({ number }) => number);
        expect(numbers).toEqual(Array.from({ length: story.heads(month).lastVersion }, (_, i) => i + 1));
        const { published } = story.situation(month);
        const ofMonth = entries.filter(
          (entry) => entry.month === month && /roster|correction/.test(entry.kind),
        );
        if (!published) expect(ofMonth).toEqual([]);
        else
          for (const person of checkRoster(resolveCase(caseFor(month, story.fields)), published.assignments)
            .people) {
            const { employee, dueMinutes, paidMinutes, creditMinutes, changeMinutes, nights, weekends } =
              person;
            const own = ofMonth.filter((entry) => entry.employee === employee);
            const fields = [
              'dueMinutes',
              'workedMinutes',
              'creditedMinutes',
              'balanceMinutes',
              'nights',
              'weekends',
            ];
            expect(fields.map((field) => sumOf(own, (entry) => entry[field]))).toEqual([
              dueMinutes,
              paidMinutes,
              creditMinutes,
              changeMinutes,
              nights,
              weekends,
            ]);
            finalBalances.set(employee, (finalBalances.get(employee) ?? 120) + changeMinutes);
          }
      }
      for (const [employee, balance] of finalBalances) {
        const adjustments = entries.filter(
          (entry) => entry.employee === employee && entry.kind === 'adjustment',
        );
        const adjusted = sumOf(adjustments, (entry) => entry.balanceMinutes);
        expect(story.carried(employee, '2027-05').balanceMinutes).toBe(balance + adjusted);
      }
    }),
    { seed: 4, numRuns: 40 },
  );
  expect([...kinds].sort()).toEqual(['adjustment', 'correction', 'opening', 'roster']);
});

import { freshnessOf, leavesNoWork, needsOf } from './needs.ts';
import { absent, cancelled, given, head, locked, nurse, requested } from './testing/given.ts';

const needs = (story) => needsOf(given(story)).map(({ kind, month }) => `${kind} ${month}`);
const TWO_MONTHS = {
  '2027-03': { published: head(1, { laterVersion: 1 }) },
  '2027-04': { published: head(1, { earlierVersion: 1 }) },
};

test('an event needs work only in the months that it touches', () => {
  const after = (...facts) => needs({ months: TWO_MONTHS, facts });
  expect(after()).toEqual([]);
  expect(after(absent('a', '2027-03-15'))).toEqual(['REPAIR 2027-03']);
  expect(after(absent('a', '2027-03-26', '2027-04-10'))).toEqual(['REPAIR 2027-03', 'REPAIR 2027-04']);
  expect(after(absent('a', '2027-06-15'))).toEqual([]);
});

test('a change of staff leaves a month that has ended alone', () => {
  expect(needs({ at: '2027-04-10', months: TWO_MONTHS, facts: [nurse('g')] })).toEqual(['REPAIR 2027-04']);
});

test("a neighbour's new version needs work, unless the month has ended", () => {
  const months = { ...TWO_MONTHS, '2027-04': { published: head(2, { earlierVersion: 1 }) } };
  expect(needs({ months })).toEqual(['REPAIR 2027-03']);
  expect(needs({ months, at: '2027-04-10' })).toEqual([]);
});

test('a draft is history for the month after it, but not for the one before', () => {
  const months = { '2027-03': { draft: head(1) }, '2027-04': { draft: head(1) } };
  expect(needs({ months })).toEqual(['REPAIR_DRAFT 2027-04']);
});

test('a month with a held repair is judged by that repair', () => {
  const months = { '2027-03': { published: head(1), held: head(2, { eventPosition: 2 }) } };
  const facts = [absent('a', '2027-03-15'), absent('b', '2027-03-16')];
  expect(needs({ months, facts: facts.slice(0, 1) })).toEqual([]);
  expect(needs({ months, facts })).toEqual(['REPAIR 2027-03']);
});

test('flagged gaps are tried again only when an event touches their month', () => {
  const months = { '2027-03': { published: { ...head(1), violationCount: 2 } } };
  expect(needs({ months })).toEqual([]);
  expect(needs({ months, facts: [nurse('g')] })).toEqual(['REPAIR 2027-03']);
});

test('a plan is needed until it has an outcome, is cancelled or is replaced', () => {
  const plan = requested('p', '2027-04');
  const ids = (story) => needsOf(given(story)).map((need) => need.plan.id);
  expect(ids({ facts: [plan] })).toEqual(['p']);
  expect(ids({ facts: [plan], months: { '2027-04': { plan: { planId: 'p' } } } })).toEqual([]);
  expect(ids({ facts: [plan, cancelled('p')] })).toEqual([]);
  expect(ids({ facts: [plan, requested('q', '2027-04')] })).toEqual(['q']);
});

test('plans for months in a row are made in order', () => {
  const facts = [requested('q', '2027-05'), requested('p', '2027-04')];
  expect(needs({ facts })).toEqual(['PLAN 2027-04']);
  expect(needs({ facts, months: { '2027-04': { plan: { planId: 'p' } } } })).toEqual(['PLAN 2027-05']);
});

test('freshness tells of later events, and of what became of the plan', () => {
  const after = (...facts) =>
    freshnessOf(given({ facts: [requested('p', '2027-04'), ...facts] }).clinic, {
      clinic: 'c',
      month: '2027-04',
      eventPosition: 2,
      planId: 'p',
    });
  expect(after(absent('a', '2027-03-10'))).toEqual({ current: true, cancelled: false, keepBest: false });
  expect(after(absent('a', '2027-04-10'))).toMatchObject({ current: false, cancelled: false });
  expect(after(cancelled('p', true))).toMatchObject({ cancelled: true, keepBest: true });
  expect(after(requested('q', '2027-04'))).toMatchObject({ cancelled: true, keepBest: false });
});

test('only leave and requests that touch no planned month are sure to leave no work', () => {
  const isIdle = (...facts) => {
    const { clinic } = given({ facts: [requested('p', '2027-04'), ...facts] });
    return leavesNoWork(clinic, { facts }, 3);
  };
  expect(isIdle(absent('a', '2027-05-07'), locked('a', '2027-05-01'))).toBe(true);
  expect(isIdle(absent('a', '2027-05-06'))).toBe(false);
  expect(isIdle(absent('a', '2027-07-01'), locked('a', '2027-04-30'))).toBe(false);
  expect(isIdle(absent('a', '2027-07-01', '2027-07-01', { id: 'x' }), cancelled('p'))).toBe(false);
  expect(isIdle(nurse('g'))).toBe(false);
});

test('an absence that is moved out of a planned month leaves work', () => {
  const [first, moved] = ['2027-04-10', '2027-08-10'].map((day) => absent('a', day, day, { id: 'x' }));
  const { clinic } = given({ facts: [requested('p', '2027-04'), first, moved] });
  expect(leavesNoWork(clinic, { facts: [moved] }, 4)).toBe(false);
});

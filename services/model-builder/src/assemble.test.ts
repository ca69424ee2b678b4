import { checkRoster } from '@turnario/roster';
import { assemble } from './assemble.ts';
import {
  absent,
  given,
  holderOf,
  imported,
  locked,
  nurse,
  NURSES,
  records,
  removed,
  rotation,
  SETUP,
  setup,
  stored,
} from './testing/given.ts';

const caseFor = (month, story = {}, held = {}) =>
  JSON.parse(assemble(given(story), month, records(held)).monthCase.json);
const entryOf = ({ staff }, id) => staff.find((entry) => entry.id === id);
const carried = (fields = () => ({})) =>
  NURSES.map((employee) => ({ employee, balanceMinutes: 90, nights: 40, weekends: 20, ...fields(employee) }));

describe('history', () => {
  const past = imported([
    { employee: 'a', date: '2027-02-28', state: 'N' },
    { employee: 'a', date: '2027-03-02', state: 'N' },
    { employee: 'gone', date: '2027-02-28', state: 'M' },
    { employee: 'b', date: '2027-02-28', state: 'X' },
  ]);

  test('is what was imported, outside the month and still known, until the ledger has the month before', () => {
    expect(caseFor('2027-03', { facts: [past] }).history).toEqual([
      { employee: 'a', date: '2027-02-28', state: 'N' },
    ]);
    expect(caseFor('2027-03', { facts: [past] }, { earlier: stored('2027-02') }).history).toHaveLength(
      28 * 3,
    );
  });

  test("lists everyone on the later month's last day", () => {
    const { history } = caseFor('2027-03', {}, { later: stored('2027-04') });
    const last = history.filter(({ date }) => date === '2027-04-30');
    expect(last.map(({ state }) => state).sort()).toEqual([...'MNPRRR']);
  });

  test('leaves out people and codes since removed, and days of absence', () => {
    const facts = [
      removed('a'),
      setup({ shifts: SETUP.shifts.slice(0, 2), demand: SETUP.demand.slice(0, 2) }),
      absent('b', '2027-02-01', '2027-02-28'),
    ];
    const { history } = caseFor('2027-03', { facts }, { earlier: stored('2027-02') });
    expect(new Set(history.map(({ employee }) => employee))).toEqual(new Set('cdef'));
    expect(new Set(history.map(({ state }) => state))).toEqual(new Set('MP'));
  });
});

describe('balances and counters', () => {
  test("are the ledger's, over those that the person came with", () => {
    const source = caseFor('2027-03', { facts: [nurse('a', { balanceHours: 7 })] }, { carried: carried() });
    expect(entryOf(source, 'a')).toMatchObject({ balanceHours: 1.5, nightsToDate: 40, weekendsToDate: 20 });
  });

  test('take in every draft just before the month', () => {
    const months = ['2027-03', '2027-04'];
    const source = caseFor('2027-05', {}, { carried: carried(), draftsBefore: months.map(stored) });
    const [march, april] = months.map(
      (month) => checkRoster(assemble(given(), month, records()).instance, rotation(month)).people[0],
    );
    expect(entryOf(source, 'a')).toMatchObject({
      balanceHours: (90 + march.changeMinutes + april.changeMinutes) / 60,
      nightsToDate: 40 + march.nights + april.nights,
    });
  });

  test("leave December's draft nights behind in January, unless the clinic keeps its counters", () => {
    const nights = (keepCounters) => {
      const facts = [{ settingsChanged: { language: 'en', keepCounters } }];
      return entryOf(caseFor('2028-01', { facts }, { draftsBefore: [stored('2027-12')] }), 'a').nightsToDate;
    };
    const worked = rotation('2027-12').filter(({ employee, shift }) => employee === 'a' && shift === 'N');
    expect([nights(false), nights(true)]).toEqual([0, worked.length]);
  });
});

describe('a newcomer', () => {
  const joining = (fields, held = { carried: carried() }, ...facts) =>
    entryOf(caseFor('2027-09', { facts: [nurse('new', fields), ...facts] }, held), 'new');

  test("starts at the ward's fair share for their FTE", () => {
    expect(joining({ fte: 0.5, nightsToDate: 0 })).toMatchObject({ nightsToDate: 20, weekendsToDate: 10 });
    expect(joining({ fte: 0.5 }, undefined, setup({ fairness: 'headcount' })).nightsToDate).toBe(40);
  });

  test('shares nights only with those who work them', () => {
    const held = { carried: carried((id) => (id === 'a' ? { nights: 0 } : {})) };
    expect(joining({}, held, nurse('a', { rules: { canWorkNights: false } })).nightsToDate).toBe(40);
  });

  test('keeps counters of their own, and gets none in a ward that the ledger does not know', () => {
    expect(joining({ nightsToDate: 3 }).nightsToDate).toBe(3);
    expect(joining({}, {}).nightsToDate).toBeUndefined();
  });

  test('is in no month before their contract starts', () => {
    expect(joining({ from: '2027-10-01' })).toBeUndefined();
  });
});

test("a month that has ended keeps its setup and staff, with today's absences", () => {
  const facts = [removed('a'), nurse('g'), setup({ overstaffCap: 3 }), absent('a', '2027-02-10')];
  const source = caseFor('2027-02', { facts }, { published: stored('2027-02') });
  expect(source.staff.map(({ id }) => id)).toEqual(NURSES);
  expect(source.overstaffCap).toBeUndefined();
  expect(source.absences).toEqual([{ employee: 'a', from: '2027-02-10', to: '2027-02-10' }]);
});

describe('someone removed in mid-month', () => {
  const endOf = (id, month, at = undefined, published = stored(month)) =>
    entryOf(caseFor(month, { at, facts: [removed(id)] }, { published }), id)?.to;

  test('keeps the days worked, and a shift under way', () => {
    expect(endOf(holderOf('2027-03-10', 'M'), '2027-03')).toBe('2027-03-10');
    expect(endOf(holderOf('2027-03-10', 'P'), '2027-03')).toBe('2027-03-09');
  });

  test('gains no day as time passes', () => {
    const source = caseFor('2027-03', { facts: [removed('a')] }, { published: stored('2027-03') });
    const published = { ...stored('2027-03'), source };
    expect(endOf('a', '2027-03', '2027-03-20', published)).toBe(entryOf(source, 'a').to);
  });

  test('leaves a later month once their shifts are handed on', () => {
    expect(endOf('a', '2027-04')).toBe('2027-03-31');
    expect(endOf('a', '2027-04', undefined, { ...stored('2027-04'), assignments: [] })).toBeUndefined();
  });
});

test.each([
  ['an absence that day', 'M', absent('a', '2027-03-20'), 0],
  ['an absence the day after a night', 'N', absent('a', '2027-03-21'), 0],
  [
    'hours of absence in the shift',
    'M',
    absent('a', '2027-03-20', undefined, { start: '08:00', end: '09:00' }),
    0,
  ],
  ['the end of the contract', 'M', nurse('a', { to: '2027-03-19' }), 0],
  ['an absence the day after a morning', 'M', absent('a', '2027-03-21'), 1],
  ['an absence the day after any shift', undefined, absent('a', '2027-03-21'), 1],
])('a must lock against %s', (_, shift, fact, left) => {
  expect(caseFor('2027-03', { facts: [locked('a', '2027-03-20', { shift }), fact] }).locks).toHaveLength(
    left,
  );
});

test.each([
  ['2027-02-20T10:00+01:00', '2027-03-01', '2027-03-01T07:00+01:00'],
  ['2027-03-10T00:30+01:00', '2027-03-10', '2027-03-10T07:00+01:00'],
  ['2027-03-10T14:00+01:00', '2027-03-10', '2027-03-10T21:00+01:00'],
  ['2027-03-27T22:00+01:00', '2027-03-27', '2027-03-28T07:00+02:00'],
  ['2027-03-31T22:00+02:00', '2027-03-31', undefined],
  ['2027-04-01T00:30+02:00', '2027-04-01', undefined],
])('at %s March is free from %s, and its next shift starts at %s', (at, firstFree, next) => {
  expect(assemble(given({ at }), '2027-03', records()).monthCase).toMatchObject({
    firstFree,
    nextStartAt: next ? Date.parse(next) : 0,
  });
});

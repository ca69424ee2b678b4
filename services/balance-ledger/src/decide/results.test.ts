import { SHIFTS } from '../../../../packages/roster/src/testing/tiny-case.ts';
import { nurse, roster } from '../testing/cases.ts';
import { Story } from '../testing/story.ts';

const ROWS = { anna: 'M . P', bruno: '. N' };
const NEEDS = [
  ['2027-03-01', 'M'],
  ['2027-03-02', 'N'],
  ['2027-03-03', 'P'],
];
const given = (rows = ROWS) => new Story({ needs: NEEDS }).published(rows);
const absent = (employee, day) => ({ absences: [{ employee, from: `2027-03-0${day}` }] });
const WITHOUT_ANNA = { anna: 'M', bruno: '. N' };
const REPAIRED = { ...WITHOUT_ANNA, carla: '. . P' };

describe('a plan', () => {
  test('becomes a draft, which enters no hours', () => {
    const story = new Story();
    const commit = story.result('PLAN', ROWS);
    expect(commit.versions).toMatchObject([{ number: 1, state: 'DRAFT', cause: 'PLAN', changes: [] }]);
    expect(commit.entries).toEqual([]);
    expect(story.heads()).toMatchObject({ draft: { number: 1 }, plan: { status: 'FEASIBLE', version: 1 } });
  });

  test.each(['INFEASIBLE', 'UNKNOWN', 'FAILED', 'CANCELLED'])(
    'that ends %s is recorded, with no draft',
    (status) => {
      const story = new Story();
      story.result('PLAN', {}, { status });
      expect(story.heads()).toMatchObject({ lastVersion: 0, plan: { status, version: 0 } });
    },
  );

  test.each([
    [false, 0],
    [true, 1],
  ])('cancelled with keepBest %s gives version %i, however stale', (keepBest, version) => {
    const freshness = { current: false, cancelled: true, keepBest };
    expect(new Story().result('PLAN', ROWS, { freshness }).plan.version).toBe(version);
  });

  test('that ends after its successor does not take its place', () => {
    const story = new Story();
    const monthCase = story.assemble();
    const { plan } = story.change({}).result('PLAN', ROWS);
    story.result('PLAN', REPAIRED, { monthCase, freshness: { cancelled: true } });
    expect(story.heads()).toMatchObject({ lastVersion: 1, plan });
  });
});

describe('a repair', () => {
  test('that is legal is published, with the times of what changed and the difference in hours', () => {
    const commit = given().change(absent('anna', 3)).result('REPAIR', REPAIRED);
    const afternoon = { shift: 'P', ward: 'A', start: '14:00', end: '21:00' };
    expect(commit.versions).toMatchObject([
      { number: 3, state: 'PUBLISHED', cause: 'REPAIR', comparedWith: 2 },
    ]);
    expect(commit.versions[0].changes).toMatchObject([
      { employee: 'anna', before: afternoon },
      { employee: 'carla', after: afternoon },
    ]);
    expect(commit.entries).toMatchObject([
      {
        employee: 'anna',
        kind: 'correction',
        workedMinutes: -420,
        creditedMinutes: 360,
        balanceMinutes: -60,
      },
      { employee: 'carla', kind: 'correction', workedMinutes: 420, balanceMinutes: 420 },
    ]);
    expect(commit.alerts).toEqual([]);
  });

  test('that changes no shift makes no version, but restates the hours', () => {
    const story = given().change(absent('carla', 4));
    const commit = story.result('REPAIR', ROWS, { status: 'STANDS' });
    expect(commit).toMatchObject({ what: 'restated', versions: [], entries: [{ creditedMinutes: 360 }] });
    expect(story.heads().published).toMatchObject({ number: 2, judgedOn: { eventPosition: 2 } });
  });

  test('that leaves a gap is published and alerts once, with substitutes who break no rule', () => {
    const story = given().change(absent('anna', 3));
    const { alerts } = story.result('REPAIR', WITHOUT_ANNA, { status: 'RELAXED' });
    expect(alerts).toMatchObject([{ kind: 'GAP', version: 3, violations: [{ rule: 'coverage' }] }]);
    expect(alerts[0].openShifts).toMatchObject([{ date: '2027-03-03', shift: { shift: 'P' } }]);
    expect(alerts[0].openShifts[0].substitutes).toEqual(['carla', 'dario', 'bruno']);

    const again = story.change({}).result('REPAIR', WITHOUT_ANNA, { status: 'RELAXED' });
    expect(again).toMatchObject({ versions: [], alerts: [] });
    const later = story.at('2027-03-05T09:00').result('REPAIR', WITHOUT_ANNA, { status: 'STANDS' });
    expect(later).toMatchObject({ versions: [], alerts: [] });
  });

  test('that leaves a priced line shorter than it was alerts once, with substitutes', () => {
    const demand = [...'MPN'].map((shift) => ({
      ward: 'A',
      shift,
      roles: ['nurse'],
      min: 2,
      underWeight: 40,
    }));
    const story = new Story({ demand }).published(ROWS).change(absent('anna', 3));
    expect(story.result('REPAIR', WITHOUT_ANNA, { status: 'STANDS' }).alerts).toMatchObject([
      {
        kind: 'GAP',
        violations: [],
        openShifts: [{ date: '2027-03-03', shift: { shift: 'P' }, substitutes: ['carla', 'dario', 'bruno'] }],
      },
    ]);
    expect(story.change({}).result('REPAIR', WITHOUT_ANNA, { status: 'STANDS' }).alerts).toEqual([]);
    story.change({ staff: [nurse('anna'), nurse('carla')] });
    expect(story.result('REPAIR', { anna: 'M' }, { status: 'STANDS' }).alerts).toMatchObject([
      { openShifts: [{ date: '2027-03-02', shift: { shift: 'N' } }] },
    ]);
  });

  test('that leaves the absent person short of their hours is published, and flagged', () => {
    const staff = [nurse('anna', { rules: { minTotalHours: 14 } }), nurse('bruno'), nurse('carla')];
    const story = new Story({ needs: NEEDS, staff }).published(ROWS).change(absent('anna', 3));
    expect(story.result('REPAIR', REPAIRED, { status: 'RELAXED' })).toMatchObject({
      versions: [{ state: 'PUBLISHED', cause: 'REPAIR' }],
      alerts: [{ kind: 'GAP', violations: [{ rule: 'minTotalHours' }] }],
    });
  });

  test.each([
    ['the clinic approves repairs', { approveRepairs: true }, REPAIRED, []],
    [
      'it breaks another rule',
      {},
      { anna: 'M', bruno: '. N P M' },
      ['restAfterNightAfternoon', 'maxConsecutiveShortRests'],
    ],
  ])('is held when %s, and the absence shows at once', (_, settings, rows, rules) => {
    const story = given().change(absent('anna', 3));
    story.settings = settings;
    const { versions, alerts } = story.result('REPAIR', rows);
    expect(versions).toMatchObject([
      { number: 3, state: 'PUBLISHED', cause: 'ABSENCE', changes: [{ employee: 'anna' }] },
      { number: 4, state: 'HELD', comparedWith: 3, violations: rules.map((rule) => ({ rule })) },
    ]);
    expect(alerts).toMatchObject([{ kind: 'APPROVAL_NEEDED', version: 4 }]);
    expect(story.change({}).result('REPAIR', rows)).toMatchObject({ versions: [], alerts: [] });
    expect(story.heads().held.judgedOn.eventPosition).toBe(3);
  });

  test('is not held for a lock on a shift that the absent person has already missed', () => {
    const story = given().at('2027-03-01T10:00');
    story.change({
      absences: [{ employee: 'anna', from: '2027-03-01', to: '2027-03-03' }],
      locks: [{ employee: 'anna', date: '2027-03-01', kind: 'must', shift: 'M' }],
    });
    const { versions } = story.result('REPAIR', { bruno: '. N', carla: '. . P' });
    expect(versions).toMatchObject([{ state: 'PUBLISHED', cause: 'REPAIR' }]);
  });

  test.each(['INFEASIBLE', 'UNKNOWN', 'FAILED'])(
    'that ends %s leaves the removal published, and alerts',
    (status) => {
      const { versions, alerts } = given().change(absent('anna', 3)).result('REPAIR', {}, { status });
      expect(versions).toMatchObject([
        { state: 'PUBLISHED', cause: 'ABSENCE', violations: [{ rule: 'coverage' }] },
      ]);
      expect(alerts).toMatchObject([{ kind: 'NO_REPAIR', openShifts: [{ date: '2027-03-03' }] }]);
    },
  );

  test('of a case that is not valid still moves the head on', () => {
    const story = given().change({ staff: [nurse('anna', { ward: 'nowhere' })] });
    expect(story.result('REPAIR', {}, { status: 'FAILED' }).alerts).toMatchObject([{ kind: 'NO_REPAIR' }]);
    expect(story.heads().published).toMatchObject({ number: 2, judgedOn: { eventPosition: 2 } });
  });

  test('of a draft stays a draft, and alerts nobody', () => {
    const story = new Story({ needs: NEEDS });
    story.result('PLAN', ROWS);
    const commit = story.change(absent('anna', 3)).result('REPAIR_DRAFT', WITHOUT_ANNA);
    expect(commit).toMatchObject({
      versions: [{ state: 'DRAFT', comparedWith: 1 }],
      alerts: [],
      entries: [],
    });
  });
});

describe('the clock', () => {
  test('an absence during a shift alerts, with substitutes who are not at work', () => {
    const story = given({ ...ROWS, dario: 'M' }).at('2027-03-01T10:00');
    const { alerts } = story
      .change(absent('anna', 1))
      .result('REPAIR', { anna: '. . P', bruno: '. N', dario: 'M' });
    expect(alerts).toMatchObject([{ kind: 'SHIFT_UNDER_WAY', openShifts: [{ date: '2027-03-01' }] }]);
    expect(alerts[0].openShifts[0].substitutes.toSorted()).toEqual(['bruno', 'carla']);
  });

  test.each([
    ['removes it', 2, { anna: 'M . P' }],
    ['is for the morning that it ends on', 3, ROWS],
  ])('yesterday’s night is alerted once when an absence %s', (_, day, rows) => {
    const story = given().at('2027-03-03T02:00').change(absent('bruno', day));
    const { alerts } = story.result('REPAIR', rows, { status: 'STANDS' });
    expect(alerts).toMatchObject([{ kind: 'SHIFT_UNDER_WAY', openShifts: [{ date: '2027-03-02' }] }]);
    expect(alerts[0].openShifts[0].substitutes).toEqual(expect.arrayContaining(['carla', 'dario']));
    expect(story.change({}).result('REPAIR', rows, { status: 'STANDS' }).alerts).toEqual([]);
  });

  test.each(['2027-03-01T14:00', '2027-03-02T10:00'])(
    'a shift that is over at %s is corrected with no alert',
    (now) => {
      const story = given().at(now).change(absent('anna', 1));
      const commit = story.result('REPAIR', { anna: '. . P', bruno: '. N' }, { status: 'STANDS' });
      expect(commit).toMatchObject({
        versions: [{ cause: 'ABSENCE' }],
        alerts: [],
        entries: [{ workedMinutes: -420 }],
      });
    },
  );

  test.each([
    ['13:59', true],
    ['14:00', false],
  ])('a repair that fills the 14:00 shift and arrives at %s is taken: %s', (time, isTaken) => {
    const story = given().at('2027-03-03T13:58').change(absent('anna', 3));
    const monthCase = story.assemble();
    expect(story.at(`2027-03-03T${time}`).result('REPAIR', REPAIRED, { monthCase }) !== undefined).toBe(
      isTaken,
    );
  });

  test('a repair never moves what had started before it was assembled', () => {
    const commit = given()
      .at('2027-03-01T10:00')
      .result('REPAIR', { anna: '. . P', bruno: '. N', carla: 'M' });
    expect(commit.versions).toEqual([]);
  });
});

describe('staleness', () => {
  const edit = (story) =>
    story.decide('EDIT', 'published', { edits: [{ employee: 'dario', date: '2027-03-09', shift: 'M' }] });
  const draft = (story) => story.result('PLAN', { ...ROWS, dario: '. . . . M' });
  test.each([
    ['an edit', 'REPAIR', edit, true],
    ['an edit', 'PLAN', edit, true],
    ['a draft', 'REPAIR', draft, false],
    ['a draft', 'PLAN', draft, false],
    ['a draft', 'REPAIR_DRAFT', draft, true],
    [
      'a draft of the month before',
      'REPAIR',
      (story) => story.result('PLAN', {}, { month: '2027-02' }),
      true,
    ],
    [
      'a draft of the month after',
      'REPAIR',
      (story) => story.result('PLAN', {}, { month: '2027-04' }),
      false,
    ],
    ['publishing the month after', 'REPAIR', (story) => story.published({}, '2027-04'), true],
  ])('after %s, a %s', (_, kind, meanwhile, isStale) => {
    const story = given();
    story.result('PLAN', ROWS);
    const monthCase = story.assemble();
    meanwhile(story);
    expect(story.result(kind, ROWS, { monthCase }) === undefined).toBe(isStale);
  });
});

describe('what the clinic no longer has', () => {
  test('someone removed keeps their hours and their past shifts, and loses those to come', () => {
    const story = given().at('2027-03-02T10:00');
    const hours = story.balance('anna');
    story.change({ staff: ['bruno', 'carla'].map((id) => nurse(id)) });
    const { versions } = story.result('REPAIR', { bruno: '. N', carla: '. . P' });
    expect(versions[0].changes).toMatchObject([
      { employee: 'anna', date: '2027-03-03', before: { start: '14:00' } },
      { employee: 'carla' },
    ]);
    expect(story.situation().published.assignments).toContainEqual(roster({ anna: 'M' })[0]);
    expect(story.balance('anna')).toEqual(hours);
  });

  test('a shift worked under a removed code keeps its hours, and one to come is told with its old times', () => {
    const story = new Story().published({ anna: 'N . . . N' }).at('2027-03-03T10:00');
    const { versions } = story
      .change({ shifts: SHIFTS.slice(0, 2) })
      .result('REPAIR', {}, { status: 'STANDS' });
    expect(versions[0].changes).toMatchObject([
      { date: '2027-03-05', before: { start: '21:00', end: '07:00' } },
    ]);
    expect(story.change({}).result('REPAIR', {}, { status: 'STANDS' })).toMatchObject({
      versions: [],
      entries: [],
    });
    expect(story.balance('anna')).toMatchObject({ workedMinutes: 600, nights: 1 });
  });
});
